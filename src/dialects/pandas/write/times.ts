// Times as pandas writes them: counts from the epoch, or ISO text.

import { type Column, type Frame, NDArray } from '../../../arrays/index.js';
import { type Kind, kindOf, literalNumber, tagOf } from '../../../kit/index.js';
import { plainDecimal } from '../../common/numbers/digits.js';
import {
  NANOSECONDS_A_DAY,
  NANOSECONDS_A_SECOND,
  pad,
  timeFields,
  wallNanoseconds,
} from '../../common/times/fields.js';
import { type DateUnit, type PandasOptions, PLACES } from '../options.js';
import { type Origin, originOf } from '../origins.js';

type Times = readonly (bigint | null)[];

export interface TimeOptions extends PandasOptions {
  /** Without `dateUnit`: the unit of all the epoch datetimes in the document. A finer time gets a fraction. */
  readonly epochUnit?: DateUnit | undefined;
}

const UNITS = ['s', 'ms', 'us', 'ns'] as const;
const NANOSECONDS = { s: NANOSECONDS_A_SECOND, ms: 1_000_000n, us: 1000n, ns: 1n };

const floor = (value: bigint, step: bigint): bigint => value / step - (value % step < 0 ? 1n : 0n);

/** The coarsest unit, from `least` on, that loses no digit. */
function exactUnit(times: Times, least: DateUnit = 'ms'): DateUnit {
  const holds = (unit: DateUnit): boolean => times.every((time) => (time ?? 0n) % NANOSECONDS[unit] === 0n);
  return UNITS.slice(UNITS.indexOf(least)).find(holds) ?? 'ns';
}

function writeCount(time: bigint, unit: DateUnit): unknown {
  if (time % NANOSECONDS[unit] === 0n) return time / NANOSECONDS[unit];
  return literalNumber((plainDecimal(`${time}e${PLACES[unit] - 9}`, Infinity) as string).replace(/0+$/, ''));
}

/** A table has no choice, so its ISO text says nothing about what the owner wants elsewhere. */
function isIso({ dateFormat }: PandasOptions, { isoUnit, field }: Origin): boolean {
  return dateFormat ? dateFormat === 'iso' : isoUnit !== undefined && !field;
}

function writeDatetimes(times: Times, isZoned: boolean, options: TimeOptions, origin: Origin): unknown[] {
  const { dateUnit, epochUnit = origin.epochUnit ?? 'ms' } = options;
  const countsOf = (unit: DateUnit): Times =>
    times.map((time) => (time === null ? null : floor(time, NANOSECONDS[unit])));
  if (!isIso(options, origin))
    return dateUnit
      ? [...countsOf(dateUnit)]
      : times.map((time) => (time === null ? null : writeCount(time, epochUnit)));
  const shown = dateUnit ?? exactUnit(times, origin.isoUnit);
  // A far date may show nanoseconds that 64 bits cannot count, so those are added as zeros.
  const unit = shown === 'ns' ? exactUnit(times, 'us') : shown;
  const end = (unit === shown ? '' : '000') + (isZoned ? 'Z' : '');
  return new NDArray(countsOf(unit), undefined, `datetime64[${unit}]`).flat((text) => text && `${text}${end}`);
}

function writeDuration(time: bigint, options: PandasOptions, origin: Origin): unknown {
  const { dateUnit } = options;
  // No reader could tell a finer unit from the size of a duration, so milliseconds get a fraction.
  if (!isIso(options, origin))
    return dateUnit ? time / NANOSECONDS[dateUnit] : writeCount(time, origin.epochUnit ?? 'ms');
  const days = floor(time, NANOSECONDS_A_DAY);
  const rest = time - days * NANOSECONDS_A_DAY;
  const seconds = rest / NANOSECONDS_A_SECOND;
  const fraction = `.${pad(rest % NANOSECONDS_A_SECOND, 9)}`.replace(/(000)+$/, '').replace(/\.$/, '');
  return `P${days}DT${seconds / 3600n}H${(seconds / 60n) % 60n}M${seconds % 60n}${fraction}S`;
}

/** The times in the array's own unit. */
function countsIn({ data }: NDArray): (bigint | null)[] {
  return new NDArray(data, undefined, 'timedelta64').flat() as (bigint | null)[];
}

function nanosecondsIn(array: NDArray): Times {
  const { unit } = array.type;
  const nanosecond = 10n ** 9n;
  const length = unit ? unit.attoseconds : nanosecond;
  if (!length || length % nanosecond) return nanosecondsIn(array.withUnit(length ? 'ns' : 'D'));
  const step = length / nanosecond;
  return countsIn(array).map((count) => (count === null ? null : count * step));
}

/** The cells of a datetime64 or timedelta64 column. */
export function writeTimes(column: Column, options: TimeOptions): unknown[] {
  const { values } = column;
  const origin = originOf(column);
  const unit = options.dateUnit ?? options.epochUnit ?? origin.epochUnit ?? 'ms';
  if (values.dtype === `datetime64[${unit}]` && !isIso(options, origin)) return countsIn(values);
  const times = nanosecondsIn(values);
  if (values.type.kind === 'M') return writeDatetimes(times, column.zone !== undefined, options, origin);
  return times.map((time) => (time === null ? null : writeDuration(time, options, origin)));
}

/** A Date or a Temporal value; any other as it is. */
export function writeTime(value: unknown, kind: Kind, options: TimeOptions): unknown {
  const fields = timeFields(value, kind);
  if (!fields || fields.type === 'time') return value;
  if (fields.type === 'timedelta') return writeDuration(fields.nanoseconds, options, {});
  const zone = fields.type === 'datetime' ? fields.zone : undefined;
  const time = wallNanoseconds(fields) - BigInt(zone?.offset ?? 0) * NANOSECONDS_A_SECOND;
  return writeDatetimes([time], zone !== undefined, options, {})[0];
}

/** The unit that the Temporal datetimes among these values need, if there are any. */
export function unitOfValues(values: readonly unknown[]): DateUnit | undefined {
  const fractions = values
    .filter((value) => kindOf(value) === 'temporal')
    .flatMap((value) => {
      const fields = tagOf(value) === 'Temporal.Duration' ? undefined : timeFields(value, 'temporal');
      return fields?.type === 'datetime' ? BigInt(fields.nanosecond) : [];
    });
  return fractions.length ? exactUnit(fractions) : undefined;
}

/**
 * The one unit that holds all the epoch datetimes of a frame. There is none if it has no such times, or if its
 * columns were read in different units: those go back as they came.
 */
export function unitOfFrame({ levels, data }: Frame, options: PandasOptions): DateUnit | undefined {
  const read = new Set<DateUnit>();
  const needed = new Set<DateUnit | undefined>();
  for (const column of options.dateUnit ? [] : [...levels, ...data]) {
    const { values } = column;
    const origin = originOf(column);
    if (values.type.kind === 'O') needed.add(unitOfValues(values.data as unknown[]));
    if (values.type.kind !== 'M' || isIso(options, origin)) continue;
    const least = origin.epochUnit ?? 'ms';
    const unit = values.dtype === `datetime64[${least}]` ? least : exactUnit(nanosecondsIn(values), least);
    (origin.epochUnit ? read : needed).add(unit);
  }
  needed.delete(undefined);
  return needed.size === 0 && read.size > 1 ? undefined : UNITS.findLast((unit) => read.has(unit) || needed.has(unit));
}
