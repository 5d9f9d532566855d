/** Which texts go to the reader of tables before anything else. Only their two ends are looked at. */
import { guessLanguage } from '../code/languages';
import { languageOf, maskComments } from '../core/language';
import type { Span, TextSource } from '../core/source';
import type { Pasted } from '../formats/printout/pasted';
import { isDataFile } from '../formats/text-kinds';

/** The lines of the text with whatever is in brackets left out. */
function linesOutsideBrackets(text: string): string[] {
  let depth = 0;
  let outside = '';
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth = Math.max(0, depth - 1);
    else if (depth === 0) outside += character;
  }
  return outside.split(/[\r\n]+/);
}

export function mayBeTable(source: TextSource, span: Span, opening: Pasted): boolean {
  const language = languageOf(source);
  if (language !== 'plain' && language !== 'json') return false;
  if (/^[\s[,]*\{\s*"/.test(opening.text)) return true;
  if (isDataFile(source)) return true;
  if (language === 'json') return /"\s*:/.test(opening.text);

  const text = maskComments(opening.text, guessLanguage(opening.text));
  const ending = source.text.slice(Math.max(span.start, span.end - 200), span.end);
  // A list in brackets that ends the text, or that runs over several lines, is no table.
  if (/[\d.\s][\]}][\s\]});]*$/.test(ending) && !/^[\d\s]*\[\d+ rows x/m.test(ending)) return false;
  if (/(?:[[{]|\bc\()[\s[{]{0,80}[-+]?\.?\d[^\]})\n]{0,400}\n/.test(text)) return false;
  const hasRows = linesOutsideBrackets(text).some(
    (line) => !/[=#]|<-/.test(line) && /(?:^|[,;\t |"])[-+]?\.?\d/.test(line),
  );
  return hasRows || !/[[{(=]/.test(text) || (span.end - span.start > text.length && !/[[{(]\s*[-+]?\.?\d/.test(text));
}
