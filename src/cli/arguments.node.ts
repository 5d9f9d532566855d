/** Turns the command line into a request, reading the files that it names. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { GivenOptions } from '../analyses/options';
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
}

const switchNames = new Set(['json', 'help', 'version']);

export function parseCommandLine(words: string[]): CommandLine {
  const line: CommandLine = {
    analysis: undefined,
    inputs: [],
    cursors: [],
    options: {},
    language: undefined,
    switches: new Set(),
  };
  const options = new Map<string, string>();
  for (const word of words.map((each) => (each === '-h' ? '--help' : each))) {
    const [, name, value] = (/^--([^=]+)(?:=(.*))?$/s.exec(word) ?? []) as (string | undefined)[];
    if (name === undefined) {
      if (line.analysis === undefined) line.analysis = word;
      else line.inputs.push({ path: word });
    } else if (switchNames.has(name)) line.switches.add(name);
    else if (name === 'text') line.inputs.push({ text: value ?? '' });
    else if (name === 'at') line.cursors.push(value ?? '');
    else if (name === 'language') line.language = value;
    else options.set(name, value ?? 'true');
  }
  return { ...line, options: Object.fromEntries(options) };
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
