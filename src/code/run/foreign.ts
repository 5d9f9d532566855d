/** Calls of functions that we cannot see into. */
import { excerpt } from '../../core/format';
import { warning } from '../../core/note';
import { isWriterName, noteWrite } from '../library/files/door';
import { loseTrackOfNoise } from '../library/noise-stream';
import { isFrame } from '../values/frames';
import { NdArray } from '../values/ndarray';
import { Unknown, type Site } from '../values/unknown';
import { List, Pointer, Stream, Struct, type Invocation, type Value } from '../values/value';
import type { Machine } from './machine';

/** A name in a library, or of a function, that is not in the table. */
export class UnknownName extends Unknown {
  constructor(
    readonly path: string,
    site: Site,
    cause = `“${excerpt(path, 80)}” is not known.`,
  ) {
    super(cause, site, [], undefined, isOutputName(path));
  }

  override named(): Unknown {
    return this;
  }
}

/** Whether it is a library or a function that only shows, plays, logs or saves what it is given. */
export function isOutputName(path: string): boolean {
  return /^(matplotlib|seaborn|plotly|bokeh|IPython|pyqtgraph|mpl_toolkits|logging|warnings|time|plt)\b|(^|\.)(\w*(plot|print|show)\w*|stem|step|scatter|bar|hist|semilog[xy]|loglog|fill_between|pcolormesh|specgram|set_\w+|axis|legend|display|save\w*|write\w*|play|log|info|debug)$/i.test(
    path,
  );
}

/** numpy and scipy change an argument only in these few functions. */
const isHarmless = (path: string): boolean =>
  /^(numpy|scipy|math|cmath|pylab|pandas|sympy|Math|JSON)\./.test(path) &&
  !/\.(put\w*|place|copyto|fill_diagonal|shuffle|at)$/.test(path);

const changesOwn = (receiver: Struct, method: string): boolean =>
  receiver instanceof Stream ? !isOutputName(method) : isFrame(receiver) && /\.(insert|pop|update)$/.test(method);

/** From now on, what the value holds is not known. */
export function spoil(value: Value | undefined, unknown: Unknown): void {
  const target = value instanceof Pointer ? value.target : value;
  const holder =
    target instanceof NdArray
      ? target.storage
      : target instanceof List || target instanceof Struct
        ? target
        : undefined;
  if (!holder || holder.unknown || (target instanceof Struct && target.form === 'class')) return;
  holder.version++;
  holder.unknown = unknown;
  if (!(holder instanceof List || holder instanceof Struct)) return;
  for (const part of holder instanceof List ? holder.items : holder.fields.values())
    if (typeof part === 'object') spoil(part, unknown);
}

/** Gives the call's result, and does to its arguments what must be assumed. */
export function callForeign(
  machine: Machine,
  callee: Unknown,
  written: string,
  { args, keywords, receiver }: Invocation,
  site: Site,
): Unknown {
  const name = excerpt(written, 60);
  const path = callee instanceof UnknownName ? callee.path : written;
  if (/random|\.rvs$/.test(path)) loseTrackOfNoise(machine);
  if (isWriterName(written) || isWriterName(path))
    noteWrite(machine, written, [...args, ...(keywords?.values() ?? [])]);
  const isOutput = callee.isOutput || isOutputName(path);
  const result =
    callee instanceof UnknownName
      ? new Unknown(`The function “${name}” is not known.`, site, [], undefined, callee.isOutput)
      : callee;
  const overwritten = new Unknown(`“${name}” is not known, and it may write into the array that it is handed.`, site);
  spoil(keywords?.get('out'), overwritten);
  if (keywords?.get('inplace') === true || (receiver instanceof Struct && changesOwn(receiver, written)))
    spoil(receiver, new Unknown(`The method “${name}” is not known, and it may change the values.`, site));
  const { copiesArrays, language } = machine.rules;
  if (isOutput || isHarmless(path) || (copiesArrays && language !== 'fortran')) return result;
  if (
    receiver instanceof List ||
    (receiver instanceof NdArray &&
      (language !== 'python' || /\.(\w+_|resize|put|partition|itemset|byteswap)$/.test(written)))
  )
    spoil(receiver, new Unknown(`The method “${name}” is not known, and it may change the values.`, site));
  for (const value of [...args, ...(keywords?.values() ?? [])]) {
    const target = value instanceof Pointer ? value.target : value;
    const holder = target instanceof NdArray ? target.storage : target;
    if (
      !(target instanceof NdArray || target instanceof List || target instanceof Struct) ||
      machine.constants.has(holder as object)
    )
      continue;
    const isAddress = language === 'c' && !(value instanceof List && value.form === 'vector');
    if (isAddress || target instanceof Stream || path.endsWith('!') || /^numpy\./.test(path)) spoil(value, overwritten);
    else
      machine.say(
        warning(`“${name}” is not known, and is handed an array. It is taken to leave the array as it was.`),
        site,
      );
  }
  return result;
}
