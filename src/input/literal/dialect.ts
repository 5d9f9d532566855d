import { languageOf, type Language } from '../../core/language';

/** What gives a language away, the surest first. */
const marks: [Language, RegExp][] = [
  [
    'fortran',
    /\(\/[^*/]|^[ \t]*(?:real|integer|complex|double precision)\b[^\n=<]{0,80}::|^[ \t]*data +\w[^\n/=]{0,40}\/|\d_[dsw]p\b|[^&]&[ \t]*$/im,
  ],
  [
    'rust',
    /\bvec!|\blet mut\b|\[\s*[fiu](?:8|16|32|64)\s*[;\]]|[\d_](?:f32|f64|[iu](?:8|16|32|64))\b|\bas [fiu]\d|\blet \w+ = \[[^\n,;]{1,40};|::new\(/,
  ],
  ['go', /\[[\w.]{0,40}\](?:float|u?int|byte|complex)\d*\s*\{/],
  [
    'csharp',
    /\bnew\s*\[\]|\breadonly \w+\[|\bstackalloc\b|\b(?:sbyte|ushort|decimal)\b|\[,\]|\bvar \w+ = new (?:[a-z]|List<)|\bbyte\[\] [A-Z][a-z]|\bnew \w+\[\][^;]{0,200}\dm\b/,
  ],
  [
    'javascript',
    /\b(?:Float|Int|Uint|BigInt|BigUint)\d+(?:Clamped)?Array\b|\b(?:const|let|var) [\w$]+\s*(?::[^=\n]{1,40})?=|\bMath\.[a-z]|\bexport default\b|more items?\b|=>/,
  ],
  [
    'java',
    /\b(?:double|float|int|short|long|byte|Complex)(?:\[\])+\s*[\w{]|\bnew [A-Za-z]\w*[[(<]|\bfinal \w|\b(?:List\.of|Arrays\.asList)\(/,
  ],
  [
    'c',
    /#[ \t]*(?:define|include)\b|\bstd::|\w_t\b[ )]|\bM_PI\b|\b(?:float|double|int|short|long|char|auto|const|static)[ *]+\w+\s*[[{=]|\((?:float|double|int|short)\)|\w +\w+(?:\[\w{0,40}\])+\s*=\s*\{/,
  ],
  [
    'python',
    /\b(?:np|numpy|torch|math|pd|tf|jnp)\.\w|\b(?:array|tensor)\(|\bdtype=|: [lL]ist\[|^import \w|\] ?\* ?\d+ ?\+ ?\[|\] ?\+ ?\[[^\n\]]{1,40}\] ?\* ?\d/m,
  ],
  ['r', /(?<![\w.*+/-]|[*+/-] )c\([^()]{0,200},|^[ \t]*[\w.]+ <- /m],
  ['julia', /\b(?:Float|U?Int|ComplexF)\d+[[}]|\dim\b|\d\/\/\d/],
  // An assignment of numbers parted by spaces or semicolons, a transpose, or a line continued with dots.
  [
    'matlab',
    /=\s*\[\s*[-+]?[\d.][\w.+-]{0,40}(?:[ \t]+-?[\d.[a-z]|\s*;)[^=]*\]'?\s*;|\]\.?'[ \t]*;?[ \t]*$|\b(?:zeros|ones)\(\w+,/m,
  ],
];

/** numpy shows three values on each side of its dots, and breaks a line only when it is long. */
function continuesWithDots(text: string): boolean {
  if (!text.includes('...')) return false;
  const line = /^(.*[^\s.].*?)\.\.\.[ \t]*(?:%.*)?\r?\n\s*[^\s\])}]/m.exec(text)?.[1];
  if (line === undefined) return false;
  const values = line.replace(/ +(?=[+-][\d.]+(?:e[+-]\d+)?j)/g, '').match(/[^\s,[]+/g)?.length;
  return !(line.length > 30 && values === 3 && /^\s*\[/.test(line));
}

const sampled = 600;

/** The language of text that came with none, by its Markdown fence or by how its two ends look. */
export function guessLanguage(original: string, tidied: string): Language {
  const fence = /^\s*(?:```|~~~)[ {]?([\w+#]+)/.exec(original.slice(0, sampled))?.[1];
  const fenced = fence ? languageOf({ name: '', language: fence }) : 'plain';
  if (fenced !== 'plain') return fenced;
  const text = tidied.trim();
  const ends = text.length > 2 * sampled ? text.slice(0, 1.5 * sampled) + text.slice(-sampled / 2) : text;
  // Comments say anything.
  const code = ends.replace(/\/\*.*?\*\/|(?:\/\/|[#%]) .*/g, '');
  return marks.find(([, mark]) => mark.test(code))?.[0] ?? (continuesWithDots(code) ? 'matlab' : 'plain');
}
