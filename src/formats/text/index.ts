/** Text in a format of its own, which the general readers of tables and lists would refuse or misread. */
import { languageOf } from '../../core/language';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset, Reading } from '../../core/signal';
import type { TextSource } from '../../core/source';
import { readBinary } from '../binary';
import { isSigmf } from '../binary/sigmf';
import { isSpiceRaw } from '../binary/spice';
import { isOctaveText } from '../mat/octave-text';
import { trimmed } from '../table/lines';
import { hdl } from './hdl';
import { linesOf, type TextFormat } from './lines';
import { memoryImage } from './memory-image';
import { openFoam } from './openfoam';
import { intelHex, quartusMif } from './quartus';
import { runLog } from './run-log';
import { serialLog } from './serial-log';
import { wrapped } from './wrapped';
import { xvg } from './xvg';

const openingLength = 16_000;

/** The text forms of binary formats, when they are open in an editor. */
const savedAsText: TextFormat = {
  recognises: (_, opening) => isSpiceRaw(opening) || isOctaveText(opening),
  read({ name, text }, options) {
    const dataset = readBinary({ kind: 'bytes', name, bytes: new TextEncoder().encode(text) }, options);
    return dataset && [dataset];
  },
};

const formats = [savedAsText, quartusMif, intelHex, xvg, openFoam, runLog, hdl, memoryImage, wrapped, serialLog];

function isWhole({ text, selection = [] }: TextSource): boolean {
  const whole = trimmed(text, { start: 0, end: text.length });
  return selection.every(({ start, end }) => start === end || (start <= whole.start && end >= whole.end));
}

export function textFormatOf(source: TextSource): TextFormat | undefined {
  if (languageOf(source) !== 'plain' || source.language === 'markdown' || /\.md$/i.test(source.name)) return undefined;
  const opening = source.text.slice(0, openingLength);
  return (isWhole(source) ? formats : [hdl]).find((format) => format.recognises(source, opening));
}

export function readTextFormat(source: TextSource, options: ReadOptions): Dataset[] | undefined {
  if (isSigmf(source.name) && isWhole(source)) {
    throw new Refusal(`${source.name} only describes a recording. Save it, and analyse the file from the Explorer.`);
  }
  return options.formula ? undefined : textFormatOf(source)?.read(source, options);
}

/** Of lines of data that no reader took, the reader of formulas would keep only the last, as a constant. */
export function refuseDataAsFormula(source: TextSource, [reading]: Reading[], options: ReadOptions): void {
  const isFile =
    /\.(csv|tsv|txt|log|dat|out|cap)$/i.test(source.name) && isWhole(source) && source.cursor === undefined;
  if (reading.kind !== 'function' || options.formula || !isFile) return;
  const lines = linesOf(source.text.slice(0, openingLength)).filter((line) => /\d/.test(line));
  if (lines.length < 3 || (/\.txt$/i.test(source.name) && /[(^*]/.test(reading.formula.text))) return;
  throw new Refusal(`The lines of ${source.name} do not make a table. Select those that hold the samples.`, {
    place: reading.place,
  });
}
