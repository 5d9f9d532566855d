/** From numbers as they were read to one evenly sampled signal, with a note for each guess and repair. */
import type { Note } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import { mapParts } from '../../core/samples';
import type { Channel, Dataset, Signal } from '../../core/signal';
import { checkSize } from '../../formats/size';
import { chooseColumns } from './choose';
import { type Column, ignoreTime, quoted } from '../../formats/columns/column';
import { countGaps, gapNote, standInNotes, subjectOf } from './gaps';
import { fillGaps } from './interpolate';
import { measuredSamples } from './measured';
import { assignRoles } from '../../formats/columns/roles';
import { type Timeline, timelineOf } from './timeline';

export function toSignal(dataset: Dataset, options: ReadOptions): Signal {
  const { name, form, place, definitions, parameters, files, channels } = dataset;
  const length = channels.at(0)?.re.length ?? 0;
  if (length === 0) throw new Refusal(`${quoted(dataset)} is empty: it has no samples.`, { place });
  checkSize(name, length, 1);

  const roles = assignRoles(dataset, options);
  const { chosen, overlays, offered, notes: choiceNotes } = chooseColumns(dataset, roles.signals, options);
  if (roles.axis) countGaps(roles.axis.column, dataset);
  const timeline = timelineOf(roles, dataset.axis, options);
  if (!(timeline.axis.rate > 0 && timeline.axis.rate < Infinity)) {
    throw new Refusal('The steps in time are too large or too small to give a rate.', {
      place,
      remedies: [ignoreTime],
    });
  }
  const notes = [...dataset.notes, ...roles.notes, ...choiceNotes, ...timeline.notes];
  const [signal, ...others] = [chosen, ...overlays].map((column) => onAxis(column, dataset, timeline, options, notes));
  const isOfMatrix = dataset.parts?.noun === 'Variable' && chosen.unnamed;
  return {
    ...signal,
    kind: 'signal',
    name:
      (dataset.tabular && !isOfMatrix) || dataset.preferred
        ? chosen.name
        : channels.length > 1
          ? `${name} (${chosen.name})`
          : name,
    form,
    place,
    definitions,
    files,
    parameters,
    derivation: dataset.derivation,
    notes,
    axis: timeline.axis,
    columns: offered.length > 1 ? offered.map((column) => column.name) : undefined,
    overlays: others.length > 0 ? others : undefined,
  };
}

function onAxis(column: Column, dataset: Dataset, timeline: Timeline, { gaps }: ReadOptions, notes: Note[]): Channel {
  const { count, first } = countGaps(column, dataset);
  const subject = subjectOf(column, dataset);
  const place = count > 0 ? (column.locate?.(first) ?? dataset.place) : undefined;
  if (count === column.re.length) throw new Refusal(`${subject} has no numbers: every value is missing.`, { place });
  const fills = count > 0 && gaps !== 'keep';
  if (count > 0) notes.push({ ...gapNote(subject, column, count, fills), place });
  if (dataset.tabular) notes.push(...standInNotes(column));

  let measured: Channel['measured'];
  const samples = mapParts(column, (part) => {
    const arranged = timeline.arrange(part);
    if (!column.im) measured = measuredSamples(arranged, count, timeline);
    if (count > 0 && arranged.every(Number.isNaN)) {
      throw new Refusal(`${subject} has no numbers in the rows that are used.`, { place, remedies: [ignoreTime] });
    }
    const filled = fills ? fillGaps(arranged, timeline.uneven?.times) : arranged;
    return timeline.uneven?.resample(filled) ?? filled;
  });
  return { ...samples, name: column.name, unit: column.unit, fullScale: column.fullScale, measured };
}
