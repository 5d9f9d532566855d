import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { runAnalysis } from '../../src/analyses/run';

const page = readFileSync(new URL('../../media/extension-page.md', import.meta.url), 'utf8');

test('has no picture or link that VS Code could not show', () => {
  expect(page).not.toMatch(/\]\((?!https:)|<img/);
});

test('names commands that exist', () => {
  const named = [...page.matchAll(/\*\*Fourier(?::| ›) (.*?)\*\*/g)].map(([, title]) => title);
  expect(named).not.toEqual([]);
  expect(manifest.contributes.commands.map(({ title }) => title)).toEqual(expect.arrayContaining(named));
});

test('gives the answer that its example promises', () => {
  const [, text] = /```python\n(.*?)\n```/s.exec(page);
  const source = { kind: 'text', name: 'example.py', language: 'python', text, cursor: text.lastIndexOf('\n') + 1 };
  const { report } = runAnalysis({ analysis: 'spectrum', sources: [source], options: {} });
  expect(report.summary).toMatch(/440 Hz.*amplitude 2\b/);
});
