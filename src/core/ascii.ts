/** Character codes, for the scanners that make no string for each character. */
export const tab = 9;
export const lineFeed = 10;
export const carriageReturn = 13;
export const space = 32;
export const quote = 34;
export const hash = 35;
export const plus = 43;
export const minus = 45;
export const point = 46;
export const zero = 48;
export const lowerE = 101;
/** Set in a letter's code, it gives the lower case. */
export const lowerCaseBit = 0x20;
