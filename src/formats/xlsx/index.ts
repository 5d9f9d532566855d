/**
 * Excel workbooks (ECMA-376). The reader is our own because read-excel-file 9 gives a workbook only as a promise,
 * while an analysis is synchronous, and unpacks it with no bound on the size.
 */
import { excerpt, plural } from '../../core/format';
import { limits } from '../../core/limits';
import { info, type Note, warning } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { Place, TextSource } from '../../core/source';
import { damaged } from '../binary/byte-reader';
import type { Archive } from '../binary/zip';
import { otherParts, requirePart } from '../choice';
import { readTables } from '../table';
import { readStyles, sheetText, textIn, type Workbook } from './cells';
import { attributesOf, contentOf, elements } from './xml';

export function isWorkbook(archive: Archive): boolean {
  return archive.has('xl/workbook.xml');
}

export function readWorkbook(archive: Archive, name: string, options: ReadOptions): Dataset {
  const part = (path: string) => {
    const bytes = archive.get(path)?.();
    if (bytes && bytes.length > limits.textBytes) throw new Refusal(`A sheet of ${name} is too large. Save it as CSV.`);
    return new TextDecoder().decode(bytes);
  };
  const book = part('xl/workbook.xml');
  const links = Array.from(elements(part('xl/_rels/workbook.xml.rels'), 'Relationship'), attributesOf);
  const paths = new Map(links.map((link) => [link.get('Id'), link.get('Target')?.replace(/^(\/xl\/)?/, 'xl/')]));
  const sheets = Array.from(elements(book, 'sheet'), attributesOf)
    .map((sheet) => {
      const xml = contentOf(part(paths.get(sheet.get('id')) ?? ''), 'sheetData');
      const isHidden = /hidden/i.test(sheet.get('state') ?? '');
      return { name: sheet.get('name') ?? '', xml, isHidden, numbers: countNumbers(xml) };
    })
    .filter(({ xml }) => /<(\w+:)?(v|is)[ >]/.test(xml));
  if (sheets.length === 0) throw new Refusal(`${name} has no sheet with values in it.`);
  const names = sheets.map((sheet) => sheet.name);
  const sheet = options.variable
    ? sheets[requirePart(names, options.variable, 'sheet')]
    : sheets.toSorted((a, b) => +a.isHidden - +b.isHidden || b.numbers - a.numbers)[0];

  const table = readSheet(sheet.name, sheet.xml, options, {
    strings: Array.from(elements(part('xl/sharedStrings.xml'), 'si'), ({ content }) => textIn(content)),
    styles: readStyles(part('xl/styles.xml')),
    dayZero: /date1904="(1|true)"/.test(book) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
    fail: damaged(name, '.xlsx'),
  });
  const others = sheets.filter((other) => other !== sheet && other.numbers > 1);
  if (!options.variable && others.length > 0) {
    const remedies = otherParts(
      others.map(({ name }) => name),
      sheet.name,
    );
    table.notes.push(info(`Of the ${plural(sheets.length, 'sheet')}, “${excerpt(sheet.name)}” was read.`, ...remedies));
  }
  return { ...table, parts: { names, chosen: sheet.name, noun: 'Sheet' } };
}

function countNumbers(xml: string): number {
  const numeric = /<(?:\w+:)?c(?=[ >])(?![^<>]* t="[^n])[^<>]*(?<!\/)>/g;
  let count = 0;
  while (numeric.test(xml)) count++;
  return count;
}

/** A place in the sheet's text means nothing to its user, so each becomes the name of a cell. */
function readSheet(name: string, xml: string, options: ReadOptions, workbook: Workbook): Dataset {
  const { text, firstColumn, uncomputed } = sheetText(xml, workbook);
  const source: TextSource = { kind: 'text', name, text, language: 'tsv' };
  const withCell = (message: string, place: Place | undefined) => {
    if (!place) return message;
    const line = text.split('\n', place.line).at(-1) ?? '';
    const tabs = line.slice(0, place.column - 1).split('\t').length - 1;
    return `${excerpt(name)}!${columnLetters(firstColumn + tabs)}${place.line}: ${message}`;
  };
  const unsaved = `The sheet has ${plural(uncomputed, 'formula')} saved without a result. Open it in a spreadsheet and save it again.`;
  let table: Dataset | undefined;
  try {
    // A number is stored with a point, whatever the sheet shows; only numbers kept as text may have commas.
    const decimal = options.decimal ?? (/"[-+]?\d+,\d+"/.test(text) ? undefined : 'point');
    const isOneRow = !text.trim().includes('\n');
    table = readTables(isOneRow ? { ...source, text: text.trim().replaceAll('\t', '\n') } : source, {
      ...options,
      decimal,
    })?.[0];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(withCell(error.message, error.place) + (uncomputed ? ` ${unsaved}` : ''), {
      remedies: error.remedies,
    });
  }
  if (!table) throw new Refusal(uncomputed ? unsaved : `The sheet “${excerpt(name)}” has no table of numbers.`);
  const notes: Note[] = table.notes.map(({ place, ...note }) => ({ ...note, message: withCell(note.message, place) }));
  if (uncomputed) notes.push(warning(unsaved));
  const channels = table.channels.map((channel) => ({ ...channel, locate: undefined }));
  return { ...table, form: 'workbook', place: undefined, notes, channels };
}

/** 0 → A, 26 → AA. */
function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
