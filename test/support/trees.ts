import { parseProgram } from '../../src/code/languages';

const hidden = new Set(['kind', 'start', 'end', 'at', 'message']);

/** A tree in brackets, with the fields that are set in the order of their names. */
export function sketch(node): string {
  if (Array.isArray(node) || node instanceof Float64Array) return `[${Array.from(node, sketch).join(' ')}]`;
  if (typeof node !== 'object') return String(node);
  if (node.kind === 'name') return node.name;
  if (node.kind === 'number')
    return `${node.exact ?? node.value}${node.imaginary ? 'i' : ''}${node.type ? `:${node.type}` : ''}`;
  if (node.kind === 'text') return JSON.stringify(node.value);
  if (node.kind === 'expression') return sketch(node.expression);
  if (node.kind === 'group') return sketch(node.inner);
  if (node.kind === 'binary')
    return `(${sketch(node.left)} ${node.style === 'dotted' ? '.' : ''}${node.operator} ${sketch(node.right)})`;
  if (node.kind === 'unary') return `(${node.operator} ${sketch(node.operand)})`;
  if (node.kind === 'member') return `${sketch(node.object)}.${node.name}`;
  if (node.kind === 'assign') return `(${sketch(node.target)} ${node.operator ?? ''}= ${sketch(node.value)})`;
  if (node.kind === 'call') {
    const args = node.args.map(({ name, value }) => (name ? `${name}=` : '') + sketch(value));
    return `${sketch(node.callee)}${node.broadcasts ? '.' : ''}(${args.join(', ')})`;
  }
  const fields = Object.entries(node)
    .filter(([key, value]) => !hidden.has(key) && value && value.length !== 0)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([key, value]) => (value === true ? key : `${key}:${sketch(value)}`));
  return `${node.kind ?? ''}{${fields.join(' ')}}`;
}

export const sketchOf = (text, language, options = {}) =>
  parseProgram(text, { language, ...options })
    .body.map(sketch)
    .join('; ');
