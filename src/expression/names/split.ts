/** Cuts source code into statements, in one pass that gets past whatever it cannot make sense of. */
import type { Language } from '../../core/language';
import type { Span } from '../../core/source';
import { hasBraces } from '../syntax/dialect';

/** `open` heads a block, `single` heads the one statement after it, and `close` is a closing brace. */
export interface Piece extends Span {
  role: 'statement' | 'open' | 'single' | 'close';
}

const firstWord = /[#\w]{0,20}/y;
const visible = /\S/g;
/** At the left margin, this begins a statement even if a bracket was left open above. */
const freshStart = /(?:def |function |[A-Za-z_]\w{0,80} (?:=|<-) )/y;
const control = /^(if|for|foreach|while|else|switch|match|loop)$/i;
const pythonHeader = /^(if|elif|else|for|while|def|class|with|try|except|finally|async)$/;
const cBlock = /^(struct|class|namespace|enum|union|typedef|extern|else|do|try|template|)$/;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** @param text With comments and the contents of strings blanked out. */
export function splitStatements(text: string, language: Language): Piece[] {
  const braced = hasBraces({ language, guessed: false }) || language === 'r';
  const pieces: Piece[] = [];
  let [start, last, depth, braces, keyword, assigns] = [-1, -1, 0, 0, '', false];
  const emit = (role: Piece['role'], at: number): void => {
    if (start >= 0 && last >= start) pieces.push({ role, start, end: last + 1 });
    else if (role !== 'statement' || pieces.at(-1)?.role === 'single') pieces.push({ role, start: at, end: at });
    [start, depth, braces, assigns] = [-1, 0, 0, false];
  };
  const nextVisible = (at: number): number => matchAt(visible, text, at)?.index ?? text.length;

  const opensBlock = (): boolean => {
    if (!braced || braces > 0) return false;
    const head = last < start ? '' : text.slice(Math.max(start, last - 300), last + 1);
    if (head.endsWith('=>') || /(\bfunction\b|\bfunc\b|\] ?(?=\())[^{}]*\)[\s\w:>-]*$/.test(head)) return true;
    if (depth > 0) return head.endsWith(')');
    if (control.test(keyword)) return true;
    return !assigns && keyword !== 'return' && (language !== 'c' || head.includes(')') || cBlock.test(keyword));
  };
  const continues = (next: number): boolean => {
    const mark = text[last];
    if (keyword.startsWith('#') || language === 'python') return mark === '\\';
    if (language === 'fortran') return mark === '&';
    if (language === 'matlab' || /\+\+|--/.test(text.slice(last - 1, last + 1))) return false;
    if ('+-*/=^&|?'.includes(mark) || (braced && (mark === ',' || text.startsWith('=>', last - 1)))) return true;
    return braced && (language === 'r' ? /^\{/ : /^([.*/?:{=&|]|[-+][^-+])/).test(text.slice(next, next + 2));
  };

  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\n' || character === '\r') {
      const next = nextVisible(at);
      const isAtMargin = text[next - 1] === '\n' || text[next - 1] === '\r';
      if (start >= 0 && (depth > 0 ? isAtMargin && matchAt(freshStart, text, next) : !continues(next)))
        emit('statement', at);
      at = next - 1;
      continue;
    }
    if (character <= ' ' || character === '\ufeff') continue;
    if (start < 0) {
      [start, keyword] = [at, matchAt(firstWord, text, at)![0]];
      const next =
        keyword === 'else' || keyword === 'const' || keyword === 'var' ? nextVisible(at + keyword.length) : 0;
      if (language === 'go' && next && text[next] === '(') {
        [start, at] = [-1, next];
        continue;
      }
      if (braced && keyword === 'else' && !/^(\{|if\b)/.test(text.slice(next, next + 3))) {
        last = at += 3;
        emit('single', at);
        continue;
      }
    }
    if (keyword.startsWith('#')) {
      last = at;
      continue;
    }
    const isPythonColon = character === ':' && language === 'python' && pythonHeader.test(keyword);
    const isLabel =
      character === ':' &&
      braced &&
      /^(case|default|public|private|protected)$/.test(keyword) &&
      !assigns &&
      text[at + 1] !== ':' &&
      text[at - 1] !== ':';
    const inHeader = /^(for|if)$/.test(keyword) && (language === 'go' || depth > 0);
    if (character === ';' && !inHeader && (depth === 0 || (braced && language !== 'rust' && braces === 0)))
      emit('statement', at);
    else if (depth === 0 && (isLabel || (character === ',' && language === 'matlab' && keyword !== 'function')))
      emit('statement', at);
    else if (character === '$' && language === 'latex') emit('statement', at);
    else if (depth === 0 && isPythonColon) emit('open', at);
    else if (character === '{' && opensBlock()) emit('open', at);
    else if (character === '}' && braced && braces === 0) {
      emit('statement', at);
      emit('close', at);
    } else if (language === 'matlab' && text.startsWith('...', at)) {
      while (at < text.length && text[at] !== '\n') at++;
    } else {
      last = at;
      if (character === '=' || (character === '<' && text[at + 1] === '-')) assigns ||= depth === 0;
      else if (character === '\\' && text.startsWith('begin{cases}', at + 1)) depth++;
      else if ('([{'.includes(character)) [depth, braces] = [depth + 1, braces + Number(character === '{')];
      else if (')]}'.includes(character) || (character === '\\' && text.startsWith('end{cases}', at + 1))) {
        [depth, braces] = [Math.max(0, depth - 1), Math.max(0, braces - Number(character === '}'))];
        const takesOne =
          language === 'fortran' ? /^if$/i.test(keyword) : braced && !/go|rust/.test(language) && control.test(keyword);
        if (character !== ')' || depth > 0 || !takesOne) continue;
        const next = nextVisible(at + 1);
        if (!/^(\{|then\b)/i.test(text.slice(next, next + 5))) emit('single', at);
      }
    }
  }
  emit('statement', text.length);
  return pieces;
}
