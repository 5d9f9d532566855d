/** Every family of built-ins. Where two entries have one name in a language, a test fails. */
import type { Builtin } from './builtin';
import { windows } from './windows';

export const families: Builtin[][] = [windows];
