import { describe, expect, it } from 'vitest';
import { saying, seen, tableOf } from '../../../support/tables';

const plain = { re: [1.5, -2, 3], rate: 2, per: 's', notes: '' };

describe('the same table, however it is written', () => {
  it.each(
    Object.entries({
      commas: 't,v\n0,1.5\n0.5,-2\n1,3\n',
      'Windows line ends': 't,v\r\n0,1.5\r\n0.5,-2\r\n1,3\r\n',
      'old Mac line ends': 't,v\r0,1.5\r0.5,-2\r1,3',
      'doubled line ends': 't,v\r\r\n0,1.5\r\r\n0.5,-2\r\r\n1,3\r\r\n',
      'a byte-order mark': '\ufefft,v\n0,1.5\n0.5,-2\n1,3',
      'zeros at the end': 't,v\n0,1.5\n0.5,-2\n1,3\n\0\0\0',
      'spaces after commas': 't, v\n0, 1.5\n0.5, -2\n1, 3',
      'tabs after commas': 't,\tv\n0,\t1.5\n0.5,\t-2\n1,\t3',
      'a separator at each end of line': 't,v,\n0,1.5,\n0.5,-2,\n1,3,\n,,\n,,',
      tabs: 't\tv\n0\t1.5\n0.5\t-2\n1\t3',
      'tabs that align': 't\t\tv\n0\t\t1.5\n0.500000\t-2\n1\t\t3',
      'semicolons and decimal commas': 'sep=;\nt;v\n0;1,5\n0,5;-2\n1;3',
      'tabs and decimal commas': 't\tv\n0\t1,5\n0,5\t-2\n1\t3',
      'spaces and decimal commas': 't v\n0,0 1,5\n0,5 -2,0\n1,0 3,0',
      'quoted decimal commas': 't,v\n0,"1,5"\n"0,5",-2\n1,3',
      'everything quoted': '"t","v"\n"0","1.5"\n"0.5","-2"\n"1","3"',
      'aligned columns': '   Time (s)   Motor speed\n   0.0        1.5\n   0.5       -2.0\n   1.0        3.0',
      'units between single spaces': 't (s) U (V)\n0 1.5\n0.5 -2\n1 3',
      Markdown: 'Results:\n\n| t | v |\n|---|--:|\n| 0 | 1.5 |\n| 0.5 | -2 |\n| 1 | 3 |\n',
      'an SQL grid':
        '+-----+-----+\n| t   | v   |\n+-----+-----+\n| 0   | 1.5 |\n| 0.5 | -2  |\n| 1   | 3   |\n+-----+-----+',
      'a code fence': '```csv\nt,v\n0,1.5\n0.5,-2\n1,3\n```',
      'a title': 'Bench run 7, 3 March\n\nt,v\n0,1.5\n0.5,-2\n1,3',
      'a padded title': 'Bench run 7,\n,\nt,v\n0,1.5\n0.5,-2\n1,3',
      'export details': 'Exported,2024-03-01\nOperator,Kim\nRows,3\nGain,2\nRange,10\n\nt,v\n0,1.5\n0.5,-2\n1,3',
      'a header in a comment': '# made by savetxt\n# t v\n0 1.5\n0.5 -2\n1 3',
      'a comma header in a comment': '% t, v\n0 1.5\n0.5 -2\n1 3',
      'comments among the rows': 't,v\n0,1.5\n# 0.25,9\n0.5,-2\n\n   \n1,3\n# end',
      'a row of units': 'clock,v\nms,V\n0,1.5\n500,-2\n1000,3',
      'dashes for units': 't\tv\n-\t-\n0\t1.5\n0.5\t-2\n1\t3',
      'units in brackets': 'Time,Channel A\n(ms),(V)\n\n0,1.5\n500,-2\n1000,3',
      'group names above': 'Clock,Sensor\nt,v\n0,1.5\n0.5,-2\n1,3',
      'a repeated header': 't,v\n0,1.5\n0.5,-2\n\nt,v\n1,3',
      'text columns': 'site,t,v,note\nA 1,0,1.5,\nA 1,0.5,-2,"wet, ""very""\nwet"\nA 1,1,3,ok',
      'time last': 'v,t\n1.5,0\n-2,0.5\n3,1',
      'a pandas index': ',t,v\n0,0,1.5\n1,0.5,-2\n2,1,3',
      'a printed DataFrame': '     t    v\n0  0.0  1.5\n1  0.5 -2.0\n2  1.0  3.0',
      "R's write.table": '"t" "v"\n"1" 0 1.5\n"2" 0.5 -2\n"3" 1 3',
      'units in the cells': 't,v\n0 ms,1.5 V\n500 ms,-2000 mV\n1 s,3 V',
      'other spellings': 't,v\n０,1.5D+00\n.5,−2\n1.,0x3',
      "accountants' negatives": 't,v\n0,$1.50\n0.5,(2.00)\n1,$3.00',
      'labelled values': 't:0,v:1.5\nt:0.5,v:-2\nt:1,v:3',
      'labels between spaces': 't: 0 v: 1.5\nt: 0.5 v: -2\nt: 1 v: 3',
      'a serial monitor': '10:00:00.000 -> 1.5\n10:00:00.500 -> -2\n10:00:01.000 -> 3',
      'a stamp between spaces':
        'Date Time v\n2024-03-01 10:00:00.0 1.5\n2024-03-01 10:00:00.5 -2\n2024-03-01 10:00:01.0 3',
      'a date and a time column':
        'Datum;Zeit;v\n31.12.2023;23:59:59,5;1,5\n01.01.2024;00:00:00,0;-2\n01.01.2024;00:00:00,5;3',
      'JSON records': '[{"t":0,"v":1.5},{"t":0.5,"v":-2},{"t":1,"v":3}]',
      'JSON Lines': '{"t":0,"v":1.5}\r\n{"v":-2,"t":0.5}\n\n{"t":1,"v":3}\n',
      'JSON columns': '{"t":[0,0.5,1],"v":[1.5,-2,3]}',
      'JSON with a rate': '{"meta":{"sampleRate":2},"samples":[1.5,-2,3]}',
      'JSON rows under a header': '[["t","v"],[0,1.5],[0.5,-2],[1,3]]',
      "pandas' split JSON": '{"columns":["t","v"],"index":[0,1,2],"data":[[0,1.5],[0.5,-2],[1,3]]}',
      "pandas' default JSON": '{"t":{"0":0,"1":0.5,"2":1},"v":{"0":1.5,"1":-2,"2":3}}',
      'nested records': '{"a":{"rows":[{"t":0,"g":{"x":1.5}},{"t":0.5,"g":{"x":-2}},{"t":1,"g":{"x":3}}]}}',
      'loose JSON': '// run 7\n[{t: 0, \'v\': "1.5"}, /* 9 */ {t: 5e-1, v: -2,}, {t: 1, v: 3, ok: True},]',
    }),
  )('%s', (_, text) => {
    expect(seen(text)).toMatchObject(plain);
  });
});

