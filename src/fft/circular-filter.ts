import type { Complex } from '../core/samples';
import { swapped, type Heap, type Split, type Transform } from './heap';

/**
 * Makes the function that convolves its data circularly with `response`, in place, and returns the sum of the
 * data as it was. The response is overwritten with its spectrum, and must stay in the heap.
 */
export function circularFilter(heap: Heap, transform: Transform, response: Split) {
  const { length } = transform;
  const top = heap.top;
  transform.run(response, heap.allocate(transform.workBytes));
  heap.top = top;
  heap.scale(response, length, 1 / length);

  return (data: Split, work: number): Complex => {
    transform.run(data, work);
    const sum = heap.complexAt(data, 0);
    heap.multiply(data, response, data, length);
    transform.run(swapped(data), work);
    return sum;
  };
}
