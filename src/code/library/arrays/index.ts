/** The arrays and the linear algebra of numpy, scipy and MATLAB. */
import type { Builtin } from '../builtin';
import { attributes } from './attributes';
import { calculus } from './calculus';
import { choosing } from './choosing';
import { creation } from './creation';
import { extremes } from './extremes';
import { indexTricks } from './index-tricks';
import { interpolation } from './interpolation';
import { joining } from './joining';
import { linearAlgebra } from './linear-algebra';
import { matrices } from './matrices';
import { movingStatistics } from './moving';
import { numberTypes } from './number-types';
import { padding } from './padding';
import { polynomials } from './polynomials';
import { products } from './products';
import { ranges } from './ranges';
import { rearranging } from './rearranging';
import { reductions } from './reductions';
import { searching } from './searching';
import { shaping } from './shaping';
import { sizes } from './sizes';
import { sorting } from './sorting';
import { special } from './special';

export const arrays: Builtin[] = [
  ...attributes,
  ...calculus,
  ...choosing,
  ...creation,
  ...extremes,
  ...indexTricks,
  ...interpolation,
  ...joining,
  ...linearAlgebra,
  ...matrices,
  ...movingStatistics,
  ...numberTypes,
  ...padding,
  ...polynomials,
  ...products,
  ...ranges,
  ...rearranging,
  ...reductions,
  ...searching,
  ...shaping,
  ...sizes,
  ...sorting,
  ...special,
];
