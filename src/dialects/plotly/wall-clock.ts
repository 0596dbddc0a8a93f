// plotly.js knows no zones, so plotly.py gives it the wall clock of zoned times.

import { type Column, NDArray } from '../../arrays/index.js';
import { JsonError } from '../../index.js';
import { excerpt } from '../../kit/index.js';

const OFFSET = /^(?:UTC|GMT)?(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** The seconds in an offset such as `GMT+05:30`. */
function secondsOf(offset: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(offset) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** Gives the zone's offset at a second from the epoch. */
function offsetsOf(timeZone: string): (second: number) => number {
  if (OFFSET.test(timeZone)) return () => secondsOf(timeZone);
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (second) => secondsOf(format.format(second * 1000).replace(/.*\s/, ''));
}

/** The values of a column, with zoned times as the clock of their zone showed them. */
export function wallClock({ values, zone }: Column): NDArray {
  if (!zone || zone === 'UTC') return values;
  const perSecond = 10n ** 18n / (values.type.unit?.attoseconds as bigint);
  const counts = new NDArray(values.data, undefined, 'timedelta64').flat() as (bigint | null)[];
  try {
    const offsetAt = offsetsOf(zone);
    const shift = (count: bigint): bigint => {
      const second = count / perSecond - (count % perSecond < 0 ? 1n : 0n);
      return count + BigInt(offsetAt(Number(second))) * perSecond;
    };
    const shifted = counts.map((count) => (count === null ? null : shift(count)));
    return new NDArray(shifted, undefined, values.type);
  } catch (cause) {
    const problem = `Cannot tell what the clock showed in the zone ${excerpt(zone)}`;
    throw new JsonError('unsupported', problem, { remedy: "Write the column's values, which are in UTC.", cause });
  }
}
