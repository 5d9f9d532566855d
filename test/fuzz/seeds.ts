/** Valid inputs of every kind that a parser of ours reads. The fuzzer starts from these. */

export const textSeeds: [name: string, text: string][] = [
  ['a.log', '[ 1.0] n=1, adc: 5 mV\n[ 1.5] n=2, adc: 3 mV\n[ 2.0] n=3, adc: 4 mV\n'],
  ['a.txt', '00 FF 1A 80\n7F 01 0C 10\n'],
  ['a.csv', 'seq,v\n254,1\n255,5\n0,2\n1,3\n'],
  ['a.json', '{"b": [1, 2], "a": [1, -0.5, 3], "s": {"2024-01-01": 1, "2024-01-02": 5}}'],
  [
    'a.c',
    '#define FS 48000\n#define N 6\nstatic const q15_t taps[N] = { 0x4000, /* 9 */ -12, [4] = (q15_t)0xC000 }; // x\n',
  ],
  ['a.cpp', "std::array<std::complex<double>, 2> z{{ {1, 2.5e-3}, {M_PI / 2, -1'000} }};"],
  [
    'a.py',
    'fs = 400  # Hz\nh = np.array([0] * 3 + [1, 2j], dtype=complex)\nt = np.arange(0, 0.02, 1/fs)\ny = 2*np.sin(2*np.pi*50*t)\n',
  ],
  [
    'a.py',
    'def f(x):\n    return np.where(x < 0.5, x**2, 1 - x)\nfor k in range(3):\n    a += 1\ng = lambda t: f(t) * a\n',
  ],
  [
    'a.ts',
    'const rate = 8000;\nexport const x = new Float64Array([1, ...y, Math.PI, ]);\nconst f = (t) => t < 1 ? Math.cos(t) : 0;',
  ],
  ['a.m', "Fs = 10; t = (0:4)/Fs;\nx = [1 -2 zeros(1,2) ...\n 4 - 1; 1:5]'; % note\nf = @(x) cos(x).^2;"],
  ['a.jl', 'x = ComplexF64[1 + 2im, 1f-3, 1//3] #= c =#\nf(x) = 2x + sin(π*x)'],
  ['a.R', 'x <- c(1L, NA, 3:5, rep(0, 2)) # c'],
  ['a.rs', 'let x: [[f32; 2]; 3] = [[1_0.0f32, 2 as f32]; 3];\nlet y = (2.0 * PI * t).sin().powi(2);'],
  ['a.go', 'var x = [4]float64{1, 2: 0x1p-2}'],
  ['a.f90', 'real(8) :: x(3) = (/ 1.0d0, & ! c\n & 2_8, (1., 2.) /)\n      DATA Y /3*0.5, 2/'],
  ['a.json', '{"fs": 2, "rows": [{"t": 0, "x": 1}, {"t": 0.5, "x": null}, {"t": 1, "x": 2}], "h": [1, 2]}'],
  ['a.jsonl', '{"t":0,"x":1}\n{"t":1,"x":3}\n{"t":2,"x":2}\n'],
  ['a.csv', 'Title\nSample rate,1000\n\n"time (ms)",v [mV],note\ns,V,\n0,1.5,"a,b"\n1,,c\n2,-3e2,d\n4,NaN,e\n'],
  ['a.csv', 'when;U\r\n01.03.2024 10:00:00;0,5\r\n01.03.2024 10:00:01;-1.000,5\r\n01.03.2024 10:00:02;1,5\r\n'],
  ['a.tsv', 'when\tx\n2024-03-01T10:00:00.000Z\t1\n2024-03-01T10:00:00.020Z\t3\n2024-03-01T10:00:00.040Z\t2\n'],
  ['a.txt', '# t  y\n0.0  1.0\n0.1  2.0\n0.2  4.0\n'],
  ['a.coe', '; taps\nradix=16;\ncoefficient_width=12;\ncoefdata=FFF, 001,\n800;'],
  ['text', 'In [1]: x\nOut[1]: array([[ 1. +2.j, -3.5-0.j],\n       [ nan+0.j, 1e-3+1.j]], dtype=complex64)'],
  ['text', 'x =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n    1.0000    2.0000\n\n  Column 3\n\n    0\n'],
  ['text', '> x\n[1] 0.5 1.5\n[3] 2.5\n     [,1] [,2]\n[1,]    1    2'],
  ['text', '2×2 Matrix{Float64}:\n 1.0  2.0\n 3.0  4.0'],
  ['text', 't\n0.0    1.5\n0.5    NaN\n1.0    2.0\nName: x, dtype: float64'],
  ['text', "$1 = {{1, 0 <repeats 3 times>}, {2 '\\002', 3, 4, 5} <repeats 2 times>}"],
  ['text', '0x4040 <x>:\t1\t2\n0x4048 <x+8>:\t3'],
  ['text', '0,5; −1,5; 2'],
  ['text', 'A=[1 2 3];B=[2 4 8]/4;'],
  ['text', '\\frac{1}{2 + \\cos(2\\pi t)} + \\sum_{k=1}^{3} |x|^k'],
  ['text', 'exp(-t^2) sin(2 pi t) + sinc(x)/x'],
];

