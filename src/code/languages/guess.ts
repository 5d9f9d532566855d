/** The language of text that came with none. */
import { languageOf, type Language } from '../../core/language';

/** What gives a language away, the surest first. A language may come again further down, with weaker marks. */
const marks: [Language, RegExp][] = [
  ['latex', /^[^"']*\\[a-zA-Z]{2}|\^\{|^\$[^\d]/],
  // One line that ends in its domain, which only mathematics allows.
  [
    'plain',
    /^[^\n"'#]{1,400} (?:on [[(][^\n,]{1,40},[^\n,]{1,40}[\])]|for (?![^\n]* in )[^\n<:;]{1,40}<[^\n<:;]{1,9}<[^\n<:;\]]{1,40})$/,
  ],
  [
    'fortran',
    /\(\/[^*/]|^[ \t]*(?:real|integer|complex|double precision)\b[^\n=<]{0,80}::|^[ \t]*data +\w[^\n/=]{0,40}\/|\d_[dsw]p\b|[^&]&[ \t]*$|\.(?:lt|gt|le|ge|eq)\.|^[ \t]*end ?do\b/im,
  ],
  [
    'python',
    /\b(?:np|numpy|scipy|torch|pd|tf|jnp|plt|sympy)\.\w|\bPiecewise\(|\blambda\b[\w ,=.]{0,80}:|\bdef \w|^(?:import [\w.]+(?: as \w+)?$|from [\w.]+ import )|^>>> /m,
  ],
  [
    'rust',
    /\bvec!|\blet mut\b|(?:\b|[\d_])f(?:32|64)\b|\[\s*[iu](?:8|16|32|64)\s*[;\]]|[\d_][iu](?:8|16|32|64)\b|\bas [iu]\d|\blet \w+ = \[[^\n,;]{1,40};|::new\(|\bfn \w/,
  ],
  ['go', /\[[\w.]{0,40}\](?:float|u?int|byte|complex)\d*\s*\{|\b(?:math|cmplx)\.[A-Z]|\bfunc \w/],
  [
    'csharp',
    /\bnew\s*\[\]|\breadonly \w+\[\] \w+ =|\bstackalloc\b|\b(?:sbyte|ushort|decimal)\b|\[,\]|\bvar \w+ = new (?:[a-z]|List<)|\bbyte\[\] [A-Z][a-z]|\bnew \w+\[\][^;]{0,200}\dm\b|\bMath[Ff]?\.[A-Z][a-z]|\bunchecked\(|\[\] \w+ = \[/,
  ],
  ['java', /\b(?:double|float|int) \w{1,80} ?[=(].{0,200}\bMath\./],
  [
    'javascript',
    /\b(?:Float|Int|Uint|BigInt|BigUint)\d+(?:Clamped)?Array\b|\b(?:const|let|var) [\w$]+\s*(?::[^=\n]{1,40})?=|\bMath\.[a-z]|\bexport default\b|more items?\b|=>|===|\bfunction \w{1,80}\(.{0,200}\{|\bArray\.from\(/,
  ],
  [
    'java',
    /\b(?:double|float|int|short|long|byte|Complex)(?:\[\])+\s*[\w{]|\bnew [A-Za-z]\w*[[(<]|\bfinal \w|ArrayOf\(|\b(?:List\.of|Arrays\.asList)\(/,
  ],
  ['javascript', /\bMath\./],
  [
    'c',
    /#[ \t]*(?:define|include)\b|\bstd::|\w_t\b[ )]|\(u?int\d+_t,|\bM_(?:PI|E)\b|\b(?:float|double|int|short|long|char|auto|const|static|void)[ *]+\w+\s*[[{=(;]|\((?:float|double|int|short)\)|\w +\w+(?:\[\w{0,40}\])+\s*=\s*\{|\b(?:sin|cos|tan|exp|log|pow|sqrt|fabs|fmod)f\(|\.\d{0,20}f(?![\w-])/,
  ],
  [
    'python',
    /\b(?:c?math|signal)\.[a-z]|\b(?:array|tensor|range)\(|\bdtype=|: [lL]ist\[|\] ?\* ?\d+ ?\+ ?\[|\] ?\+ ?\[[^\n\]]{1,40}\] ?\* ?\d|\bself\.\w|^\w+ = -?[\d.]+, -?[\d.]+(?:, -?[\d.]+)*\r?\n\w+ = |\bNone\b|^[ \t]*(?:for|while|if) .*:$/m,
  ],
  ['rust', /\)\.(?:sin|cos|tan|exp|ln|sqrt|abs|pow[if])\(|\w\.(?:sin|cos|tan|exp|ln|sqrt|abs|pow[if])\(/],
  ['r', /(?<![\w.*+/-]|[*+/-] )c\([^()]{0,200},|^[ \t]*[\w.]+ <- |%%|\bseq\(|\bfunction ?\(/m],
  ['julia', /\b(?:Float|U?Int|ComplexF)\d+[[}]|\d ?im\b|\d\/\/\d|\w\.\(|->| \.[-+] |^@\. /],
  // An assignment of numbers parted by spaces or semicolons, a transpose, a handle, or an element-wise operator.
  [
    'matlab',
    /=\s*\[\s*[-+]?[\d.][\w.+-]{0,40}(?:[ \t]+-?[\d.[a-z]|\s*;)[^=]*\]'?\s*;|\]\.?'[ \t]*;?[ \t]*$|\b(?:zeros|ones|randn?)\(\w+ ?,|\w\(\[[-\d.]+ +-?\d|@ ?\(|\.[*^/]|~=|;[ \t]{0,80}%|\blinspace\(|^[ \t]*end(?:for|if|function)?;?$/m,
  ],
  ['fortran', /\d\.?d[-+]?\d/i],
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

/** By its Markdown fence, or by how its two ends look; 'plain' if nothing shows. */
export function guessLanguage(whole: string): Language {
  const text = whole.trim();
  const fence = /^(?:```|~~~)[ {]?([\w+#]+)/.exec(text.slice(0, sampled))?.[1];
  const fenced = fence ? languageOf({ name: '', language: fence }) : 'plain';
  if (fenced !== 'plain') return fenced;
  const ends = text.length > 2 * sampled ? text.slice(0, 1.5 * sampled) + text.slice(-sampled / 2) : text;
  // Comments say anything.
  const code = ends.replace(/\/\*.*?\*\/|(\/\/|[#%]) .*/g, (_, mark?: string) => (mark === '%' ? mark : ''));
  return marks.find(([, mark]) => mark.test(code))?.[0] ?? (continuesWithDots(code) ? 'matlab' : 'plain');
}
