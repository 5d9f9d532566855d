/** Finds the statement that gives a name its value at some point of a program, and all that may have changed it since. */
import { isModule } from '../syntax/vocabulary';
import { callsBetween } from './callees';
import type { Effect } from './effects';
import { contains, headOf, type Block, type Statement } from './outline';
import { countBefore, type Program } from './program';
import { effectsOf, isMutation, isChange, mutationBetween } from './name-effects';

/** Just before statement `index`, inside `block`. */
export interface Position {
  index: number;
  block: Block;
}

export interface Doubt {
  effect: Effect;
  /** Where the change stands, if that is why it cannot be followed. */
  within: Block['kind'] | undefined;
}

export interface History {
  origin: Effect | undefined;
  /** The block that keeps the origin from being certain. */
  barrier: Block | undefined;
  /** The type that it was declared with. */
  type: string | undefined;
  doubts: Doubt[];
}

/** The blocks round a statement that are not round the position, from the inside out. */
function blocksBetween(block: Block, position: Position): Block[] {
  const around = new Set<Block>();
  for (let each: Block | undefined = position.block; each; each = each.parent) around.add(each);
  const between: Block[] = [];
  for (let each = block; !around.has(each); each = each.parent!) between.push(each);
  return between;
}

export function enclosing(block: Block | undefined, kind: Block['kind']): Block | undefined {
  while (block && block.kind !== kind) block = block.parent;
  return block;
}

/** @param isFollowable Whether what a statement does over all the passes of its loop can be worked out. */
export function historyOf(
  name: string,
  position: Position,
  program: Program,
  isFollowable: (effect: Effect) => boolean,
): History {
  const { effects, owners } = effectsOf(name, program);
  const doubts: Doubt[] = [];
  const barriersOf = (effect: Effect): Block[] | undefined => {
    const { statement } = effect;
    if (effect.kind === 'assigns' && effect.assignment.isMacro) return [];
    const between = blocksBetween(
      effect.kind === 'parameter' || effect.kind === 'counter' ? statement.opens! : statement.block,
      position,
    );
    return between.some((block) => owners.has(block))
      ? undefined
      : between.filter(({ kind }) => kind !== 'plain' && kind !== 'class');
  };
  const first = countBefore(effects, ({ statement }) => statement.index >= position.index);
  let origin: Effect | undefined;
  let barrier: Block | undefined;
  let fallback: [Effect, Block] | undefined;

  for (let at = first - 1; at >= 0 && !origin; at--) {
    const effect = effects[at];
    const barriers = barriersOf(effect);
    if (!barriers || effect.kind === 'global' || barriers.some((block) => isOtherArm(block, position))) continue;
    const strongest =
      barriers.find(({ kind }) => kind === 'function') ?? barriers.find(({ kind }) => kind === 'loop') ?? barriers[0];
    const sets =
      effect.kind === 'assigns' ? !effect.assignment.update : effect.kind !== 'element' && effect.kind !== 'touches';
    if (effect.kind === 'shares') {
      const change = mutationBetween(effect.alias, effect.statement.index, position.index, program);
      if (change)
        doubts.push({ effect: { kind: 'touches', statement: change.statement, arraysOnly: true }, within: undefined });
    } else if (barriers.length === 1 && barriers[0] === effect.statement.block && isFollowable(effect)) {
      origin = effect.kind === 'assigns' ? { ...effect, kind: 'accumulates' } : effect;
    } else if (!strongest && !isMutation(effect)) origin = effect;
    else if (sets && strongest.kind === 'branch') [origin, barrier] = [effect, strongest];
    else {
      if (sets) fallback ??= [effect, strongest];
      doubts.push({ effect, within: strongest?.kind });
    }
  }
  // What only a loop or another function sets, such as a field in a constructor, is better than nothing.
  const isBare =
    !origin || (origin.kind === 'assigns' && origin.assignment.type !== undefined && !origin.assignment.value);
  const declaration = effects
    .slice(0, first)
    .findLast((effect) => effect.kind === 'assigns' && effect.assignment.type !== undefined && barriersOf(effect));
  if (isBare && fallback) [origin, barrier] = fallback;

  // Later statements count where they can run first: on the previous pass of a loop, or before a function is called.
  const isOutside = (block: Block): boolean => !origin || origin.statement.index < block.first;
  let loop: Block | undefined;
  for (let each = enclosing(position.block, 'loop'); each && isOutside(each); each = enclosing(each.parent, 'loop'))
    loop = each;
  const inFunction = enclosing(position.block, 'function');
  const seesOutside = inFunction && isOutside(inFunction) && !owners.has(inFunction);
  for (let at = first; at < effects.length && doubts.length < 20; at++) {
    const effect = effects[at];
    const isHoisted = !origin && effect.kind === 'function' && program.dialect.language !== 'python';
    if (!isHoisted && !seesOutside && !(loop && contains(loop, effect.statement.index))) continue;
    const barriers = barriersOf(effect);
    if (
      !barriers ||
      (inFunction &&
        contains(inFunction, effect.statement.index) &&
        !(loop && contains(loop, effect.statement.index)) &&
        !isHoisted &&
        effect.kind !== 'assigns')
    )
      continue;
    const isLater = !!inFunction && effect.statement.index > inFunction.last;
    if (!origin && barriers.length === 0 && (effect.kind === 'function' || (isLater && effect.kind === 'assigns')))
      origin = effect;
    else if (isChange(effect) && origin)
      doubts.push({ effect, within: loop && contains(loop, effect.statement.index) ? 'loop' : 'function' });
  }
  // A function that stands anywhere else may change it too, if one is called on the way.
  if (origin && origin.kind !== 'parameter' && origin.kind !== 'counter' && program.dialect.language !== 'matlab') {
    const { index, block } = origin.statement;
    const change = effects.find((effect) => {
      const { statement } = effect;
      const host = enclosing(statement.block, 'function');
      if (!host || !isChange(effect) || contains(host, index) || contains(host, position.index)) return false;
      return !!barriersOf(effect) && !blocksBetween(block, positionOf(statement)).some((each) => owners.has(each));
    });
    if (change && callsBetween(index, position.index, program)) doubts.push({ effect: change, within: 'function' });
  }
  // A MATLAB function sees none of the script's variables.
  if (
    program.dialect.language === 'matlab' &&
    seesOutside &&
    origin?.kind !== 'function' &&
    !effectsOf(name, program).sharers.has(inFunction)
  )
    origin = undefined;
  const loader = origin && loaderBetween(origin.statement.index, position.index, program);
  if (loader) doubts.push({ effect: { kind: 'replaces', statement: loader }, within: undefined });
  const type = declaration?.kind === 'assigns' ? declaration.assignment.type : undefined;
  return { origin, barrier, type, doubts: doubts.filter(({ effect }) => effect !== origin) };
}

