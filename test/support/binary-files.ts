/** A WAV file around `data` (hex), with an odd-sized chunk before it. */
export function wavFile(
  data,
  { tag = 1, channels = 1, bits = 16, rate = 8000, extensible = false, size = undefined } = {},
) {
  const chunk = (id, body, stated = body.length) => {
    const head = Buffer.from(`${id}    `);
    head.writeUInt32LE(stated, 4);
    return Buffer.concat([head, body, Buffer.alloc(id === 'data' ? 0 : body.length % 2)]);
  };
  const format = Buffer.alloc(extensible ? 40 : 16);
  format.writeUInt16LE(extensible ? 0xfffe : tag, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt16LE((channels * bits) / 8, 12);
  format.writeUInt16LE(bits, 14);
  if (extensible) format.writeUInt16LE(tag, 24);
  const chunks = [
    chunk('fmt ', format),
    chunk('LIST', Buffer.from('odd')),
    chunk('data', Buffer.from(data, 'hex'), size),
  ];
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

/** A version 1 .npy file around `data` (hex). */
export function npyFile(descr, shape, data, fortranOrder = 'False') {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortranOrder}, 'shape': ${shape}, }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`, 'latin1');
  return Buffer.concat([start, Buffer.from(data, 'hex')]);
}
