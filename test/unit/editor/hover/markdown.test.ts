import { expect, it } from 'vitest';
import { commandLink, hoverMarkdown } from '../../../../src/editor/hover/markdown';

const glance = {
  name: 'taps',
  count: 1200,
  complex: false,
  min: -0.5,
  max: 2,
  summary: 'A tone',
  warnings: [],
  bars: [0, 1],
};

it('gives the count, the range, the answer, a picture and the link', () => {
  const [facts, summary, picture, link] = hoverMarkdown(glance, 'command:open').split('\n\n');
  expect(facts).toBe('**taps** · 1,200 values · −0.5 to 2');
  expect(summary).toBe('A tone');
  expect(atob(/base64,(.*)\)/.exec(picture)[1])).toContain('M72.0 55v0.0M216.0 55v-54.0');
  expect(link).toBe('[Open the spectrum](command:open)');
});

it('keeps markup in names and sentences as text', () => {
  const markup = '[x](command:y)\n\n<b>*z*</b> `q`';
  const lines = hoverMarkdown({ ...glance, name: markup, summary: markup, warnings: [markup] }, 'L').split('\n\n');
  const escaped = String.raw`\[x\]\(command\:y\) \<b\>\*z\*\<\/b\> ` + '\\`q\\`';
  expect(lines).toHaveLength(5);
  expect([lines[0].split(' · ')[0], lines[1], lines[3]]).toEqual([`**${escaped}**`, escaped, escaped]);
});

it('keeps a bracket in a file name from ending the link', () => {
  const [command, query] = commandLink('open', 'file:///a (1).c', 7).split('?');
  expect(command).toBe('command:open');
  expect(query).not.toMatch(/[()\s]/);
  expect(JSON.parse(decodeURIComponent(query))).toEqual(['file:///a (1).c', 7]);
});