describe('exports of instruments and simulators', () => {
  it.each([
    [
      'a rate under its key in the header',
      'X,CH1,Start,Increment,\nSequence,Volt,-3.5e-03,5e-06,\n0,1,\n1,3,\n2,2,',
      { name: 'CH1', unit: 'V', rate: 200_000, start: -0.0035, notes: '' },
    ],
    [
      'numbers as column names',
      'x-axis,1,2\nsecond,Volt,Volt\n-1E-09,1,7\n+0.0E+00,3,8\n1E-09,2,7',
      { name: '1', unit: 'V', rate: 1e9, notes: '' },
    ],
    ['one header row with numbers', 'time,1,2\n0,1,7\n0.5,3,8\n1,2,7', { name: '1', rate: 2 }],
    [
      'settings left of the data',
      'Record Length,3,,0.000,1,\nSample Interval,1e-3,,0.001,3,\nVertical Units,V,,0.002,2,',
      { unit: 'V', rate: 1000, per: 's', notes: '' },
    ],
    ['settings right of the data', 't,v,,,\n0,1,,Gain,10\n1,3,,,\n2,2,,,', { columns: undefined, rate: 1, notes: '' }],
    [
      'a preamble of keys and values',
      'Model,MSO54\nRecord Length,3\nSample Interval,4e-9\nHorizontal Delay,0\n\nTIME,CH1\n0,1\n4e-9,3\n8e-9,2',
      { rate: 250e6, notes: '' },
    ],
    [
      'segments before the header',
      'SCOPE9354,9354\nSegments,1,SegmentSize,3\nSegment,TrigTime,TimeSinceSegment1\n#1,21 Mar 1990 9:37:08,0\nTime,Ampl\n0,1\n0.1,3\n0.2,2',
      { name: 'Ampl', rate: 10 },
    ],
    ['units for names', 'Source,CH1\nSecond,Volt\n0,1\n0.1,3\n0.2,2', { unit: 'V', rate: 10, per: 's' }],
    [
      'an empty time column',
      'Delta_X\t0,001\n***End_of_Header***\nX_Value\tVoltage\tComment\n\t1\n\t3\n\t2',
      { name: 'Voltage', rate: 1000 },
    ],
    [
      'four header rows',
      '"TOA5","Mast","CR1000"\n"TIMESTAMP","RECORD","Wind"\n"TS","RN","m/s"\n"","","Avg"\n"2024-03-01 10:00:00",7,1\n"2024-03-01 10:00:10",8,3\n"2024-03-01 10:00:20",9,2',
      { name: 'Wind', unit: 'm/s', rate: 0.1 },
    ],
    [
      'ngspice pages',
      'rc filter\nTransient Analysis  Mon Mar  4 10:00:00  2024\n-----------\nIndex   time            v(out)\n-----------\n0\t0.0e+00\t1.0e+00\t\n1\t1.0e-03\t3.0e+00\t\n\f\nIndex   time            v(out)\n-----------\n2\t2.0e-03\t2.0e+00\t\n',
      { name: 'v(out)', rate: 1000, notes: '' },
    ],
    [
      'ngspice complex values',
      'Index   frequency       v(out)\n-----\n0\t1.0e+00\t1.0e+00,\t-1.0e+00\t\n1\t2.0e+00\t3.0e+00,\t0.0e+00\t\n2\t3.0e+00\t2.0e+00,\t5.0e-01\t',
      { im: [-1, 0, 0.5], notes: saying(/frequency/) },
    ],
    [
      'LTspice steps',
      'time\tV(out)\nStep Information: R=1K  (Run: 1/2)\n0\t1\n1e-3\t3\n2e-3\t2\nStep Information: R=2K  (Run: 2/2)\n0\t5\n1e-3\t6\n2e-3\t7',
      { name: 'V(out)', rate: 1000, notes: saying(/2 runs/) },
    ],
    ['SI suffixes', 'time v(1)\n0 1000m\n2.5u 3\n5u 0.002k', { rate: 400_000, notes: saying(/SI prefixes/) }],
    [
      'a rate in a comment',
      '# Sample rate: 44.1 kHz\n1\n3\n2',
      { rate: 44_100, origin: 'Sample rate in the preamble', notes: '' },
    ],
    ['a rate above a bare column', 'fs=1000\n1\n3\n2', { rate: 1000 }],
    ['a rate with its unit in the key', 'Sampling Rate (kHz),2\nch1,ch2\n1,5\n3,4\n2,6', { rate: 2000, notes: '' }],
    ['an interval', 'Time interval :,0.002000uS\n\nindex,CH1_Voltage(mV)\n1,1\n2,3\n3,2', { rate: 5e8, unit: 'mV' }],
    ['a rate with thousands', 'Sample rate: 48,000 Hz\nx\n1\n3\n2', { rate: 48_000 }],
    ['no rate from a heart rate', 'Heart rate: 72\nx\n1\n3\n2', { per: 'sample' }],
    [
      'keys that end in colons',
      'XInc:,1E-10\nXUnits:,Second\nYUnits:,Volt\nData:,\n0,1\n1E-10,3\n2E-10,2',
      { rate: 1e10, per: 's', unit: 'V', notes: '' },
    ],
    ['a footer', 't,v\n0,1\n1,3\n2,2\nTotal,6\nExported by Logger 2', { notes: saying(/Total,6.*footer/) }],
    ['a total under labels', 'site,v\nnorth,1\nsouth,3\neast,2\nTotal,6', { notes: saying(/footer/) }],
    ['a second table', 't,v\n0,1\n1,3\n2,2\n\nf,level\n0,9\n1,8', { notes: saying(/ends above “f,level”/) }],
    [
      'single quotes',
      "'Elapsed time','II'\n'hh:mm:ss.mmm','mV'\n'0:00.000',1\n'0:00.004',3\n'0:00.008',2",
      { name: 'II', unit: 'mV', rate: 250 },
    ],
    [
      'sensors that take turns',
      't,sensor,v\n0,a,1\n0,b,9\n1,a,3\n1,b,9\n2,b,9\n2,a,2',
      { columns: ['a', 'b'], rate: 1 },
    ],
    [
      'a date in unnamed columns',
      '1749;11;1749.874;1\n1749;12;1749.958;3\n1750;01;1750.042;2\n1750;02;1750.123;5',
      { re: [1, 3, 2, 5], rate: 12, per: 'year' },
    ],
    [
      'a tag on each line of a log',
      'I (123) adc: 1\nI (133) adc: 3\nI (143) adc: 2\nI (153) adc: 5\nI (163) adc: 4',
      { re: [1, 3, 2, 5, 4] },
    ],
    ['JSON columns with units', '{"time":{"unit":"ms","values":[0,1,2]},"x":{"values":[1,3,2]}}', { rate: 1000 }],
    ['series in rows', 't,0,0.5,1\nv,1,3,2', { name: 'v', rate: 2, remedies: [{ layout: 'columns' }] }],
  ])('%s', (_, text, expected) => {
    expect(seen(text)).toMatchObject({ re: [1, 3, 2], ...expected });
  });

  it('reads LTspice polar cells', () => {
    const { re, im } = seen('Freq.\tV(out)\n1\t(20dB,0°)\n2\t(0dB,90°)\n3\t(0dB,180°)');
    expect([re[0], im[1], re[2]]).toEqual([10, 1, -1]);
  });

  it('reads past a preamble longer than the first sample', () => {
    const preamble = Array.from({ length: 300 }, (_, at) => `Setting ${at},${at}\n`).join('');
    const rows = Array.from({ length: 400 }, (_, at) => `${at / 4},${at % 3}\n`).join('');
    expect(seen(`${preamble}t,v\n${rows}`)).toMatchObject({ name: 'v', rate: 4, notes: '' });
  });
});

