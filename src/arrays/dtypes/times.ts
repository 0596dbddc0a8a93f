// datetime64 and timedelta64: counts of a unit, to and from ISO 8601 text. Attoseconds hold every unit exactly.

import { kindOf } from '../../codec/kinds.js';
import { toInteger, toLongInteger } from '../numbers.js';

export const NOT_A_TIME: bigint = -(2n ** 63n);

const SECOND = 10n ** 18n;
const DAY = 86_400n * SECOND;
/** The calendar repeats every 400 years, which lets `Date` stand in for years far past its range. */
const DAYS_IN_CYCLE = 146_097n;

/** Each unit's length, unless that varies, and how much of `-MM-DDThh:mm:ss.fff…` it shows. */
const UNITS: Readonly<Record<string, readonly [bigint | undefined, number]>> = {
  Y: [undefined, 0],
  M: [undefined, 3],
  W: [7n * DAY, 6],
  D: [DAY, 6],
  h: [3600n * SECOND, 9],
  m: [60n * SECOND, 12],
  s: [SECOND, 15],
  ms: [10n ** 15n, 19],
  us: [10n ** 12n, 22],
  ns: [10n ** 9n, 25],
  ps: [10n ** 6n, 28],
  fs: [1000n, 31],
  as: [1n, 34],
};

const DATE_TIME =
  /^([+-]?\d{3,30})(?:-(\d\d)(?:-(\d\d)(?:[T ]([01]\d|2[0-3])(?::([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,18}))?)?)?(?:Z|([+-])(\d\d):?(\d\d)(?:\[[\w/+:-]+\])?)?)?)?)?$/;
const DURATION =
  /^(-?)P(?=.)(?:(\d{1,20})W)?(?:(-?\d{1,20})D)?(?:T(?=.)(?:(\d{1,20})H)?(?:(\d{1,20})M)?(?:(\d{1,20})(?:\.(\d{1,18}))?S)?)?$/;

export interface TimeUnit {
  /** Such as `'ms'` or `'10s'`. */
  readonly name: string;
  /** `undefined` for years and months. */
  readonly attoseconds: bigint | undefined;
  readonly months: bigint;
  readonly shown: number;
}

export function parseUnit(text: string): TimeUnit | undefined {
  const [, steps = '1', base = ''] = /^([1-9]\d{0,8})?(\w+)$/.exec(text) ?? [];
  if (!Object.hasOwn(UNITS, base)) return undefined;
  const [length, shown] = UNITS[base] as [bigint | undefined, number];
  return {
    name: steps === '1' ? base : text,
    attoseconds: length && length * BigInt(steps),
    months: BigInt(steps) * (base === 'Y' ? 12n : 1n),
    shown,
  };
}

function floorDivide(value: bigint, divisor: bigint): [quotient: bigint, remainder: bigint] {
  const remainder = ((value % divisor) + divisor) % divisor;
  return [(value - remainder) / divisor, remainder];
}

/** As NumPy prints it: to the unit's precision, and without a zone. */
export function spellDateTime(count: bigint, { attoseconds, months, shown }: TimeUnit): string {
  let year: bigint;
  let rest: string;
  if (attoseconds) {
    const [seconds, fraction] = floorDivide(count * attoseconds, SECOND);
    const [cycles, inCycle] = floorDivide(seconds, DAYS_IN_CYCLE * 86_400n);
    const text = new Date(Number(inCycle) * 1000).toISOString();
    year = cycles * 400n + BigInt(text.slice(0, 4));
    rest = text.slice(4, 20) + String(fraction).padStart(18, '0');
  } else {
    const [years, month] = floorDivide(count * months, 12n);
    year = 1970n + years;
    rest = `-${String(month + 1n).padStart(2, '0')}`;
  }
  const yearText = year < 0 ? `-${String(-year).padStart(3, '0')}` : String(year).padStart(4, '0');
  return yearText + rest.slice(0, shown);
}

function clock(hours = '0', minutes = '0', seconds = '0', fraction = ''): bigint {
  return (BigInt(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds)) * SECOND + BigInt(fraction.padEnd(18, '0'));
}

function exactly(amount: bigint, unit: bigint): bigint | undefined {
  return amount % unit === 0n ? amount / unit : undefined;
}

function readDateTime(text: string, unit: TimeUnit): bigint | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const [, yearText, monthText = 1, day = 1, hours, minutes, seconds, fraction, sign, zoneHours, zoneMinutes] = match;
  const years = BigInt(yearText as string) - 1970n;
  const month = Number(monthText) - 1;
  const [cycles, inCycle] = floorDivide(years, 400n);
  const date = new Date(Date.UTC(1970 + Number(inCycle), month, Number(day)));
  if (date.getUTCMonth() !== month) return undefined;
  const time = clock(hours, minutes, seconds, fraction) - (sign === '-' ? -1n : 1n) * clock(zoneHours, zoneMinutes);
  const days = cycles * DAYS_IN_CYCLE + BigInt(date.getTime() / 86_400_000);
  if (unit.attoseconds) return exactly(days * DAY + time, unit.attoseconds);
  return time === 0n && Number(day) === 1 ? exactly(years * 12n + BigInt(month), unit.months) : undefined;
}

/** pandas puts the sign on the days alone, as in `P-1DT23H`. */
function readDuration(text: string, unit: TimeUnit): bigint | undefined {
  const match = DURATION.exec(text);
  if (!match || !unit.attoseconds) return undefined;
  const [, sign, weeks = 0, days = 0, ...time] = match;
  const length = (BigInt(weeks) * 7n + BigInt(days)) * DAY + clock(...(time as []));
  return exactly(sign ? -length : length, unit.attoseconds);
}

/** The count that stands for a value exactly, if there is one. */
export function toTimeCount(value: unknown, isDuration: boolean, unit: TimeUnit | undefined): bigint | undefined {
  const kind = kindOf(value);
  const given = kind === 'date' ? Date.prototype.toJSON.call(value) : kind === 'temporal' ? String(value) : value;
  if (given === null || given === 'NaT') return NOT_A_TIME;
  const givenCount = isDuration ? toLongInteger(given) : unit && toInteger(given);
  if (givenCount !== undefined || typeof given !== 'string') return givenCount;
  const count = unit && (isDuration ? readDuration(given, unit) : readDateTime(given, unit));
  return count === NOT_A_TIME ? undefined : count;
}

/** A count in another unit, if it is exact there. A duration in months has no length in seconds. */
export function convertCount(
  count: bigint,
  isDuration: boolean,
  from: TimeUnit | undefined,
  to: TimeUnit,
): bigint | undefined {
  if (count === NOT_A_TIME || !from) return count;
  if (from.attoseconds && to.attoseconds) return exactly(count * from.attoseconds, to.attoseconds);
  if (!from.attoseconds && !to.attoseconds) return exactly(count * from.months, to.months);
  return isDuration ? undefined : readDateTime(spellDateTime(count, from), to);
}
