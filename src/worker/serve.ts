import type { Progress } from '../analyses/analysis';
import { type Call, failureOf, type Reply } from './protocol';

const progressIntervalMs = 80;

/** The worker's side of the protocol: gives the handler that answers each call with a result or a failure. */
export function serve(
  methods: Record<string, (params: never, progress: Progress) => unknown>,
  post: (reply: Reply) => void,
): (call: Call) => void {
  return ({ id, method, params }) => {
    let lastReport = performance.now();
    const progress: Progress = (fraction, stage) => {
      if (performance.now() - lastReport < progressIntervalMs) return;
      lastReport = performance.now();
      post({ type: 'progress', id, fraction, stage });
    };
    try {
      post({ type: 'result', id, value: methods[method](params as never, progress) });
    } catch (error) {
      post({ type: 'failure', id, failure: failureOf(error) });
    }
  };
}
