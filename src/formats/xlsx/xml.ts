/** As much of XML as a workbook needs: elements that do not nest in their own kind, attributes and entities. */

export interface XmlElement {
  attributes: string;
  content: string;
}

/** The elements of one name, under any prefix, in one pass over the text. */
export function* elements(xml: string, name: string): Generator<XmlElement> {
  const tag = new RegExp(`<(/?)(?:\\w{1,20}:)?${name}(?=[\\s/>])([^<>]*)>`, 'g');
  let open: { attributes: string; end: number } | undefined;
  for (let match; (match = tag.exec(xml));) {
    const [, closes, attributes] = match;
    if (!closes && attributes.endsWith('/')) yield { attributes, content: '' };
    else if (!closes) open = { attributes, end: tag.lastIndex };
    else if (open) {
      yield { attributes: open.attributes, content: xml.slice(open.end, match.index) };
      open = undefined;
    }
  }
}

export function contentOf(xml: string, name: string): string {
  for (const { content } of elements(xml, name)) return content;
  return '';
}

const attribute = /\s(?:\w{1,20}:)?(\w{1,40})=(?:"([^"]*)"|'([^']*)')/g;

export function attributesOf({ attributes }: XmlElement): Map<string, string> {
  const found = new Map<string, string>();
  for (let match; (match = attribute.exec(attributes));) found.set(match[1], unescaped(match[2] ?? match[3]));
  return found;
}

const entities = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

export function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi, (whole, code?: string, name?: string) =>
    code ? String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)) : (entities.get(name ?? '') ?? whole),
  );
}
