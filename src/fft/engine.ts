/**
 * The one heap, made on first use, and the cache of built plans. Their tables lie at the bottom of the heap,
 * and each call takes its buffers from above them and gives them back.
 */
import { bluestein } from './bluestein';
import { Heap, type Transform } from './heap';
import { stashArea } from './layout';
import { checkLength } from './lengths';
import { mixedRadix } from './mixed-radix';
import { describePlan } from './planner';
import { rader } from './rader';
import { evenReal, oddReal, type RealTransform } from './real';

/** Once the tables pass this size, the next new plan empties the cache: it holds at most this and one plan. */
export const cacheBytes = 32 * 2 ** 20;

let current: Heap | undefined;
const complexPlans = new Map<number, Transform>();
const realPlans = new Map<number, RealTransform>();

function forgetPlans(): void {
  complexPlans.clear();
  realPlans.clear();
  if (current) current.top = stashArea.end;
}

/** Drops the engine's memory and plans, for the garbage collector to take. The next transform starts afresh. */
export function releaseMemory(): void {
  forgetPlans();
  current = undefined;
}

/** Runs `use`, and frees whatever it allocated. */
export function withHeap<Result>(use: (heap: Heap) => Result): Result {
  const heap = (current ??= new Heap());
  const top = heap.top;
  try {
    return use(heap);
  } finally {
    heap.top = top;
  }
}

function build(heap: Heap, length: number): Transform {
  const { algorithm, radices } = describePlan(length);
  const inner = mixedRadix(heap, radices);
  if (algorithm === 'mixed-radix') return inner;
  return algorithm === 'rader' ? rader(heap, inner) : bluestein(heap, length, inner);
}

function addPlan<Plan>(plans: Map<number, Plan>, length: number, make: (heap: Heap) => Plan): Plan {
  checkLength(length);
  current ??= new Heap();
  if (current.top > cacheBytes) forgetPlans();
  const plan = make(current);
  plans.set(length, plan);
  return plan;
}

/** Call this before `withHeap`. The result is good until the next plan is asked for. */
export function complexTransform(length: number): Transform {
  return complexPlans.get(length) ?? addPlan(complexPlans, length, (heap) => build(heap, length));
}

/** Call this before `withHeap`. The result is good until the next plan is asked for. */
export function realTransform(length: number): RealTransform {
  return (
    realPlans.get(length) ??
    addPlan(realPlans, length, (heap) =>
      length % 2 === 0 ? evenReal(heap, build(heap, length / 2)) : oddReal(heap, build(heap, length)),
    )
  );
}
