import { createMethods } from '../../src/worker/methods';
import { serve } from '../../src/worker/serve';

/**
 * Workers that run the real methods in this thread, with messages cloned as between threads.
 * While `held` is set, calls pile up unanswered, as they do behind a long job.
 */
export function fakeWorkers(extraMethods = {}) {
  const fleet = { held: false, started: [], calls: [], start, release };

  function start({ onReply, onDeath }) {
    const answer = serve({ ...createMethods(), ...extraMethods }, (reply) => onReply(structuredClone(reply)));
    const worker = { ended: false, backlog: [], die: onDeath, work };
    function work() {
      while (!fleet.held && !worker.ended && worker.backlog.length > 0) answer(worker.backlog.shift());
    }
    fleet.started.push(worker);
    return {
      post(call) {
        fleet.calls.push(call);
        worker.backlog.push(structuredClone(call));
        queueMicrotask(work);
      },
      terminate: () => (worker.ended = true),
    };
  }

  function release() {
    fleet.held = false;
    for (const worker of fleet.started) worker.work();
  }

  return fleet;
}

export function listSource(values) {
  return { kind: 'text', name: 'list.txt', text: `[${values.join(', ')}]` };
}
