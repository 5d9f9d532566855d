import { tabulate } from '../../core/samples';
import type { Dataset } from '../../core/signal';
import { isNamedAs } from '../../input/filter/names';
import { holdsSections } from '../../input/filter/stages';

const sectionLength = 6;

/** A block of second-order sections as one list, row by row. Any other dataset is returned as it is. */
export function joinSections(dataset: Dataset): Dataset {
  const { channels, name } = dataset;
  if (channels.length < 2 || channels.some(({ im }) => im)) return dataset;
  const { length } = channels[0].re;
  const join = (at: (section: number, place: number) => number): Float64Array =>
    tabulate(length * channels.length, (j) => at(Math.floor(j / sectionLength), j % sectionLength));
  const readings = [
    ...(length === sectionLength ? [join((section, place) => channels[section].re[place])] : []),
    ...(channels.length === sectionLength ? [join((section, place) => channels[place].re[section])] : []),
  ];
  const re = readings.find(holdsSections) ?? (isNamedAs('sections', name) ? readings.at(0) : undefined);
  if (!re) return dataset;
  const notes = dataset.notes.filter(({ remedies }) => !remedies?.some(({ options }) => 'layout' in options));
  return { ...dataset, tabular: false, channels: [{ name, unit: '', re }], notes };
}
