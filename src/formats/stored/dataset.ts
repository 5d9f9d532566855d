/** From a file of variables to one dataset: the array asked for or else the likeliest, with its time or its rate. */
import { excerpt, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import { listed, otherParts, requirePart } from '../choice';
import { complexPairs } from '../columns/complex-pairs';
import { namesTime, splitHeading, wordsOf } from '../columns/heading';
import { isEvenlySpaced } from '../columns/spacing';
import { arrayChannels, longSides, wholeChannel } from './array-channels';
import { type Leaf, leavesOf } from './leaves';
import { countOf, type StoredArray, type StoredStruct } from './stored';
import { storedRate } from './stored-rate';

type ArrayLeaf = Leaf & { value: StoredArray };

const signalWord = /^(data|signals?|sig|samples|values?|waveform|trace|audio|strain|[xy])$/;
/** Arrays as long as the chosen one become its neighbouring columns, while they take little memory. */
const mostNeighbourCells = 2 ** 24;

const lengthOf = ({ value }: ArrayLeaf) => Math.max(1, ...value.shape);
const isVector = ({ value }: ArrayLeaf) => longSides(value).length === 1;

/** Its first values rise as time does: evenly, or in any way under a name of time. */
function isAxis(leaf: ArrayLeaf): boolean {
  if (!isVector(leaf) || leaf.value.complex) return false;
  const { re } = leaf.value.read(0, 1, Math.min(lengthOf(leaf), 256));
  const rises = re.every((value, j) => j === 0 || value >= re[j - 1]) && re[0] < re[re.length - 1];
  if (namesTime(leaf.name) === 'plain') return rises || re[0] < re[re.length - 1];
  return (
    rises && (namesTime(leaf.name) !== undefined || /^tout$/.test(leaf.name) || (re.length > 4 && isEvenlySpaced(re)))
  );
}

/** The longest that is no axis; of equals, one named as samples are, and then the first. */
function likeliest(arrays: ArrayLeaf[]): ArrayLeaf {
  const readable = arrays.filter(({ value }) => longSides(value).length <= 2);
  const named = (leaf: Leaf) => Number(wordsOf(leaf.name).some((word) => signalWord.test(word)));
  const ranked = readable.toSorted((a, b) => lengthOf(b) - lengthOf(a) || named(b) - named(a));
  return ranked.find((leaf) => !isAxis(leaf) && lengthOf(leaf) > lengthOf(ranked[0]) / 64) ?? ranked.at(0) ?? arrays[0];
}

/** The nearest axis that is as long as a side of the array. Only a name of time counts outside its own struct. */
function axisOf(chosen: ArrayLeaf, arrays: ArrayLeaf[]): ArrayLeaf | undefined {
  const fitting = arrays.filter((leaf) => leaf !== chosen && longSides(chosen.value).includes(lengthOf(leaf)));
  for (const scope of chosen.scopes.slice(1)) {
    const axes = fitting.filter((leaf) => leaf.scopes[1] === scope && isAxis(leaf));
    const times = axes.filter(({ name }) => namesTime(name) !== undefined || name === 'tout');
    if (times.length > 0) return times.find(({ name }) => name.includes(chosen.name)) ?? times[0];
    if (axes.length > 0 && scope === chosen.scopes[1] && isVector(chosen) && !isAxis(chosen)) return axes[0];
  }
  return undefined;
}

export function variablesDataset(root: StoredStruct, name: string, form: string, options: ReadOptions): Dataset {
  const leaves = leavesOf(root, form === 'HDF5' ? '/' : '.');
  const arrays = leaves.filter(
    (leaf): leaf is ArrayLeaf => !leaf.isAttribute && leaf.value.kind === 'array' && countOf(leaf.value.shape) > 1,
  );
  const unread = leaves.flatMap(({ path, value, isAttribute }) =>
    value.kind === 'other' && !isAttribute ? [{ path, sentence: `${excerpt(path)} is ${value.what}` }] : [],
  );
  const refused = unread.find(({ path }) => path === options.variable) ?? (arrays.length ? undefined : unread.at(0));
  if (refused)
    throw new Refusal(`In ${name}, ${refused.sentence}, which cannot be read. Save its numbers as a plain array.`);
  if (arrays.length === 0) {
    const held = leaves.filter(({ isAttribute }) => !isAttribute).map(({ path }) => path);
    throw new Refusal(`${name} has no array of numbers${held.length > 0 ? `, only ${listed(held)}` : ''}.`);
  }

  const names = arrays.map(({ path }) => path);
  const byColumn = arrays.filter(({ path, name }) => path === options.column || name === options.column);
  const asked = options.variable ? arrays[requirePart(names, options.variable, 'variable')] : byColumn.at(0);
  const chosen = asked ?? likeliest(arrays);
  const table = tableAround(chosen, arrays, options, asked !== undefined);
  const { axis, notes: rateNotes } = storedRate(chosen, leaves);
  const notes: Note[] = [...table.notes, ...(options.rate === undefined && !table.tabular ? rateNotes : [])];
  const others = arrays.filter((leaf) => leaf !== chosen && !table.members.includes(leaf));
  if (!asked && others.length > 0) {
    const remedies = otherParts(
      others.map(({ path }) => path),
      chosen.path,
    );
    notes.push(
      info(`Of the ${plural(arrays.length, 'array')} in the file, ${excerpt(chosen.path)} was read.`, ...remedies),
    );
  }
  if (!asked && unread.length > 0) {
    const more = unread.length > 1 ? `, like ${plural(unread.length - 1, 'other variable')}` : '';
    notes.push((lengthOf(chosen) < 64 ? warning : info)(`${unread[0].sentence}, which cannot be read${more}.`));
  }
  const { channels, tabular, preferred } = table;
  const parts = { names: names.slice(0, limits.channels), chosen: chosen.path, noun: 'Variable' as const };
  return { kind: 'dataset', name: chosen.path, form, notes, channels, tabular, preferred, axis, parts };
}

/** The array's own channels after its axis; a vector has the equally long vectors of its struct beside it. */
function tableAround(chosen: ArrayLeaf, arrays: ArrayLeaf[], options: ReadOptions, isAsked: boolean) {
  const time =
    arrays.find((leaf) => leaf !== chosen && isVector(leaf) && leaf.path === options.time) ?? axisOf(chosen, arrays);
  const columnOf = ({ value, path, name }: ArrayLeaf) => {
    const column = wholeChannel(value, path);
    const heading = splitHeading(name);
    return { ...column, name: heading.name, unit: column.unit || heading.unit };
  };
  if (!isVector(chosen)) {
    const own = arrayChannels(chosen.value, chosen.path, options.layout, time && lengthOf(time));
    if (!time || lengthOf(time) !== own.channels[0].re.length) return { ...own, members: [], preferred: undefined };
    return {
      ...own,
      channels: [columnOf(time), ...own.channels],
      tabular: true,
      members: [time],
      preferred: undefined,
    };
  }
  const length = lengthOf(chosen);
  const beside = arrays
    .filter(
      (leaf) => leaf !== time && isVector(leaf) && lengthOf(leaf) === length && leaf.scopes[1] === chosen.scopes[1],
    )
    .filter((leaf, at) => leaf === chosen || at < Math.min(mostNeighbourCells / length, 256));
  const axis = time && lengthOf(time) === length ? [time] : [];
  const members = [...axis, ...beside];
  const channels = members.map(columnOf);
  // The items of a cell array share one name.
  if (new Set(channels.map(({ name }) => name)).size < members.length || options.column === chosen.path) {
    members.forEach((leaf, at) => !axis.includes(leaf) && (channels[at].name = leaf.path));
  }
  const own = channels[members.indexOf(chosen)];
  const isPart = !isAsked && complexPairs(channels).some(({ parts }) => parts.includes(own));
  return { channels, members, notes: [], tabular: axis.length > 0 || isPart, preferred: isPart ? undefined : own.name };
}
