import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Choices } from '../../../../src/editor/panel/choices';
import { parseSavedState, stateVersion } from '../../../../src/editor/panel/saved-state';

function savedPanel() {
  const choices = new Choices();
  choices.change({ rate: '48k', window: 'hann', sizes: [8, 16] }, { rate: {} });
  return { version: stateVersion, ...choices.save(), inputs: [{ uri: 'file:///a.c' }], subject: 3, following: true };
}

it('restores the choices that were saved, by way of JSON', () => {
  const { saved, notice } = parseSavedState(JSON.parse(JSON.stringify({ panel: savedPanel() })));
  expect(notice).toBeUndefined();
  expect(new Choices(saved).options).toEqual({ rate: '48k', window: 'hann', sizes: [8, 16] });
});

it('has nothing to say about a panel that was empty', () => {
  for (const state of [undefined, null, { page: {} }]) expect(parseSavedState(state)).toEqual({});
});

it('says that a state is from a later version, whatever else it holds', () => {
  expect(parseSavedState({ panel: { version: stateVersion + 1, tabs: [] } })).toEqual({
    notice: expect.stringContaining('later version'),
  });
});

it.each([
  ['a string', 'garbage'],
  ['no inputs', { panel: { ...savedPanel(), inputs: [] } }],
  ['an option that is an object', { panel: { ...savedPanel(), inputOptions: { rate: {} } } }],
  ['options of the wrong shape', { panel: { ...savedPanel(), analysisOptions: { spectrum: {} } } }],
])('says that %s could not be read', (_, state) => {
  expect(parseSavedState(state)).toEqual({ notice: expect.stringContaining('could not be read') });
});

it('gives usable choices or a notice, whichever field is corrupt', () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(savedPanel())), fc.jsonValue(), (field, value) => {
      const { saved, notice } = parseSavedState({ panel: { ...savedPanel(), [field]: value } });
      expect(saved ? new Choices(saved).analysis : notice).toBeTypeOf('string');
    }),
  );
});
