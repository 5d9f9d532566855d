import { runNode } from '../../scripts/lib/run.mjs';

export function setup() {
  runNode(['scripts/build.mjs', 'cli']);
}