const mostTried = 100;
const loaders = /^(load|eval|evalin|exec|source|include|run)\b(?!\s*[=.])/;

/** `from settings import *` can too, where the module is not a known library. */
function isLoader(head: string): boolean {
  const starred = /^from\s+(\w*)\S*\s+import\s*\*/.exec(head);
  return starred ? !isModule(starred[1]) : loaders.test(head);
}

/** A statement, such as MATLAB's `load data`, that can set any variable without naming it. */
function loaderBetween(after: number, before: number, program: Program): Statement | undefined {
  const words = { matlab: 'load eval evalin run', r: 'load eval source', python: 'exec from', julia: 'eval include' };
  const { language } = program.dialect;
  if (!(language in words)) return undefined;
  return words[language as keyof typeof words].split(' ').flatMap((word) => {
    const mentions = program.mentions.get(word) ?? [];
    const [first, end] = [after, before - 1].map((bound) => countBefore(mentions, ({ index }) => index > bound));
    return mentions.slice(first, Math.min(end, first + mostTried)).find((each) => isLoader(headOf(each))) ?? [];
  })[0];
}

/** Whether the block is an arm of the same if … else as one that holds the position, so that both cannot have run. */
function isOtherArm(block: Block, position: Position): boolean {
  for (let each: Block | undefined = position.block; each; each = each.parent) {
    if (each.chain && each.chain === (block.chain ?? block)) return !enclosing(each, 'loop');
  }
  return false;
}

export function positionOf({ index, block }: Statement): Position {
  return { index, block };
}