function wav(formatTag: number, bits: number, channels: number): Uint8Array {
  const frameBytes = (channels * bits) / 8;
  const bytes = Buffer.alloc(44 + 8 * frameBytes, 0x31);
  bytes.write('RIFF....WAVEfmt ');
  bytes.writeUInt32LE(bytes.length - 8, 4);
  [16, formatTag + (channels << 16), 8000, 8000 * frameBytes, frameBytes + (bits << 16)].forEach((word, index) =>
    bytes.writeUInt32LE(word, 16 + 4 * index),
  );
  bytes.write('data', 36);
  bytes.writeUInt32LE(8 * frameBytes, 40);
  return bytes;
}

function npy(type: string, shape: string, dataBytes: number): Uint8Array {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117) + '\n';
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'), Buffer.alloc(dataBytes, 0x31)]);
}

export const byteSeeds: [name: string, bytes: Uint8Array][] = [
  ['a.wav', wav(1, 16, 2)],
  ['a.wav', wav(1, 24, 1)],
  ['a.wav', wav(3, 32, 3)],
  ['a.npy', npy('<f8', '(4,)', 32)],
  ['a.npy', npy('>c8', '(2, 3)', 48)],
  ['a.bin', Uint8Array.from({ length: 48 }, (_, index) => 37 * index)],
  ['a.csv', Buffer.from('\ufefft,µV\n0,1\n1,2\n2,4\n', 'utf16le')],
  ['a.csv', Buffer.from('t;°C\n0;1,5\n1;2\n2;4\n', 'latin1')],
];

/** Pieces that mean something to some parser. */
// prettier-ignore
export const fragments = [
  ...'[]{}(),;:=+-*/^\'"`\\%#!&|<>.$@_ \t\n\r\0−…×éij',
  '0', '1', '-1', '0x', '1e', '1e999', '1e-999', '99999999999999999999', '0.', 'NaN', 'inf', '...', '/*', '*/', '//', '\r\n',
  '[1,', '1,', '1 ', '1\n', '[1]', '[1,2] ', '{1,2},', 'x=', 'x=[1 2];', 'x = x + 1\n', 'c(', 'sin(', 'new ', 'a ', 'a.', '>>> ', '\\"',
  '<repeats 9 times>', 'Columns 1 through 2\n', '#define A A\n', '"a":', '{"a":', 'constructor', '__proto__', '\ud800',
];

export const optionSeeds = [
  { as: 'iq' },
  { as: 'q15' },
  { as: 'int16,iq' },
  { as: 'float32be', channels: 3 },
  { as: 'uint64' },
  { layout: 'rows' },
  { layout: 'columns' },
  { layout: 'flat' },
  { decimal: 'comma' },
  { column: '2' },
  { gaps: 'keep' },
  { time: 'none' },
  { n: 8 },
] as const;