describe('readings that are in doubt', () => {
  it.each([
    ['t;v\n0;1.234,5\n1;2 000,25', {}, { re: [1234.5, 2000.25], notes: '' }],
    ['t,v\n0,"1,234.5"\n1,2', {}, { re: [1234.5, 2], notes: '' }],
    ['t,v\n0,"1,234"\n1,999', {}, { re: [1234, 999], remedies: [{ decimal: 'comma' }] }],
    ['t;v\n0;1,234\n1;2,500', {}, { re: [1.234, 2.5], remedies: [{ decimal: 'point' }] }],
    ['t;v\n0;1,234\n1;2,500', { decimal: 'point' }, { re: [1234, 2500], notes: '' }],
    ['t;v\n0,5;1.234\n1,5;2.500', {}, { re: [1234, 2500], remedies: [{ decimal: 'point' }] }],
    ['U\n1,5\n-0,25\n2,75', {}, { re: [1.5, -0.25, 2.75] }],
    ['1,05\n0,25\n2,75', {}, { re: [1.05, 0.25, 2.75], remedies: [{ decimal: 'point' }] }],
    ['4,5\n1,7\n2,3', {}, { re: [4, 1, 2], remedies: expect.arrayContaining([{ decimal: 'comma' }]) }],
    ['4,5\n1,7\n2,3', { decimal: 'comma' }, { re: [4.5, 1.7, 2.3] }],
    ['4 5\n1 7\n2 3', { layout: 'flat' }, { re: [4, 5, 1, 7, 2, 3] }],
    ['4 5\n1 7\n2 3', { layout: 'rows', column: '2' }, { re: [1, 7] }],
    ['4 5 1 8\n1 7 2 2', {}, { re: [4, 5, 1, 8], remedies: [{ layout: 'columns' }, { layout: 'flat' }] }],
    ['1, 2, 3\n4, 5, 6', {}, { re: [1, 2, 3] }],
    ['1,234.5\n2,000.25\n3.5', {}, { re: [1234.5, 2000.25, 3.5] }],
    ['1 234,5\n2,5\n3,5', {}, { re: [1234.5, 2.5, 3.5] }],
    ['t,v,w\n0,1,5\n1,ERR,6\n2,ERR,5\n3,ERR,6', {}, { name: 'w', notes: saying(/“v” was left out/) }],
    ['time (0.1 ms),v\n0,1\n1,2', {}, { notes: saying(/not understood/) }],
    ['1,2,3\n4,5,6\n7,8,9', {}, { re: [1, 4, 7], remedies: [{ layout: 'rows' }, { layout: 'flat' }] }],
    ['t,v\n0,-9999\n1,2\n2,3', {}, { re: [-9999, 2, 3], notes: saying(/−9999, far from/) }],
    ['Date,v\n45352,1\n45353,2', {}, { per: 'day', remedies: [{ time: 'Date (s)' }] }],
    [
      'Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n1950,1,2,3,4,5,6,7,8,9,10,11,12',
      {},
      { re: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], rate: 12 },
    ],
    ['v\n1\n\n2\n4', {}, { re: [1, 2, 4], notes: saying(/1 empty line/) }],
    ['v\n1\n""\n3', {}, { re: [1, 2, 3], notes: saying(/missing/) }],
    ['t,v\n0,1,5\n1,2,25\n2,0,5', {}, { notes: saying(/2 headings.*3 cells/) }],
    ['{"a":[1,9,3],"c":[7,1,4],"b":[5,4]}', {}, { re: [1, 9, 3], remedies: [{ column: 'b' }] }],
    ['{"a":[1,2,3],"b":[5,4]}', { column: 'b' }, { re: [5, 4] }],
  ])('%j with %j', (text, options, expected) => {
    expect(seen(text, options)).toMatchObject(expected);
  });

  it('finds a decimal comma that first shows far down', () => {
    const rows = Array.from({ length: 500 }, (_, at) => `${at};7\n`).join('');
    expect(seen(`t;v\n${rows}500;2,5`).re.at(-1)).toBe(2.5);
  });
});

