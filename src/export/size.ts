import { formatCount } from '../core/format';
import { limits } from '../core/limits';
import { Refusal } from '../core/refusal';

export function refuseHugeExport(count: number, limit: number = limits.savedCells): void {
  if (count <= limit) return;
  throw new Refusal(
    `${formatCount(count)} values are too many to write out here; the limit is ${formatCount(limit)}. Choose a shorter range, or use the command line’s --out or --json.`,
  );
}
