import { describe, expect, it } from 'vitest';
import { readSource } from '../../../src/input/read';
import { opened, x } from '../../support/format-files';
import { refusalOf, saying } from '../../support/tables';

const file = (name, text, options = {}) => opened(name, options, text);
const lines = (row, count = x.length) => Array.from({ length: count }, (_, j) => `${row(j)}\n`).join('');
const taps = [-3, 0, 20, 64, 20, 0, -3];
const word = (value, bits, radix) =>
  ((value + 2 ** bits) % 2 ** bits).toString(radix).padStart(Math.ceil(bits / Math.log2(radix)), '0');

describe('memory images', () => {
  it.each([
    ['a.mem', '// taps\n@0\n10 2_0 /* gap */ @3 ff', [16, 32, 0, 255]],
    ['a.mem', '0001\n0010\n0100\n1000', [1, 2, 4, 8]],
    ['a.mem', '12\n-3\n40', [12, -3, 40]],
    ['a.mem', '0.5\n-0.25\n1', [0.5, -0.25, 1]],
    ['a.txt', '00000001\n00000011\n00000111', [1, 3, 7]],
    ['a.txt', '1000\n1001\n1010\n1011', [1000, 1001, 1010, 1011]],
    ['a.hex', ':020000000102FB\n:020001000304F6\n:00000001FF\n', [258, 772]],
    ['a.mif', 'DEPTH = 5; % c %\nWIDTH=8;\nCONTENT\nBEGIN\n[0..4]: 1 2; -- d\n3 : A 10;\nEND;', [1, 2, 1, 10, 16]],
    ['a.mif', 'WIDTH=4;DEPTH=2;ADDRESS_RADIX=BIN;DATA_RADIX=DEC;CONTENT BEGIN 0:-3; 1:7; END;', [-3, 7]],
  ])('reads %s %j', (name, text, re) => {
    expect(file(name, text).re).toEqual(re);
  });

  it.each([
    [12, 16],
    [10, 2],
  ])("states two's complement of %i bits, and takes it back", (bits, radix) => {
    const text = taps.map((tap) => word(tap, bits, radix)).join('\n');
    const signed = file('a.mem', text);
    expect(signed).toMatchObject({ re: taps, notes: saying(/two's complement/) });
    expect(file('a.mem', text, signed.remedies.at(-1)).re[0]).toBe(2 ** bits - 3);
  });

  it('keeps a sine about mid-scale unsigned, and offers the sign', () => {
    const sine = Array.from({ length: 16 }, (_, j) => Math.round(127.5 + 127 * Math.sin((Math.PI * j) / 8)));
    const seen = file('a.mem', sine.map((value) => word(value, 8, 16)).join(' '));
    expect(seen).toMatchObject({ re: sine, remedies: [{ as: 'int8' }] });
  });

  it('offers the other radix where the digits allow it', () => {
    expect(file('a.mem', '10 20 30')).toMatchObject({ re: [16, 32, 48], remedies: [{ radix: 'decimal' }] });
    expect(file('a.mem', '10 20 30', { radix: 'decimal' }).re).toEqual([10, 20, 30]);
  });

  it.each([
    ['a.mem', '00\nxx\n01', /“xx” is not a hexadecimal word/],
    ['a.mif', 'WIDTH=8;DEPTH=2;CONTENT BEGIN 2:1; END;', /address below 2/],
    ['a.hex', ':020000000102FB\n:020001000304F7\n', /damaged/],
  ])('refuses %s %j', (name, text, message) => {
    expect(refusalOf(() => file(name, text)).message).toMatch(message);
  });
});

describe('HDL', () => {
  it.each([
    ['a.v', `reg signed [7:0] h [0:2];\ninitial begin h[0] = 8'hFD; h[2] = 8'b0000_0101; h[1] = 4; end`],
    ['a.v', `case (a)\n2'd0: y <= -8'sd3; // first\n2'd1: y <= 8'd4;\n2'b10: begin y <= 8'o5; end\ndefault: y <= 0;`],
    ['a.sv', `localparam int H[3] = '{0: -3, 1: 4, 2: 5};`],
    ['a.vhd', `type t is array (0 to 2) of signed(7 downto 0);\nconstant h : t := (x"FD", "00000100", 8d"5");`],
    ['a.vhd', 'constant h : t := (0 => to_signed(-3, 8), -- first\n 1 => to_signed(4, W), 2 => 16#5#);'],
    ['a.vhd', 'y <= -3 when a = x"0" else 4 when a = x"1" else 5 when a = x"2" else 0;'],
    ['a.vhd', 'case a is when "00" => y <= -3; when "01" => y <= 4; when "10" => y <= 5; end case;'],
    ['pasted', `8'shFD, 8'sh04, 8'sh05`],
  ])('reads %s %j', (name, text) => {
    expect(file(name, text).re).toEqual([-3, 4, 5]);
  });

  it('takes the table at the cursor, or the selected items', () => {
    const text = `localparam A = '{1, 2, 3, 4};\nlocalparam B = '{8'd5, 8'd6, 8'd7};`;
    const at = (pointed) => [...readSource({ kind: 'text', name: 'a.sv', text, ...pointed }, {})[0].channels[0].re];
    expect(at({ cursor: text.indexOf('B') })).toEqual([5, 6, 7]);
    expect(at({ selection: [{ start: text.indexOf("8'd6"), end: text.length - 2 }] })).toEqual([6, 7]);
  });

  it('refuses an element that is no constant', () => {
    expect(refusalOf(() => file('a.sv', `H = '{8'd1, 8'd2, K + 1};`)).message).toMatch(/“K \+ 1” is not a constant/);
  });
});

describe('simulators and records', () => {
  it('reads a wrapped record with an old header, numbers run together and padding', () => {
    const text = 'IN UNITS OF CM/SEC\n 5  0.02  NPTS, DT\n .1E+01-.2E+01 .3E+01\n-.4E+01 .5E+01 .0E+00\n';
    expect(file('a.VT2', text)).toMatchObject({ re: [1, -2, 3, -4, 5], rate: 50, unit: 'cm/s' });
  });

  it('warns of a record that is cut off, and leaves a table with a row a point alone', () => {
    expect(file('a.AT2', 'NPTS= 40, DT= .01 SEC\n1 2 3\n4 5 6\n').notes).toMatch(/gives 40 values/);
    expect(file('a.txt', `Points: 12\nt a b\n${lines((j) => `${j} ${x[j]} 1`)}`).re).toEqual(x);
  });

  it('names the probes of OpenFOAM', () => {
    const text = `# Probe 0 (0 0 0)\n# Probe 1 (1 0 0)\n#  Probe 0 1\n#  Time\n${lines((j) => `${j / 4} ${j % 2} ${x[j]}`)}`;
    expect(file('p', text, { column: 'probe 1' })).toMatchObject({ re: x, rate: 4 });
  });

  it('offers the runs of a log, in either style and with its unit of time', () => {
    const memory = 'Per MPI rank memory allocation = 3 Mbytes\n';
    const text =
      `LAMMPS (2 Aug 2023)\nunits metal\n${memory}Step Time Temp\n` +
      lines((j) => `${j === 5 ? 'WARNING: 2 atoms\n' : ''}${10 * j} ${j / 2} ${x[j]}`) +
      `Loop time of 1\n${memory}` +
      lines((j) => `------ Step ${j} ----- CPU = 0 (sec) ---\nTotEng = ${j * j} Temp = 1\nPress = 2`, 3);
    expect(file('log', text)).toMatchObject({ re: x, rate: 2e12, parts: ['run 1', 'run 2'] });
    expect(file('log', text, { variable: 'run 2' })).toMatchObject({ name: 'TotEng', re: [0, 1, 4] });
  });

  it('takes the names and units of an .xvg from its labels', () => {
    const text = `# gmx\n@ xaxis label "Time (ns)"\n@ yaxis label "(kJ/mol)"\n@ s0 legend "LJ (SR)"\n${lines((j) => `${j} ${x[j]}`)}`;
    expect(file('a.xvg', text)).toMatchObject({ name: 'LJ (SR)', unit: 'kJ/mol', re: x, rate: 1e9 });
  });
});

describe('serial logs', () => {
  const clock = (j) => `12:00:01.${100 + 10 * j}`;

  it.each([
    [
      'a header and a cut last line',
      `${clock(0)} -> a,b\n${lines((j) => `${clock(j)} -> ${x[j]},7`)}${clock(12)} -> 5`,
    ],
    [
      'labels and a greeting',
      `${clock(0)} -> MPU6050 v1.2 ready\n${lines((j) => `${clock(j)} -> a:${x[j]} b:${j % 3}`)}`,
    ],
    ['stamps in brackets', `=~= log 2024.01.31 =~=\n${lines((j) => `[2024-01-31 ${clock(j)}] ${x[j]}\t1`)}`],
    ['words before the values', lines((j) => `${clock(j)} > Level = ${x[j]} mV`)],
  ])('reads stamped lines with %s', (_, text) => {
    expect(file('a.txt', text)).toMatchObject({ re: x, rate: 100, warnings: 0 });
  });

  it.each([
    ['labels', `Boot 2.1\n${lines((j) => `a = ${x[j]}, b = ${j % 3}`)}a = 1`],
    ['a terminal', `=~=~=~=~= log 2024 =~=\n${lines((j) => `${j === 3 ? 'BUTTON\n' : ''}${x[j]} ${j % 3}`)}`],
    ['sentences', `${lines((j) => `It reads, ${x[j]}`)}It`],
    ['bare numbers', `0,900\n${lines((j) => `${x[j]},500,900`)}1,5`],
    ['a header', `a,b,c\n${lines((j) => `${x[j]},${j % 3},1`)}1`],
  ])('drops the cut lines of a log of %s, and says so', (_, text) => {
    expect(file('a.log', text)).toMatchObject({ re: x, notes: saying(/passed over|cut off/) });
  });

  it('warns of a damaged line among the rest', () => {
    expect(
      file(
        'a.txt',
        lines((j) => `${clock(j)} -> ${j === 4 ? '3?' : x[j]}`),
      ).warnings,
    ).toBe(1);
  });

  it('never takes the last line of a data file for a formula', () => {
    expect(refusalOf(() => file('a.log', 'a = 1\nb = 2\nc = 3\nd = 4\n')).message).toMatch(/do not make a table/);
    const [formula] = readSource({ kind: 'text', name: 'a.txt', text: 'a = 1\nb = 2\nc = 3\nsin(a*x)' }, {});
    expect(formula.kind).toBe('function');
  });
});

describe('columns', () => {
  it.each([
    ['a title of as many words as columns', `Vibration test\n${lines((j) => `${j} ${x[j]}`)}`, { name: 'column 2' }],
    ['a title with a word of time', `Time history\n${lines((j) => `${x[j]}\t${j % 3}`)}`, { name: 'column 1' }],
    [
      'a heart rate',
      `hr,spo2\n${lines((j) => `${60 + ((j * j) >> 4)},${97 + (j % 2)}`)}`,
      { name: 'hr', per: 'sample' },
    ],
    ['a heart rate beside time', `s,hr\n${lines((j) => `${j},${x[j]}`)}`, { name: 'hr', unit: '' }],
    ['a remark in brackets', `t,Force (Trigger)\n${lines((j) => `${j},${x[j]}`)}`, { unit: '' }],
    ['a counter behind the time', `t,packetCount,a\n${lines((j) => `${j},${j + (j >> 3)},${x[j]}`)}`, { re: x }],
    [
      'a time base',
      `#timebase=2000(ns)\n,#voltbase=5(mv/100)\n#size=12\n${lines((j) => `${j}e-6,${x[j]}`)}`,
      { rate: 1e6, per: 's' },
    ],
    [
      'a clock',
      `#CHANNEL:CH1\n#CLOCK=2.00uS\n#SIZE=12\n#UNITS:V\n\n${x.join('\n')}`,
      { rate: 5e5, unit: 'V', warnings: 1 },
    ],
    [
      "LabVIEW's own time",
      `X_Dimension\tTime\nX_Value\tp\n${lines((j) => `${j / 8}\t${x[j]}`)}`,
      { re: x, rate: 8, per: 's' },
    ],
    [
      'units with no heading',
      lines((j) => `${j},${j % 2 ? `${x[j]},kHz` : `${1000 * x[j]},Hz`}`),
      { re: x.map((v) => 1000 * v), unit: 'Hz' },
    ],
    [
      'units of different kinds',
      `t,a,unit\n${lines((j) => `${j},${x[j]},${j % 2 ? 'V' : 'A'}`)}`,
      { re: x, warnings: 1 },
    ],
  ])('are not misled by %s', (_, text, expected) => {
    expect(file('a.txt', text)).toMatchObject(expected);
  });

  it('applies a column of units that stands ahead of its numbers', () => {
    const text = `t,unit,a\n${lines((j) => (j % 2 ? `${j},V,${x[j]}` : `${j},mV,${1000 * x[j]}`))}`;
    expect(file('a.csv', text)).toMatchObject({ re: x, unit: 'V', per: 's' });
  });

  it('passes over a constant beside time, but not the taps of a moving average', () => {
    expect(file('a.csv', `t,node,a\n${lines((j) => `${j},7,${x[j]}`)}`).re).toEqual(x);
    expect(file('a.csv', 'b,a\n1,4\n1,0\n1,0\n1,0\n').name).toBe('b');
  });

  it('reads a table of 300 by 320 down its columns', () => {
    const text = lines((row) => Array.from({ length: 300 }, (_, column) => (row * column + row * row) % 10), 320);
    expect(file('a.csv', text).re).toHaveLength(320);
  });
});

describe('stamps', () => {
  const values = Array.from({ length: 400 }, (_, j) => x[j % 11]);
  const table = (stamp, heading = 'time') => `${heading},a\n${lines((j) => `${stamp(j)},${values[j]}`, 400)}`;

  it.each([
    ['bursts', (j) => (1.7e9 + 0.08 * (j >> 3) + 0.0005 * (j % 8)).toFixed(4)],
    ['a clock that ticks every 15.6 ms', (j) => (Math.floor(j / 1.56) * 0.0156).toFixed(3)],
    ['whole seconds with jitter', (j) => Math.floor(j / 100 + 0.5 + 0.04 * Math.sin(j / 50))],
  ])('in %s keep every row', (name, stamp) => {
    const { re, rate } = file('a.csv', table(stamp));
    expect(re).toEqual(values);
    expect(Math.abs(rate / 100 - 1)).toBeLessThan(name.includes('seconds') ? 0.1 : 0.01);
  });

  it('from a coarse clock that pauses keep their number of rows', () => {
    expect(
      file(
        'a.csv',
        table((j) => Math.floor(j / 10) + (j < 200 ? 0 : 100)),
      ).re,
    ).toHaveLength(400);
  });

  it.each([
    [73e12, 1e7, 100],
    [1.2e12, 5e6, 200],
    [1.5e9, 1e4, 100],
    [0, 2e4, 50],
    [1.7e12, 10, 100],
    [1.7e9, 3600, 1 / 3600],
    [0, 60, 1 / 60],
  ])('from %d in steps of %d give a likely rate', (start, step, rate) => {
    expect(
      file(
        'a.csv',
        table((j) => start + j * step, 'timestamp'),
      ).rate / rate,
    ).toBeCloseTo(1, 9);
  });

  it('of edges hold each level', () => {
    const { re, rate } = file('a.csv', 'Time [s],D0,D1\n0,1,0\n1,0,0\n3,0,1\n4,1,1\n6,1,1\n');
    expect(re).toEqual([1, 0, 0, 0, 1, 1].flatMap((level) => new Array(rate).fill(level)));
  });
});