describe('selections', () => {
  it.each([
    ['rows keep the header', 'time (ms),v\n0,9\n«2,1\n4,3\n6,2»\n8,9', { name: 'v', rate: 500, start: 0.002 }],
    ['a ragged selection takes whole rows', 'time (ms),v\n0,9\n2,«1\n4,3\n6»,2\n8,9', { rate: 500 }],
    ['rows keep the preamble', '# fs = 10\nn,v\n0,9\n1,9\n«2,1\n3,3\n4,2\n»', { rate: 10, start: 0.2 }],
    ['a bad cell elsewhere does not matter', 't,v\n0,9\n1,oops\n2,9\n«3,1\n4,3\n5,2»', { name: 'v' }],
    [
      'the nearest header wins',
      't,a\n0,9\n1,9\n2,9\n3,9\n\ntime (ms),b\n0,9\n«1,1\n2,3\n3,2»',
      { name: 'b', rate: 1000 },
    ],
    ['rows that start with text', 'site,t,v\nA,0,9\nA,1,9\n«A,2,1\nA,3,3\nA,4,2»', { name: 'v', per: 's' }],
    [
      'a table inside prose',
      'In 2024 we took 3 runs.\n\n«| t | v |\n|--|--|\n| 0 | 1 |\n| 1 | 3 |\n| 2 | 2 |»\n\nSee 4.',
      { name: 'v', notes: '' },
    ],
    [
      'a box keeps its name and the time column',
      't,a,b\n0,7,«1»\n0.5,7,«3»\n1,7,«2»',
      { name: 'b', rate: 2, columns: undefined },
    ],
    ['a box cuts no digits', 't,a,b\n0,7,«1.»0\n1,7,«3.»0\n2,77«,2».0', { name: 'b' }],
    ['a box over the header', 't,a,«b»\n0,7,«1»\n1,7,«3»\n2,7,«2»', { name: 'b' }],
    [
      'some JSON records',
      '[{"t":0,"v":9},\n«{"t":1,"v":1},\n{"t":2,"v":3},\n{"t":3,"v":2},»\n{"t":4,"v":9}]',
      { name: 'v' },
    ],
  ])('%s', (_, text, expected) => {
    expect(seen(text)).toMatchObject({ re: [1, 3, 2], ...expected });
  });
});

