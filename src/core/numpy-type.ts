/** The spellings of an element type in numpy, torch and their kin. */

/** Each type, its names beside the sized one, and its codes, which count only within quotes. */
const types: [type: string, names: string, codes: string][] = [
  ['bool', 'bool_ bool8', '? b1'],
  ['int8', 'byte', 'b i1'],
  ['uint8', 'ubyte', 'B u1'],
  ['int16', 'short', 'h i2'],
  ['uint16', 'ushort', 'H u2'],
  ['int32', 'intc', 'i i4'],
  ['uint32', 'uintc', 'I u4'],
  ['int64', 'int int_ intp long longlong', 'l q p n i8'],
  ['uint64', 'uint uintp ulong ulonglong', 'L Q P N u8'],
  [
    'float',
    'float_ float16 bfloat16 float32 float64 float96 float128 half single double longdouble',
    'e f d g f2 f4 f8 f16',
  ],
  ['complex', 'complex_ complex64 complex128 complex256 csingle cfloat cdouble clongdouble', 'F D G c8 c16 c32'],
  ['object', 'object_ None', 'O'],
];

const isAmong = (word: string, words: string): boolean => words.split(' ').includes(word);

/**
 * "bool", "int16" and the like, "float", "complex", or "object", which converts nothing, for `np.short`, `"<i2"` or
 * `int`. Undefined for what is no such spelling: a variable, or `x.dtype`.
 */
export function numpyType(spelling: string): string | undefined {
  const code = /^['"][<>|=]?(.*)['"]$/.exec(spelling)?.[1];
  // pandas capitalises its types that admit gaps: "Int16".
  const name = code?.replace(/^(?:U?Int|Float)(?=\d)/, (word) => word.toLowerCase()) ?? spelling.replace(/^.*\./, '');
  return types.find(([type, names, codes]) => name === type || isAmong(name, code ? `${names} ${codes}` : names))?.[0];
}
