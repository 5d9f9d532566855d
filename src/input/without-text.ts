/** Readings hold their whole text: names and messages are slices of it, and a column finds its cells in it. */
import type { Dataset, Reading } from '../core/signal';
import type { Place } from '../core/source';
import type { Column } from '../formats/columns/column';

/** Apart from `detached`, so that the closure holds nothing of the first reading. */
function locatorBy(read: () => Reading[], reading: number, channel: number): Column['locate'] {
  const places = new Map<number, Place | undefined>();
  return (row) => {
    if (!places.has(row)) {
      const columns: Column[] = (read()[reading] as Dataset).channels;
      places.set(row, columns[channel].locate?.(row));
    }
    return places.get(row);
  };
}

function detached({ channels, ...provenance }: Dataset, read: () => Reading[], index: number): Dataset {
  const columns = channels.map(({ re, im, locate, ...heading }: Column, channel) => ({
    ...structuredClone(heading),
    re,
    im,
    locate: locate && locatorBy(read, index, channel),
  }));
  return { ...structuredClone(provenance), channels: columns };
}

/** What `read` gives, with no reference to the text. The rare message that needs the place of a cell reads it again. */
export function withoutText(read: () => Reading[]): Reading[] {
  return read().map((reading, index) => (reading.kind === 'dataset' ? detached(reading, read, index) : reading));
}
