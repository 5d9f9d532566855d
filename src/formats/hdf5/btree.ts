/** HDF5's two kinds of B-tree, each walked whole. */
import type { ByteReader } from '../binary/byte-reader';
import { bytesFor, type Hdf5File } from './file';

const deepest = 32;

/** Version 1: each leaf's child, with the key before it. */
export function* leavesOfTree(
  file: Hdf5File,
  address: number | undefined,
  keyBytes: number,
  depth = 0,
): Generator<{ key: ByteReader; child: number | undefined }> {
  if (depth > deepest) file.fail('an index in it is too deep');
  const node = file.at(address, 'TREE').skip(1);
  const [level, entries] = [node.uint(1), node.uint(2)];
  node.skip(2 * file.addressBytes);
  for (let entry = 0; entry < entries; entry++) {
    file.step();
    const [key, child] = [node.part(keyBytes), file.address(node)];
    if (level > 0) yield* leavesOfTree(file, child, keyBytes, depth + 1);
    else yield { key, child };
  }
}

/** Version 2: the records of all the nodes. */
export function recordsOfTree(file: Hdf5File, address: number | undefined): ByteReader[] {
  const header = file.at(address, 'BTHD').skip(2);
  const [nodeBytes, recordBytes, depth] = [header.uint(4), header.uint(2), header.uint(2)];
  const [root, rootCount] = [file.address(header.skip(2)), header.uint(2)];
  if (depth > deepest || recordBytes === 0) file.fail('an index in it cannot be read');

  // A pointer to a child counts its records and, above the leaves, all those below; each in the fewest bytes possible.
  const overhead = 10;
  let mostBelow = Math.floor((nodeBytes - overhead) / recordBytes);
  const countBytes = bytesFor(mostBelow);
  const totalBytes = [0];
  for (let level = 1; level <= depth; level++) {
    const pointer = file.addressBytes + countBytes + totalBytes[level - 1];
    const most = Math.floor((nodeBytes - overhead - pointer) / (recordBytes + pointer));
    mostBelow = (most + 1) * mostBelow + most;
    totalBytes.push(bytesFor(mostBelow));
  }

  const records: ByteReader[] = [];
  const visit = (at: number | undefined, count: number, level: number) => {
    const node = file.at(at, level > 0 ? 'BTIN' : 'BTLF').skip(2);
    for (let j = 0; j < count; j++) {
      file.step();
      records.push(node.part(recordBytes));
    }
    for (let j = 0; level > 0 && j <= count; j++) {
      visit(file.address(node), node.uint(countBytes), level - 1);
      node.skip(totalBytes[level - 1]);
    }
  };
  if (rootCount > 0) visit(root, rootCount, depth);
  return records;
}
