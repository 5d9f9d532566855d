import { describe, expect, it } from 'vitest';
import { languageOf, maskComments } from '../../../src/core/language';

describe('languageOf', () => {
  it.each([
    ['a.hpp', undefined, 'c'],
    ['A.R', undefined, 'r'],
    ['a.txt', 'typescriptreact', 'javascript'],
    ['a.f90', 'plaintext', 'fortran'],
    ['a.m', 'objective-c', 'matlab'],
    ['a.py', 'markdown', 'plain'],
    ['c', undefined, 'plain'],
    ['a.constructor', undefined, 'plain'],
  ])('takes %s with the id %s for %s', (name, language, expected) => {
    expect(languageOf({ name, language })).toBe(expected);
  });
});

describe('maskComments', () => {
  it.each([
    ['c', 'a = 1\'0; «/* x»\n«y */» s = "//"; c = \'"\'; «// z»'],
    ['rust', "let a: &'static str = b; «// it's»"],
    ['python', 's = "#" + """\n#""" + a // b «# c»'],
    ['matlab', "a = b'; s = '%'; «% it's»\n«%{»\n«x»\n«%}»\nc"],
    ['julia', 'a «#= b =#» c «# d»'],
    ['fortran', "s = '!' «! c»"],
    ['latex', '5\\% «% c»'],
    ['plain', '#define A 1\nx % 2 + a // b; «% c»\n«# d»\n1, «// e»'],
  ])('blanks the comments of %s and nothing else', (language, marked) => {
    const blanked = marked.replace(/«([^»]*)»/g, (_, comment) => ' '.repeat(comment.length));
    expect(maskComments(marked.replace(/[«»]/g, ''), language)).toBe(blanked);
  });
});
