import { readdirSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { asRefusal } from '../../../src/core/refusal';
import { readSource } from '../../../src/input/read';
import { toSignal } from '../../../src/input/signal';
import { fixture } from '../../support/format-files';

/** Mutations of each file. FUZZ_ROUNDS=5000 makes a long run of it. */
const rounds = Number(process.env.FUZZ_ROUNDS ?? 60);

const texts = {
  'a.mem': '// c\n@00\n7f 80_01 /* d */ ffff\n@8 0010\n',
  'a.hex': ':020000000102FB\n:020001000304F6\n:00000001FF\n',
  'a.mif': 'WIDTH=8;\nDEPTH=6;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n0 : 1 2;\n[2..5] : F0;\nEND;\n',
  'a.sv': "localparam signed [7:0] H [3] = '{-8'sd1, 8'h7f, 3};\nr[0] = 1; r[1] = 4'b1010;\n0: y = 1; 1: y = 2;",
  'a.vhd': 'constant h : t := (0 => x"FD", 1 => to_signed(4, 8), others => "0");\ny <= 1 when a = 0 else 2 when a = 1;',
  'a.AT2': 'UNITS OF G\nNPTS= 7, DT= .01 SEC\n.1E0 -.2E0 3\n4 5 6\n7\n',
  'a.xvg': '@ xaxis label "Time (ps)"\n@ s0 legend "E"\n0 1\n1 3\n2 2\n&\n',
  U: '# Probe 0 (0 0 0)\n# Time\n0.1 (1 2 3)\n0.2 (2 1 3)\n0.3 (0 1 2)\n',
  'log.lammps':
    'units real\nStep Time T\n0 0 1\n5 1 3\n10 2 2\nLoop time of 1\nMemory usage per\n---- Step 0 --\nA = 1\n',
  'a.log': `12:00:00.000 -> a,b\n${[1, 2, 3, 4, 5].map((j) => `12:00:00.${j}00 -> ${j % 3},7\n`).join('')}12:00`,
  'meter.csv': 't,a,unit\n0,1,V\n1,900,mV\n1,1,V\n4,0,V\n5,1,V\n6,1',
  'a.sigmf-meta':
    '{"global":{"core:datatype":"ci8","core:num_channels":2},"captures":[{"core:sample_start":1},{"core:sample_start":9}]}',
};
const files = readdirSync(new URL('../../fixtures/formats', import.meta.url)).filter((name) => !name.endsWith('.py'));

function generator(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

function mutated(bytes, random) {
  let result = Buffer.from(bytes);
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const [at, from] = [random(result.length), random(result.length)];
    const edit = random(12);
    if (edit < 4) result[at] = [0, 1, 0x7f, 0xff][edit];
    else if (edit < 6) result[at] ^= 1 << random(8);
    else if (edit < 8) result[at] = result[from];
    else if (edit < 9) result.copy(result, at, from, from + 8);
    else if (edit < 10) result = Buffer.concat([result.subarray(0, at), result.subarray(at + random(20))]);
    else if (edit < 11) result = Buffer.concat([result.subarray(0, at), Buffer.from('99999'), result.subarray(at)]);
    else result = result.subarray(0, at);
  }
  return result;
}

/** Half of the time the damage is inside an archive, where its checksums would hide it from the parsers. */
function damage(name, bytes, random) {
  if (!/\.(xlsx|npz)$/.test(name) || random(2)) return mutated(bytes, random);
  const members = unzipSync(bytes);
  const paths = Object.keys(members).filter((path) => !/theme|docProps/.test(path));
  const path = paths[random(paths.length)];
  return zipSync({ ...members, [path]: mutated(members[path], random) }, { level: 0 });
}

it.each([...files, ...Object.keys(texts)])(
  'reads or refuses every mutation of %s',
  (name) => {
    const original = name in texts ? Buffer.from(texts[name]) : fixture(name);
    const read = (bytes, options) => {
      const [reading] = readSource({ kind: 'bytes', name, bytes, companion: new Uint8Array(64) }, options);
      if (reading.kind === 'dataset') toSignal(reading, options);
      return reading;
    };
    const variables = [undefined, ...(read(original, {}).parts?.names ?? [])];
    const crashes = [];
    for (let seed = 1; seed <= rounds; seed++) {
      const random = generator(7919 * seed);
      try {
        read(damage(name, original, random), { variable: variables[seed % variables.length] });
      } catch (error) {
        if (!asRefusal(error)) crashes.push(`seed ${seed}: ${error.stack.split('\n', 2).join()}`);
      }
    }
    expect(crashes.slice(0, 3)).toEqual([]);
  },
  10_000 + 100 * rounds,
);
