import { listSource } from './fake-worker';

/** A panel's input that `edit` gives new numbers, another source, or an error to fail with. */
export function editableInput(values) {
  let content = listSource(values);
  const watchers = new Set();
  return {
    label: 'x',
    watchers,
    load: () => (content instanceof Error ? Promise.reject(content) : Promise.resolve(content)),
    watch: (onChange) => (watchers.add(onChange), { dispose: () => watchers.delete(onChange) }),
    save: () => undefined,
    edit(next) {
      content = Array.isArray(next) ? listSource(next) : next;
      for (const onChange of watchers) onChange();
    },
  };
}
