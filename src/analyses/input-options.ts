import { limits } from '../core/limits';
import type { OptionSpecs, OptionValues } from './options';

/** The options that every analysis takes: how to read, and which part of what was read to analyse. */
export const inputOptions = {
  variable: {
    type: 'text',
    label: 'Variable',
    primary: true,
    help: 'The variable, sheet, run or plot of a file that has several; by default the likeliest.',
  },
  column: {
    type: 'text',
    label: 'Column',
    primary: true,
    help: 'The column or channel to analyse, by name or by number from 1; by default the first signal.',
  },
  secondColumn: {
    type: 'text',
    label: 'Second column',
    primary: true,
    help: 'The column or channel that is the second input, from the same table if there is only one.',
  },
  rate: {
    type: 'number',
    above: 0,
    label: 'Rate',
    primary: true,
    help: 'Samples per second, such as 48k; by default the rate that the data or the document gives.',
  },
  formula: {
    type: 'text',
    label: 'Formula',
    help: 'A formula to use in place of the one pointed at; its names resolve from the same place.',
  },
  from: { type: 'number', label: 'From', help: 'The left end of the interval on which a formula is sampled.' },
  to: {
    type: 'number',
    label: 'To',
    help: 'The right end of that interval, which is not itself sampled; by default one period on.',
  },
  n: {
    type: 'integer',
    min: 1,
    max: limits.samples,
    label: 'Points n',
    help: 'How many samples to take of a formula; by default enough to resolve it.',
  },
  let: { type: 'text', label: 'Values', help: 'Values for the names in a formula, such as "a=2, b=0.5".' },
  range: {
    type: 'text',
    label: 'Range',
    help: 'The part to analyse, as FROM:TO on the time axis (in samples when there is no rate), TO excluded.',
  },
  overlay: { type: 'text', label: 'Overlay', help: 'Further columns to draw, separated by commas.' },
  time: { type: 'text', label: 'Time column', help: 'The column that holds time, by name or number, or "none".' },
  as: {
    type: 'text',
    label: 'Read as',
    help: 'The sample type or pairing: int16, uint8, q15, float32be, iq, "int16,iq" and the like.',
  },
  channels: {
    type: 'integer',
    min: 1,
    max: limits.channels,
    label: 'Channels',
    help: 'How many channels a raw file interleaves.',
  },
  layout: {
    type: 'choice',
    choices: ['rows', 'columns', 'flat'],
    label: 'Layout',
    help: 'Whether the channels of a 2-D block are its rows or its columns, or it is one flat list.',
  },
  gaps: {
    type: 'choice',
    choices: ['fill', 'keep'],
    default: 'fill',
    label: 'Gaps',
    help: 'Fill missing values linearly, or keep them where the analysis can.',
  },
  endpoint: {
    type: 'choice',
    choices: ['keep', 'drop'],
    default: 'keep',
    label: 'Last sample',
    help: 'Drop the last sample when it repeats the first of the next period.',
  },
  decimal: {
    type: 'choice',
    choices: ['point', 'comma'],
    label: 'Decimal mark',
    help: 'The decimal mark of a table; by default it is detected.',
  },
  dates: {
    type: 'choice',
    choices: ['dmy', 'mdy'],
    label: 'Date order',
    help: 'How to read a date such as 01/02/2024.',
  },
  radix: {
    type: 'choice',
    choices: ['binary', 'decimal', 'hexadecimal'],
    label: 'Radix',
    help: 'How the words of a memory image are written; by default it is detected.',
  },
  encoding: {
    type: 'text',
    label: 'Encoding',
    help: 'The encoding of a text file, such as windows-1251; by default it is detected.',
  },
  input: {
    type: 'integer',
    min: 1,
    max: limits.channels,
    default: 1,
    label: 'Input',
    help: 'Which array to start from, when more were pointed at than the analysis takes.',
  },
  asIs: {
    type: 'boolean',
    default: false,
    label: 'Values as they are',
    help: 'Analyse the values of a script’s transform themselves, not the signal that it was taken of.',
  },
  swap: { type: 'boolean', default: false, label: 'Swap inputs', help: 'Exchange the two inputs.' },
} as const satisfies OptionSpecs;

export type InputOptions = OptionValues<typeof inputOptions>;
