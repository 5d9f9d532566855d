import type { Progress } from '../analyses/analysis';
import { HeldFiles } from './neighbours';
import { type Call, failureOf, type Reply } from './protocol';

const progressIntervalMs = 80;

/** The worker's side of the protocol: gives the handler that answers each call with a result or a failure. */
export function serve(
  methods: Record<string, (params: never, progress: Progress) => unknown>,
  post: (reply: Reply) => void,
  files = new HeldFiles(),
): (call: Call) => void {
  return ({ id, method, params, files: news }) => {
    let lastReport = performance.now();
    const progress: Progress = (fraction, stage) => {
      if (performance.now() - lastReport < progressIntervalMs) return;
      lastReport = performance.now();
      post({ type: 'progress', id, fraction, stage });
    };
    const answer = (reply: Reply) => {
      const wanted = files.end();
      post(wanted.length > 0 ? { type: 'wanted', id, files: wanted } : reply);
    };
    files.begin(news);
    try {
      answer({ type: 'result', id, value: methods[method](params as never, progress) });
    } catch (error) {
      answer({ type: 'failure', id, failure: failureOf(error) });
    }
  };
}
