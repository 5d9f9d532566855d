/** An object's header is a list of messages. Here are those that lead to its members and its attributes. */
import type { ByteReader } from '../binary/byte-reader';
import { leavesOfTree, recordsOfTree } from './btree';
import type { Hdf5File } from './file';
import { fractalHeap } from './heaps';

export const messageTypes = {
  dataspace: 1,
  linkInfo: 2,
  datatype: 3,
  fillValue: 5,
  link: 6,
  externalFiles: 7,
  layout: 8,
  filters: 11,
  attribute: 12,
  continuation: 16,
  symbolTable: 17,
  attributeInfo: 21,
} as const;

export interface Message {
  type: number;
  body: ByteReader;
  /** The body only says where the message is. */
  isShared: boolean;
}

export function messagesAt(file: Hdf5File, address: number | undefined): Message[] {
  const header = file.at(address);
  const isOld = header.uint(1) === 1;
  const flags = isOld ? 0 : file.at(address, 'OHDR').skip(1).uint(1);
  const blocks = [
    isOld
      ? header.from(header.at + 15).part(header.skip(7).uint(4))
      : header.part(header.skip(5 + (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0)).uint(1 << (flags & 3))),
  ];
  const padding = isOld ? 3 : flags & 4 ? 2 : 0;
  const messages: Message[] = [];
  for (const block of blocks) {
    while (block.left >= (isOld ? 5 : 4) + padding) {
      file.step();
      const [type, size, messageFlags] = [block.uint(isOld ? 2 : 1), block.uint(2), block.uint(1)];
      const body = block.skip(padding).part(size);
      if (type === messageTypes.continuation) {
        const [next, length] = [file.address(body), file.length(body)];
        blocks.push(isOld ? file.at(next).part(length) : file.at(next, 'OCHK').part(length - 8));
      } else messages.push({ type, body, isShared: (messageFlags & 2) !== 0 });
    }
  }
  return messages;
}

/** The body of a message, followed to the named type that it may be shared with. */
export function bodyOf(file: Hdf5File, messages: Message[], type: number): ByteReader | undefined {
  const message = messages.find((each) => each.type === type);
  const body = message?.body.from(0);
  if (!body || !message?.isShared) return body;
  const version = body.uint(1);
  const owner = file.address(body.skip(version === 1 ? 7 + file.lengthBytes : 1));
  return messagesAt(file, owner).find((each) => each.type === type && !each.isShared)?.body;
}

/** Messages of one type: those in the header and, where there are many, those in a heap that a B-tree indexes. */
function gathered(file: Hdf5File, messages: Message[], type: number, infoType: number): ByteReader[] {
  const own = messages.filter((each) => each.type === type && !each.isShared).map(({ body }) => body.from(0));
  const info = bodyOf(file, messages, infoType)?.skip(1);
  const isLink = type === messageTypes.link;
  const heap = info && file.address(info.skip(info.uint(1) & 1 ? (isLink ? 8 : 2) : 0));
  if (!info || heap === undefined) return own;
  const objectOf = fractalHeap(file, heap);
  return [...own, ...recordsOfTree(file, file.address(info)).flatMap((id) => objectOf(id.skip(isLink ? 4 : 0)) ?? [])];
}

export function attributeMessages(file: Hdf5File, messages: Message[]): ByteReader[] {
  return gathered(file, messages, messageTypes.attribute, messageTypes.attributeInfo);
}

/** A group's members by name. Soft and external links are not followed. */
export function membersOf(file: Hdf5File, messages: Message[]): [name: string, address: number][] {
  const members: [string, number][] = [];
  const add = (name: string, address: number | undefined) => address !== undefined && members.push([name, address]);
  for (const link of gathered(file, messages, messageTypes.link, messageTypes.linkInfo)) {
    const flags = link.skip(1).uint(1);
    const isHard = !(flags & 8) || link.uint(1) === 0;
    const name = link.text(link.skip((flags & 4 ? 8 : 0) + (flags & 16 ? 1 : 0)).uint(1 << (flags & 3)));
    if (isHard) add(name, file.address(link));
  }
  const table = bodyOf(file, messages, messageTypes.symbolTable);
  if (table) {
    const tree = file.address(table);
    const names = file.at(file.address(file.at(file.address(table), 'HEAP').skip(4 + 2 * file.lengthBytes)));
    for (const { child } of leavesOfTree(file, tree, file.lengthBytes)) {
      const node = file.at(child, 'SNOD').skip(2);
      for (let left = node.uint(2); left > 0; left--) {
        add(file.at(names.at + file.length(node)).terminatedText(), file.address(node));
        node.skip(24);
      }
    }
  }
  return members.sort(([a], [b]) => (a < b ? -1 : 1));
}
