/** Every size past which work is refused. docs/limits.md lists the same figures for users. */
export const limits = {
  /** Bytes of a binary file. */
  fileBytes: 2 ** 30,
  /** Bytes of a text file: just under V8's longest string. */
  textBytes: 500 * 2 ** 20,
  /** Samples in one channel, and points `n` of a sampled formula. */
  samples: 2 ** 25,
  /** Samples in all the channels of one input. */
  cells: 2 ** 27,
  channels: 4096,
  /** Variables, fields, cells and groups in one file, and bytes of one text among them. */
  storedParts: 2 ** 20,
  storedTextBytes: 2 ** 22,
  /** Arrays read from one text. Each costs a pass over the document for its place and rate. */
  arrays: 32,
  /** Statements of a selection that are evaluated; of more, only the literals are read. */
  statements: 40,
  /** Length of a transform whose prime factors are small. */
  transformLength: 2 ** 25,
  /** Length of a transform with a large prime factor, which works in over twice the space. */
  awkwardTransformLength: 2 ** 23,
  /** Steps of one run of a script: about one for each operation on a number, or for a few elements of an array. */
  scriptSteps: 400_000_000,
  /** For the hover on a name and the summaries of lines: the steps, the script's length, and the samples looked at. */
  glanceSteps: 8_000_000,
  glanceCharacters: 500_000,
  glanceSamples: 2 ** 21,
  /** An answer to an assistant. */
  briefCharacters: 6000,
  /** Bytes that a script's values hold at one time. */
  scriptBytes: 1.5 * 2 ** 30,
  /** Calls inside calls. */
  callDepth: 400,
  /** Bits of one integer, and characters of one text, that a script computes. */
  integerBits: 2 ** 16,
  textCharacters: 2 ** 20,
  formulaCharacters: 20_000,
  /** Operations in a formula, once its sums, names and derivatives are written out. */
  formulaOperations: 2 ** 19,
  /** Operations that differentiation may add, beyond eight for each one of the formula. */
  derivativeOperations: 2 ** 14,
  /** The largest `n` that is chosen for a formula when none is given. */
  chosenSamples: 2 ** 20,
  /** Brackets inside brackets, in a formula or a literal. */
  nesting: 200,
  /** Tokens that the macros of a C program may expand to, and the headers that it may include. */
  macroTokens: 2 ** 20,
  headers: 256,
  /** Files that one script reads in the editor. */
  neighbours: 1024,
  /** Names defined through other names. */
  definitionDepth: 64,
  /** Terms of a reciprocal series, and the degree of a written-out polynomial. */
  seriesTerms: 2 ** 20,
  taylorTerms: 1024,
  /** How many sizes a convergence study takes, and the largest of them. */
  studySizes: 64,
  studySize: 2 ** 20,
  /** Cells of a table of errors whose order is fitted. */
  errorTableCells: 2 ** 16,
  /** Cells of a table saved from the panel, and values copied or inserted as code. */
  savedCells: 2 ** 24,
  copiedValues: 2 ** 20,
  /** Values fetched from a debugger at each stop. */
  debuggerValues: 2 ** 22,
  /** Samples in all the overlapping segments of a Welch estimate or a spectrogram. */
  segmentSamples: 2 ** 29,
  /** Coefficients of an IIR filter’s denominator, whose stability takes quadratic time to decide. */
  denominatorLength: 2 ** 16,
  /** Second-order sections in one filter. */
  filterSections: 256,
  /** The degree of a polynomial whose poles or zeros are found, which takes cubic time. */
  filterRoots: 256,
} as const;
