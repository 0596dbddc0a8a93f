// Times as pandas writes them: counts from the epoch, or ISO text.

import { NDArray } from '../../../arrays/index.js';
import { type Kind, literalNumber } from '../../../kit/index.js';
import { plainDecimal } from '../../common/numbers/digits.js';
import {
  NANOSECONDS_A_DAY,
  NANOSECONDS_A_SECOND,
  pad,
  timeFields,
  wallNanoseconds,
} from '../../common/times/fields.js';
import { type DateUnit, type PandasOptions, PLACES } from '../options.js';

type Times = readonly (bigint | null)[];

const UNITS = ['ms', 'us', 'ns'] as const;

const lengthOf = (unit: DateUnit): bigint => 10n ** BigInt(9 - PLACES[unit]);
const floor = (value: bigint, step: bigint): bigint => value / step - (value % step < 0 ? 1n : 0n);

function exactUnit(times: Times): DateUnit {
  return UNITS.find((unit) => times.every((time) => (time ?? 0n) % lengthOf(unit) === 0n)) ?? 'ns';
}

function writeDatetimes(
  times: Times,
  isZoned: boolean,
  { dateUnit = exactUnit(times), dateFormat }: PandasOptions,
): unknown[] {
  const step = lengthOf(dateUnit);
  const counts = times.map((time) => (time === null ? null : floor(time, step)));
  if (dateFormat !== 'iso') return counts;
  return new NDArray(counts, undefined, `datetime64[${dateUnit}]`).flat((text) =>
    text && isZoned ? `${text}Z` : text,
  );
}

function writeDuration(time: bigint, { dateUnit, dateFormat }: PandasOptions): unknown {
  if (dateFormat !== 'iso') {
    // No reader could tell a finer unit from the size of a duration, so milliseconds get a fraction.
    if (dateUnit || time % lengthOf('ms') === 0n) return time / lengthOf(dateUnit ?? 'ms');
    return literalNumber((plainDecimal(`${time}e-6`, Infinity) as string).replace(/0+$/, ''));
  }
  const days = floor(time, NANOSECONDS_A_DAY);
  const rest = time - days * NANOSECONDS_A_DAY;
  const seconds = rest / NANOSECONDS_A_SECOND;
  const fraction = `.${pad(rest % NANOSECONDS_A_SECOND, 9)}`.replace(/(000)+$/, '').replace(/\.$/, '');
  return `P${days}DT${seconds / 3600n}H${(seconds / 60n) % 60n}M${seconds % 60n}${fraction}S`;
}

/** The cells of a datetime64 or timedelta64 array. */
export function writeTimes(array: NDArray, isZoned: boolean, options: PandasOptions): unknown[] {
  const { kind, unit } = array.type;
  const nanosecond = 10n ** 9n;
  const length = unit ? unit.attoseconds : nanosecond;
  if (!length || length % nanosecond) return writeTimes(array.withUnit(length ? 'ns' : 'D'), isZoned, options);
  const counts = new NDArray(array.data, undefined, 'timedelta64').flat() as Times;
  const times = counts.map((count) => (count === null ? null : count * (length / nanosecond)));
  if (kind === 'M') return writeDatetimes(times, isZoned, options);
  return times.map((time) => (time === null ? null : writeDuration(time, options)));
}

/** A Date or a Temporal value; any other as it is. */
export function writeTime(value: unknown, kind: Kind, options: PandasOptions): unknown {
  const fields = timeFields(value, kind);
  if (!fields || fields.type === 'time') return value;
  if (fields.type === 'timedelta') return writeDuration(fields.nanoseconds, options);
  const zone = fields.type === 'datetime' ? fields.zone : undefined;
  const time = wallNanoseconds(fields) - BigInt(zone?.offset ?? 0) * NANOSECONDS_A_SECOND;
  return writeDatetimes([time], zone !== undefined, options)[0];
}
