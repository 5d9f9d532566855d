/** An expression as it was understood, in plain notation with explicit operators. The `formula` option reads it back. */
import type { Rules } from '../../code/languages/rules';
import { findBare, findBuiltin, customaryModules } from '../../code/library/table';
import type { Machine } from '../../code/run/machine';
import type { BinaryOperator, Expression, Syntax } from '../../code/syntax/tree';
import { dottedName } from '../../code/syntax/walk';

/** Text, and how tightly it binds. */
type Printed = [text: string, level: number];

const level = { range: 0, or: 1, and: 2, bits: 3, comparison: 4, sum: 5, product: 6, sign: 7, power: 8, atom: 9 };
// prettier-ignore
const levels = new Map<BinaryOperator, number>([
  ['||', level.or], ['&&', level.and], ['|', level.bits], ['&', level.bits], ['+', level.sum], ['-', level.sum],
  ['*', level.product], ['/', level.product], ['^', level.power],
  ...(['<', '<=', '>', '>=', '==', '!='] as const).map((operator) => [operator, level.comparison] as const),
]);

const bracketed = ([text, own]: Printed, least: number): string => (own < least ? `(${text})` : text);
const atom = (text: string): Printed => [text, level.atom];

export function formulaText(root: Expression, text: string, rules: Rules, machine: Machine): string {
  const asWritten = ({ start, end }: Expression, own = level.atom): Printed => [
    text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, ' '),
    own,
  ];

  function combined(link: Syntax<'binary'>, left: Printed): Printed {
    const { operator, style } = link;
    const right = print(link.right);
    const quotient = `${bracketed(left, level.product)}/${bracketed(right, level.product + 1)}`;
    const scale = `2^${bracketed(right, level.atom)}`;
    if (operator === 'div' || machine.meanings.get(link) === 'integer division') return atom(`trunc(${quotient})`);
    if (operator === '//') return atom(`floor(${quotient})`);
    if (operator === '%' || operator === 'xor')
      return atom(`${operator === 'xor' ? 'xor' : rules.floorsRemainder ? 'mod' : 'rem'}(${left[0]}, ${right[0]})`);
    if (operator === '<<') return atom(`(${bracketed(left, level.product)}*${scale})`);
    if (operator === '>>') return atom(`floor(${bracketed(left, level.product)}/${scale})`);
    const own = levels.get(operator);
    if (own === undefined) return asWritten(link, level.range);
    const before = own === level.bits ? level.sum : own + Number(own === level.power || own === level.comparison);
    const after = own === level.bits ? level.sum : own + Number(!(operator === '*' && style === 'joined'));
    return [
      `${bracketed(left, before)}${own < level.product ? ` ${operator} ` : operator}${bracketed(right, after)}`,
      own,
    ];
  }

  function named(node: Expression): Printed {
    const name = dottedName(node);
    if (name === undefined) return asWritten(node);
    const [head, ...members] = name.split('.');
    const isOwn = machine.definitions.has(head) || machine.parameters.has(head) || machine.undefinedNames.has(head);
    const entry = isOwn
      ? undefined
      : members.length
        ? findBuiltin(rules.language, [customaryModules.get(head) ?? head, ...members].join('.'))
        : findBare(rules.language, name);
    return atom((entry?.isAttribute && entry.spell?.([])) || name);
  }

  function called(node: Syntax<'call'>): Printed {
    const { callee, args } = node;
    const meaning = machine.meanings.get(node);
    const entry = typeof meaning === 'object' ? meaning : undefined;
    const order = entry?.parameters.replaceAll('?', '').split(', ') ?? [];
    const sorted = args.toSorted((a, b) => order.indexOf(a.name ?? '') - order.indexOf(b.name ?? ''));
    const [first] = args;
    if (first?.value.kind === 'comprehension')
      return atom(`${dottedName(callee)?.replace(/.*\./, '')}(${print(first.value)[0]})`);
    const receiver = callee.kind === 'member' && isMethod(callee) ? [print(callee.object)[0]] : [];
    if (entry?.spell) return atom(entry.spell([...receiver, ...sorted.map(({ value }) => print(value)[0])]));
    if (entry || dottedName(callee) === undefined) return asWritten(node);
    return atom(
      `${dottedName(callee)}(${args.map(({ name, value }) => (name ? `${name}=` : '') + print(value)[0]).join(', ')})`,
    );
  }

  /** `x.sin()`, as against `np.sin(x)`. */
  function isMethod({ object }: Syntax<'member'>): boolean {
    const head = dottedName(object)?.split('.')[0];
    return (
      head === undefined ||
      machine.definitions.has(head) ||
      machine.undefinedNames.has(head) ||
      (rules.language === 'rust' && !/^(std|f32|f64|Complex)$/.test(head))
    );
  }

  // prettier-ignore
  function print(node: Expression): Printed {
    switch (node.kind) {
      case 'number': return [`${node.value}${node.imaginary ? 'i' : ''}`, node.value < 0 ? level.sum : level.atom];
      case 'name': case 'member': return named(node);
      case 'macro': return atom(node.name);
      case 'group': return print(node.inner);
      case 'call': return called(node);
      case 'conditional': return atom(`where(${[node.test, node.then, node.otherwise].map((part) => print(part)[0]).join(', ')})`);
      case 'cast': return /^(u?int|short|long|char|unsigned|[iu]\d)/.test(node.type.name) ? atom(`trunc(${print(node.value)[0]})`) : print(node.value);
      case 'block': return node.result && node.body.length === 0 ? print(node.result) : asWritten(node);
      case 'lambda': {
        const [only] = node.definition.body;
        return node.definition.body.length === 1 && only.kind === 'return' && only.value ? print(only.value) : asWritten(node);
      }
      case 'comprehension': {
        const clauses = node.clauses.map(({ target, over }) => ` for ${print(target)[0]} in ${print(over)[0]}`);
        return node.clauses.some(({ conditions }) => conditions.length) ? asWritten(node) : [print(node.element)[0] + clauses.join(''), level.range];
      }
      case 'range': return node.closed ? [[node.from, node.step, node.to].flatMap((part) => (part ? bracketed(print(part), level.sum) : [])).join(':'), level.range] : asWritten(node, level.range);
      case 'unary': {
        const operand = print(node.operand);
        if (node.operator === '-') return [`-${bracketed(operand, level.product)}`, Math.min(level.sign, Math.max(operand[1], level.product))];
        if (node.operator === '!') return [`${bracketed(operand, level.sum)} == 0`, level.comparison];
        return node.operator === '~' ? asWritten(node, level.sign) : operand;
      }
      case 'binary': {
        // A long sum leans to the left, so its spine is walked in a loop.
        const links = [node];
        for (let { left } = node; left.kind === 'binary'; left = left.left) links.push(left);
        return links.reduceRight((left, link) => combined(link, left), print(links.at(-1)!.left));
      }
      default: return asWritten(node);
    }
  }
  return print(root)[0];
}
