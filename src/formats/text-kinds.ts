/** Marks by which data is told from code. */
import type { TextSource } from '../core/source';

/** In columns of fixed width, a minus sign may take the only space. */
export const runTogether = /^[-+]?\d*\.\d{2,}(?:[ed][-+]\d+)?(?:-\d*\.\d{2,}(?:[ed][-+]\d+)?){1,200}$/i;

/** A list such as `shape`, which beside another array says something about it and holds no samples. */
export function describesArray(name = ''): boolean {
  return /^(?:shape|dims|strides|version)$/i.test(name);
}

export function isDataFile({ name, language }: TextSource): boolean {
  return /\.(?:csv|tsv|psv|tab|jsonl|ndjson)$/i.test(name) || /^(?:csv|tsv|dynamic csv|jsonl)/.test(language ?? '');
}
