/** What a column's heading says: its name, its unit, and whether it speaks of time. */

/** A unit of time as `size`/`per` of an axis unit, kept as a ratio of integers so that 1 ms makes exactly 1000 Hz. */
export interface AxisScale {
  unit: string;
  size: number;
  per: number;
}

const timeUnits: [spellings: RegExp, symbol: string, scale: AxisScale][] = [
  [/^(s|secs?|seconds?|sek|sekunden?|secondes?|segundos?|с|秒)$/i, 's', { unit: 's', size: 1, per: 1 }],
  [/^(ms|msecs?|millis|milli-?sec(ond)?s?|мс)$/i, 'ms', { unit: 's', size: 1, per: 1e3 }],
  [/^([uµμ]s|[uµμ]secs?|micros|micro-?sec(ond)?s?)$/i, 'µs', { unit: 's', size: 1, per: 1e6 }],
  [/^(ns|nsecs?|nanos|nano-?sec(ond)?s?)$/i, 'ns', { unit: 's', size: 1, per: 1e9 }],
  [/^(ps|picoseconds?)$/i, 'ps', { unit: 's', size: 1, per: 1e12 }],
  [/^(fs|femtoseconds?)$/, 'fs', { unit: 's', size: 1, per: 1e15 }],
  [/^(mins?|minutes?|minuten)$/i, 'min', { unit: 's', size: 60, per: 1 }],
  [/^(h|[Hh]rs?|[Hh]ours?|HOURS?)$/, 'h', { unit: 's', size: 3600, per: 1 }],
  [/^(d|days?|m?jd)$/i, 'day', { unit: 'day', size: 1, per: 1 }],
  [/^(wk|weeks?)$/i, 'week', { unit: 'week', size: 1, per: 1 }],
  [/^months?$/i, 'month', { unit: 'month', size: 1, per: 1 }],
  [/^(yrs?|years?|yyyy|jahr|année|annee|año)$/i, 'year', { unit: 'year', size: 1, per: 1 }],
];

const spelledUnits: [spellings: RegExp, symbol: string][] = [
  [/^volts?$/i, 'V'],
  [/^amp(ere)?s?$/i, 'A'],
  [/^watts?$/i, 'W'],
  [/^(hertz|hz)$/i, 'Hz'],
];

/** Symbols that are units wherever they stand, even with no space or brackets to set them off. */
const unitSymbol =
  /^([pnuµμmckMG]?(V|A|W|Hz|Pa|N|T|m|g|bar|Ω|Ohm)|dB\w{0,3}|°[CF]?|deg[CF]?|rad|K|%|rpm|ppm|psi|counts|(m|mm|rad|deg|°)\/s(\^?2|²)?)$/;

const timeWords =
  /^(time|times|timestamps?|stamp|datetime|date|elapsed|epoch|unix|unixtime|uptime|utc|zeit|zeitstempel|datum|temps|tiempo|tempo|tijd|tid|czas|čas|fecha|время|时间|時間|時刻)$/;

const isTimeWord = (word: string) => timeWords.test(word) || word === 't' || word === 'ts';

export function timeScale(unit: string): AxisScale | undefined {
  return timeUnits.find(([spellings]) => spellings.test(unit))?.[2];
}

/** "Volt" → "V", "(msec)" → "ms"; what is not known stays as written. */
export function unitSymbolOf(text: string): string {
  const unit = text.replace(/^[([](.*)[)\]]$/, '$1').trim();
  if (/^(-|utc|gmt|local|unix|epoch)$/i.test(unit)) return '';
  return [...timeUnits, ...spelledUnits].find(([spellings]) => spellings.test(unit))?.[1] ?? unit;
}

export function isUnit(text: string): boolean {
  const symbol = unitSymbolOf(text);
  return unitSymbol.test(symbol) || timeScale(symbol) !== undefined;
}

const unitWord =
  /^(milli|micro|nano|kilo|mega|centi)?(celsius|kelvin|fahrenheit|pascal|newton|met(er|re)|degree|radian|percent|strain|gauss|tesla|joule|lit(er|re)|gram|volt|amp|watt|count|sample|pixel|inche|pound|knot|mile|lumen|dollar|cycle|tick|unit)s?$/i;

/** A plain word where a unit might stand, such as "Trigger" or "filtered". Symbols are short, or have more than letters. */
export function isRemark(text: string): boolean {
  return /^[A-Za-z][a-z]{5,}$/.test(text) && !isUnit(text) && !unitWord.test(text);
}

/** "accelX_raw" → accel, x, raw. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** "time (ms)", "U[V]", "t / s" and "Zeit in s" lose their unit; "time_ms" keeps its name; "V(out)" has no unit. */
export function splitHeading(heading: string): { name: string; unit: string } {
  if (heading.length > 200) return { name: heading, unit: '' };
  const bracketed = /^(.*\S)(\s*)[([]([^()[\]]+)[)\]]$/.exec(heading);
  if (bracketed) {
    const [, name, space, inner] = bracketed;
    const unit = inner.replace(/^in /, '');
    const isProbe = /^(v|i|re|im|real|imag)$/i.test(name) && !space && !/^[muµk]?[VA]$/.test(unit);
    if (!isProbe && (isUnit(unit) || (space && /^\D\S{0,11}$/.test(unit) && !isRemark(unit))))
      return { name, unit: unitSymbolOf(unit) };
  }
  const divided = /^(.*?\S)(?:\s?\/\s?| in |, )(\S+)$/.exec(heading);
  if (divided && isUnit(divided[2]) && !isUnit(heading)) return { name: divided[1], unit: unitSymbolOf(divided[2]) };
  const suffix = /.[_ .]([^_ .]+)$/.exec(heading)?.[1] ?? '';
  const certain =
    (suffix.length > 1 && suffix !== 'min' && (!/^hr$/i.test(suffix) || namesTime(heading))) || /^[sVg]$/.test(suffix);
  return { name: heading, unit: certain && isUnit(suffix) ? unitSymbolOf(suffix) : '' };
}

/** The unit of time that a name holds: "millis", "timeMs", "YEAR". */
export function timeUnitIn(name: string): string | undefined {
  const words = wordsOf(name);
  const candidates = words.length === 1 ? words.filter((word) => !/^([dh]|fs|ps|min)$/.test(word)) : words.reverse();
  // Without a word of time, hr is a heart rate.
  return candidates.find((word) => timeScale(word) && (word !== 'hr' || words.some(isTimeWord)));
}

/** `plain` when the name can only mean the time axis, `possible` when it has a word of time in it. */
export function namesTime(name: string): 'plain' | 'possible' | undefined {
  const words = wordsOf(name);
  const hasTimeWord = words.some(isTimeWord);
  if (hasTimeWord && name !== 'T' && words.every((word) => isTimeWord(word) || timeScale(word))) return 'plain';
  return hasTimeWord || timeUnitIn(name) ? 'possible' : undefined;
}
