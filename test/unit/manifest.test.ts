import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { analyses } from '../../src/analyses/registry';

const { commands, menus, keybindings, walkthroughs } = manifest.contributes;
const declared = commands.map(({ command }) => command);

it('has a one-word command for each analysis of the registry, and for nothing else', () => {
  const oneWord = declared.filter((command) => /^fourierLens\.[a-z]+$/.test(command));
  expect(oneWord.toSorted()).toEqual(analyses.map(({ id }) => `fourierLens.${id}`).toSorted());
});

it('lists every command in the palette under Fourier, with a title of its own', () => {
  expect(new Set(commands.map(({ category }) => category))).toEqual(new Set(['Fourier']));
  expect(new Set(commands.map(({ title }) => title)).size).toBe(commands.length);
});

it('names only declared commands in menus, keys and the walkthrough', () => {
  const named = [...Object.values(menus).flat(), ...keybindings].flatMap(({ command }) => command ?? []);
  const linked = JSON.stringify(walkthroughs).match(/fourierLens\.\w+/g);
  expect([...named, ...linked].filter((command) => !declared.includes(command))).toEqual([]);
});

it('names only files that exist', () => {
  const files = [manifest.icon, ...walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.markdown))];
  expect(files.filter((file) => !existsSync(new URL(`../../${file}`, import.meta.url)))).toEqual([]);
});
