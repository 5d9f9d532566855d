/** Turns the command line into a request, reading the files that it names. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { AnalysisInfo } from '../analyses/analysis';
import { inputOptions } from '../analyses/input-options';
import type { GivenOptions, OptionSpecs } from '../analyses/options';
import { refuseUnknownOptions } from '../analyses/parse-options';
import { analyses } from '../analyses/registry';
import { excerpt, formatCount } from '../core/format';
import { limits } from '../core/limits';
import { offsetOf } from '../core/place';
import { Refusal } from '../core/refusal';
import { type Source, selectedText } from '../core/source';
import { companionOf } from '../formats/binary/sigmf';
import { decodeText } from '../formats/decode';
import { neighboursOf } from '../worker/local-files.node';

export interface CommandLine {
  analysis: string | undefined;
  inputs: ({ path: string } | { text: string })[];
  /** One cursor for each file in turn; several in a single file give several inputs. */
  cursors: string[];
  options: GivenOptions;
  language: string | undefined;
  switches: Set<string>;
  /** The files to write, and the plot and the table for them if not the main ones. */
  outputs: string[];
  plot?: string;
  table?: string;
  /** The first flag that came with no value and is no boolean. */
  lacksValue?: string;
}

const switchNames = new Set(['json', 'help', 'version']);

/** Before the analysis is named, the options of all of them count. */
function isBoolean(name: string, analysis: string | undefined): boolean {
  const candidates = analyses.filter(({ id }) => analysis === undefined || id === analysis);
  const declared: OptionSpecs[] = [inputOptions, ...candidates.map(({ options }) => options)];
  return declared.some((specs) => Object.hasOwn(specs, name) && specs[name].type === 'boolean');
}

/** Whether the word after a flag with no "=" is its value. One dash starts a value, such as -5 or -x^2, and two a flag. */
function isValueOf(name: string, analysis: string | undefined, word: string | undefined): boolean {
  if (word === undefined || word.startsWith('--')) return false;
  return !isBoolean(name, analysis) || (/^(true|false)$/i.test(word) && !existsSync(word));
}

export function parseCommandLine(words: string[]): CommandLine {
  const line: CommandLine = {
    analysis: undefined,
    inputs: [],
    cursors: [],
    options: {},
    language: undefined,
    switches: new Set(),
    outputs: [],
  };
  const options = new Map<string, string>();
  for (let index = 0; index < words.length; index++) {
    const word = words[index] === '-h' ? '--help' : words[index];
    const [, name, attached] = (/^--([^=]+)(?:=(.*))?$/s.exec(word) ?? []) as (string | undefined)[];
    if (name === undefined) {
      if (line.analysis === undefined) line.analysis = word;
      else line.inputs.push({ path: word });
      continue;
    }
    if (switchNames.has(name)) {
      line.switches.add(name);
      continue;
    }
    const value = attached ?? (isValueOf(name, line.analysis, words.at(index + 1)) ? words[++index] : undefined);
    if (value === undefined) {
      options.set(name, 'true');
      if (!isBoolean(name, line.analysis)) line.lacksValue ??= name;
    } else if (name === 'text') line.inputs.push({ text: value });
    else if (name === 'at') line.cursors.push(value);
    else if (name === 'out') line.outputs.push(value);
    else if (name === 'language' || name === 'plot' || name === 'table') line[name] = value;
    else options.set(name, value);
  }
  return { ...line, options: Object.fromEntries(options) };
}

/** Before any file is read, since a misspelt flag may have taken a file's name for its value. */
export function refuseBadFlags({ options, lacksValue }: CommandLine, { id, options: own }: AnalysisInfo): void {
  const known = [...Object.keys({ ...own, ...inputOptions }), 'text', 'at', 'out', 'language', 'plot', 'table'];
  if (lacksValue && known.includes(lacksValue)) throw new Refusal(`--${lacksValue} needs a value.`);
  refuseUnknownOptions(options, id, own, inputOptions);
}

const fileProblems = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

function readBytes(path: string): Uint8Array {
  try {
    if (path === '-') return readFileSync(0);
    const { size } = statSync(path);
    if (size <= limits.fileBytes) return readFileSync(path);
    throw new Error(`it has ${formatCount(size)} bytes, and the limit is ${formatCount(limits.fileBytes)}`);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Refusal(`Cannot read ${path}: ${fileProblems.get(code) ?? message}.`);
  }
}

function atCursor(file: Source & { kind: 'bytes' }, cursor: string, options: GivenOptions): Source {
  const [, line, column = '1'] = /^([1-9]\d*)(?::([1-9]\d*))?$/.exec(cursor) ?? [];
  if (!line) throw new Refusal(`--at must be LINE:COLUMN, both from 1, not “${excerpt(cursor)}”.`);
  const { source } = decodeText(file, { encoding: options.encoding?.toString() });
  const offset = offsetOf(source.text, Number(line), Number(column));
  if (offset === undefined) throw new Refusal(`${file.name} has no line ${line}.`);
  return { ...source, cursor: offset };
}

export function readSources({ inputs, cursors, options, language }: CommandLine): Source[] {
  const files = inputs.filter((input) => 'path' in input);
  if (cursors.length > 0 && files.length === 0) throw new Refusal('--at is a cursor in a file, and no file was given.');
  if (files.length > 1 && cursors.length > files.length) throw new Refusal('There are more --at cursors than files.');
  return inputs.flatMap((input, index) => {
    if ('text' in input) return selectedText(input.text, inputs.length > 1 ? `text ${index + 1}` : 'text', language);
    const [name, document] = input.path === '-' ? ['standard input'] : [basename(input.path), input.path];
    const other = companionOf(input.path);
    const companion = other && existsSync(other) ? readBytes(other) : undefined;
    const readNeighbour = document === undefined ? undefined : neighboursOf(document);
    const file = {
      kind: 'bytes',
      bytes: readBytes(input.path),
      companion,
      name,
      document,
      language,
      readNeighbour,
    } as const;
    const own = files.length === 1 ? cursors : cursors.slice(files.indexOf(input), files.indexOf(input) + 1);
    return own.length > 0 ? own.map((cursor) => atCursor(file, cursor, options)) : file;
  });
}