describe('what is no table', () => {
  it.each([
    '',
    '1, 2, 3',
    '1, 2, 3,\n4, 5, 6,\n',
    '1 2 3\n4 5 6\n7',
    '[1, 2,\n 3, 4]',
    '[1,2,3]\n[4,5,6]',
    'x = [\n1, 2\n3, 4\n]',
    'a = 1\nb = 2\nc = 3',
    'a=1\nb=2\nc=3',
    '1 + 2\n3 + 4',
    '[1] 0.5 1.5\n[3] 2.5 3.5',
    '1\npi/2\n3',
    'fs = 100\nsin(2*pi*5*t)',
    'see note 1 above\nand page 2 below',
    '{"name": "x", "version": 2}',
    '[[1, 2], [3, 4]]',
    't,a\n«0,1»\n1,3\n«2,5»',
  ])('%j', (text) => {
    expect(tableOf(text)).toBeUndefined();
  });
});

it('keeps every row as it stands, for studies of order', () => {
  const { channels } = tableOf('h error order\n1/10 1e-2\n0.025 nan 1\n0.05 2.5e-3 2');
  expect(channels.map(({ name, re }) => [name, ...re])).toEqual([
    ['h', 0.1, 0.025, 0.05],
    ['error', 1e-2, NaN, 2.5e-3],
    ['order', NaN, 1, 2],
  ]);
});
