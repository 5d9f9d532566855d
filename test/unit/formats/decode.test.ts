import { expect, it } from 'vitest';
import { decodeText } from '../../../src/formats/decode';
import { refusalOf } from '../../support/tables';

const decode = (bytes, options = {}) => decodeText({ kind: 'bytes', name: 'a.csv', bytes }, options);
const text = 't (µs),v\n0,1\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE without one', utf16(text)],
  ['UTF-32LE', new Uint8Array(Uint32Array.from(`\ufeff${text}`, (character) => character.charCodeAt(0)).buffer)],
])('reads %s without a note', (_, bytes) => {
  expect(decode(bytes)).toMatchObject({ source: { text }, notes: [] });
});

it('falls back to Windows-1252, and offers other code pages', () => {
  const { source, notes } = decode(Buffer.from('b5809631', 'hex'));
  expect(source.text).toBe('µ€–1');
  expect(notes[0].remedies).toContainEqual({ label: 'Read as Cyrillic', options: { encoding: 'windows-1251' } });
});

it('takes the encoding that it is given, and refuses an unknown one', () => {
  expect(decode(Buffer.from('e2f0e5ecff', 'hex'), { encoding: 'windows-1251' }).source.text).toBe('время');
  expect(refusalOf(() => decode(Buffer.from(text), { encoding: 'runes' })).message).toMatch(/runes/);
});
