import { describe, expect, it } from 'vitest';
import { unknownIn } from '../../../src/code/values/value';
import { arrayOf, runScript } from '../../support/references';

const { PI, E, LN2, LN10, SQRT2 } = Math;

/** For each file's language: how `y` is given a value, and formulas with their closed forms. */
// prettier-ignore
const cases = {
  'a.txt': ['y = #', [
    ['mod(-7, 3)', 2], ['7 mod 4', 3], ['ifelse(0, 1, 2)', 2], ['sinc_pi(pi/2)', 2 / PI], ['imag(cis(pi/6))', 0.5], ['real(cispi(1/3))', 0.5],
    ['abs2(3 + 4i)', 25], ['rint(2.5)', 2], ['frac(-0.25)', 0.75], ['div(-7, 2)', -3], ['fld(-7, 2)', -4], ['step(0)', 1],
    ['tri(0.25)', 0.75], ['xor(6, 3)', 5],
  ]],
  'a.c': ['double y = #;', [
    ['M_E', E], ['TWO_PI', 2 * PI], ['M_PI_2', PI / 2], ['M_PI_4', PI / 4], ['M_1_PI', 1 / PI], ['M_2_PI', 2 / PI],
    ['M_SQRT2', SQRT2], ['M_SQRT1_2', 1 / SQRT2], ['M_LN2', LN2], ['M_LN10', LN10], ['M_LOG2E', 1 / LN2], ['M_LOG10E', 1 / LN10],
    ['DBL_EPSILON', 2 ** -52], ['FLT_EPSILON', 2 ** -23], ['DBL_MAX', 2 ** 1023 * (2 - 2 ** -52)], ['FLT_MAX', 2 ** 128 - 2 ** 104],
    ['RAND_MAX', 2 ** 31 - 1], ['INT8_MAX', 127], ['INT8_MIN', -128], ['INT32_MAX', 2 ** 31 - 1], ['INT32_MIN', -(2 ** 31)],
    ['INT64_MAX', 2 ** 63], ['INT64_MIN', -(2 ** 63)], ['UINT8_MAX', 255], ['UINT16_MAX', 65535], ['UINT32_MAX', 2 ** 32 - 1],
    ['UINT64_MAX', 2 ** 64], ['fabs(-3) / 2', 1.5], ['lround(-2.5)', -3], ['lrint(2.5)', 2], ['std::norm(3 + 4 * I)', 25],
  ]],
  'a.cpp': ['std::vector<double> v = {1, 2, 3};\nstd::string s = "ab";\ndouble y = #;', [['v.at(1)', 2], ['v.back()', 3], ['s.size()', 2]]],
  'a.py': ['import sympy\ny = #', [['sympy.sinc(1)', Math.sin(1)], ['(sympy.I * sympy.I).real', -1]]],
  'a.jl': ['y = #', [['imag(2im + im)', 3]]],
  'a.r': ['y <- #', [['Mod(3 + 4i)', 5]]],
  'a.f90': ['y = #', [['mod(-7, 3)', -1], ['merge(1, 2, 3 > 4)', 2]]],
  'a.rs': ['let y = #;', [['(-1.25).fract()', -0.25], ['(0.0).signum()', 1]]],
};

for (const [name, [statement, formulas]] of Object.entries(cases))
  describe(`the functions and constants that ${name} knows`, () => {
    it.each(formulas)('%s is %d', (formula, expected) => {
      const value = runScript(name, statement.replace('#', formula)).get('y');
      expect(unknownIn(value)?.cause).toBeUndefined();
      const [found] = arrayOf(value, 'plain').samples().re;
      expect(Math.abs(found - expected)).toBeLessThanOrEqual(2 * Number.EPSILON * Math.abs(expected));
    });
  });
