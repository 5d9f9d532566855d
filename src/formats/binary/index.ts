/** Which binary format a file is, by its first bytes or else its name. No size in a header is believed beyond the size of the file. */
import { formatCount } from '../../core/format';
import { limits } from '../../core/limits';
import { info } from '../../core/note';
import type { ReadOptions } from '../../core/read-options';
import { Refusal } from '../../core/refusal';
import type { Dataset } from '../../core/signal';
import type { BytesSource } from '../../core/source';
import { looksLikeText } from '../decode';
import { parseHdf5 } from '../hdf5';
import { superblockOf } from '../hdf5/file';
import { isMat, parseMat } from '../mat';
import { isFromOctave, matlabVariables } from '../mat/from-hdf5';
import { parseSampleType } from '../sample-type';
import { variablesDataset } from '../stored/dataset';
import { storedStruct } from '../stored/stored';
import { isWorkbook, readWorkbook } from '../xlsx';
import { isNpy, parseNpz } from './npy';
import { readNpy } from './numpy-dataset';
import { readRaw } from './raw';
import { asciiAt } from './samples';
import { isSigmf, readSigmf } from './sigmf';
import { isSpiceRaw, readSpiceRaw } from './spice';
import { isWav, readWav } from './wav';
import { isZip, openZip } from './zip';

/** Formats that would give noise if read as raw samples, by their first bytes. */
const foreignFormats: [signature: RegExp, what: string, advice: string][] = [
  [/^\xd0\xcf.\xe0/, 'an old or encrypted Office document', 'Save it as .xlsx or CSV.'],
  [/^.\x8b[^ -~]/s, 'compressed with gzip', 'Unpack it first.'],
  [
    /^(PAR1|TDSm|CDF[^ -~]|Octave-1)/,
    'a Parquet, TDMS, classic netCDF or Octave binary file',
    'Save the data as CSV or .npy.',
  ],
  [/^(fLaC|OggS|ID3|FORM....AIF|....ftyp)/s, 'audio or video in a format other than WAV', 'Convert it to WAV.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8|%PDF)/, 'a picture or a PDF', 'Choose a file of samples.'],
];

const commonTypes = ['int16', 'float32', 'float64', 'int32', 'uint8', 'int16,iq', 'float32,iq'];

function readArchive({ bytes, name }: BytesSource, options: ReadOptions): Dataset {
  const archive = openZip(bytes, name);
  if (isWorkbook(archive)) return readWorkbook(archive, name, options);
  const variables = parseNpz(bytes, name, archive);
  if (variables.size > 0) return variablesDataset(storedStruct(variables), name, 'numpy archive', options);
  throw new Refusal(
    `${name} is a zip archive, but neither .npz nor .xlsx. Unpack it, or save the data as one of these.`,
  );
}

function readHdf5({ bytes, name }: BytesSource, options: ReadOptions): Dataset {
  const root = parseHdf5(bytes, name);
  return variablesDataset(isFromOctave(root) ? storedStruct(matlabVariables(root)) : root, name, 'HDF5', options);
}

/** Undefined for text. */
export function readBinary(source: BytesSource, options: ReadOptions): Dataset | undefined {
  const { bytes, name } = source;
  if (bytes.length > limits.fileBytes) {
    throw new Refusal(
      `${name} is larger than the limit of ${formatCount(limits.fileBytes / 2 ** 20)} MB. Save a part of it.`,
    );
  }
  const given = parseSampleType(options.as ?? '');
  if (isSigmf(name) && (source.companion || !given.format || !/data$/i.test(name))) return readSigmf(source, options);
  if (isSpiceRaw(asciiAt(bytes, 0, 2000))) return readSpiceRaw(source, options);
  if (isWav(bytes)) return readWav(source);
  if (isNpy(bytes)) return readNpy(source, options);
  if (isMat(bytes, name)) return variablesDataset(storedStruct(parseMat(bytes, name)), name, 'MAT-file', options);
  if (isZip(bytes)) return readArchive(source, options);
  if (superblockOf(bytes) !== undefined) return readHdf5(source, options);

  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';
  const implied =
    /^(c?[fisu](8|16|32|64)|[su]24)([bl]e)?$/.test(extension) && !/f8/.test(extension) ? extension : undefined;
  const type = given.format || !implied ? given : parseSampleType(implied);
  const isRawFile =
    type.format !== undefined && (implied !== undefined || /^(raw|pcm|bin|iq|sigmf-data)$/.test(extension));
  if (options.encoding || (looksLikeText(bytes) && !(isRawFile && !/^[-+\w\s.,;#]*$/.test(asciiAt(bytes, 0, 256)))))
    return undefined;

  if (type.format) {
    const dataset = readRaw(source, type.format, type, options.channels);
    if (type !== given) dataset.notes.unshift(info(`Read as ${dataset.form}, going by the extension .${extension}.`));
    return dataset;
  }
  const foreign = foreignFormats.find(([signature]) => signature.test(asciiAt(bytes, 0, 16)));
  if (foreign) throw new Refusal(`${name} is ${foreign[1]}, which cannot be read. ${foreign[2]}`);
  throw new Refusal(
    `${name} is a binary file in no format that is known here. If it holds raw samples, give their type with the “as” option.`,
    {
      remedies: commonTypes.map((as) => ({ label: `Read as ${as.replace(',iq', ' I/Q')}`, options: { as } })),
    },
  );
}
