/** Code, prose and lists can fall into rows and columns too. They are left to the other readers. */
import { count, filledWidth, isValue, type SampleRow } from './sample';
import type { Separator } from './split';

function opensBracket(text: string): boolean {
  return (
    count([...text], (character) => '([{'.includes(character)) >
    count([...text], (character) => ')]}'.includes(character))
  );
}

/** The first cells rise from row to row, as time does. */
export function firstColumnRises(body: SampleRow[]): boolean {
  if (body.every(({ kinds }) => kinds[0] === 'stamp')) return true;
  const firsts = body.map(({ cells }) => Number(cells[0].text.replace(',', '.')));
  return body.length > 2 && firsts.every((value, at) => at === 0 || value > firsts[at - 1]);
}

/** A run of numbers that goes on from line to line, so that rising first cells mean nothing. */
function risesThroughout(body: SampleRow[]): boolean {
  const values = body.flatMap(({ cells }) => cells.filter(({ text }) => text).map(({ text }) => Number(text)));
  return values.every((value, at) => at === 0 || value > values[at - 1]);
}

/** Bare rows such as 1 2 3, 4 5 6, whose first column is no axis although it rises. */
export function isMatrix({ headed, body }: { headed: boolean; body: SampleRow[] }): boolean {
  return !headed && body[0].cells.length > 1 && risesThroughout(body);
}

export function isNotATable(above: SampleRow[], body: SampleRow[], headed: boolean, separator: Separator): boolean {
  const lead = above.findLast(({ role }) => role === 'content')?.line.trim() ?? '';
  const [first] = body;
  const words = first.cells.filter((_, at) => first.kinds[at] === 'text').map(({ text }) => text.slice(0, 200));
  if (/[=[{(]$/.test(lead) || (opensBracket(lead) && /[[{(]\s*[-+.\d]/.test(lead))) return true;
  if (opensBracket(words[0] ?? '') && first.kinds[0] === 'text' && !first.line.startsWith('"')) return true;
  if (separator === ' ' && words.some((word) => /^([-+*/^=<]|:=|<-|\[.*|.*[;(])$/.test(word))) return true;
  if (headed) return body.length < 2 && (separator === ' ' || first.cells.length < 2) && words.length > 0;
  if (body.length < 2) return true;

  const values = count(first.kinds, isValue);
  if (separator === ' ' && words.length > values && body.length < 5 && !first.kinds.includes('stamp')) return true;
  if (
    body.some(({ cells, kinds }) =>
      kinds.some(
        (kind, at) => kind === 'labelled' && first.cells[at]?.text.split(/[:=]/)[0] !== cells[at].text.split(/[:=]/)[0],
      ),
    )
  )
    return true;
  if (body.every(({ cells }) => cells.length === 1)) {
    return (
      above.every(({ role }) => role !== 'content') &&
      body.some(
        ({ cells, kinds }) => kinds[0] === 'text' || (cells[0].text.startsWith('(') && cells[0].text.includes(',')),
      )
    );
  }
  const numeric = body.filter(({ kinds }) => !kinds.includes('text'));
  const ragged = numeric.some(({ cells }) => cells.length !== numeric[0].cells.length);
  const commaEnded =
    separator === ',' &&
    filledWidth(first) === first.cells.length - 1 &&
    body.slice(0, -1).every(({ line }) => /,\s*$/.test(line));
  return (
    words.length === 0 &&
    (ragged || commaEnded) &&
    (body.length < 4 || filledWidth(first) < 2 || !firstColumnRises(body) || risesThroughout(body))
  );
}
