import type { Reviver } from '../../../index.js';
import { checkOptions, type OptionRules, temporal } from '../../../kit/index.js';

type TimeKind = 'datetime' | 'date' | 'time' | 'duration';

/** Which strings `dateReviver` turns into dates, and into what. */
export interface DateReviverOptions {
  /** What to revive. By default `['datetime', 'date']`. */
  kinds?: readonly TimeKind[];
  /** Only members with one of these keys, or with a key that matches one of these patterns. */
  keys?: readonly (string | RegExp)[];
  /** With `'date'`, a datetime that has an offset becomes a Date, which drops the offset and all past milliseconds. */
  as?: 'temporal' | 'date';
}

const DATE = String.raw`\d{4}-\d\d-\d\d`;
// Temporal would read a leap second as 59.
const CLOCK = String.raw`\d\d:\d\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const PATTERNS: Record<TimeKind, RegExp> = {
  datetime: new RegExp(String.raw`^${DATE}[T ]${CLOCK}(?:(Z|[+-]\d\d:\d\d)(\[[\w/:+-]+])?)?$`),
  date: new RegExp(`^${DATE}$`),
  time: /^\d\d:\d\d:[0-5]\d(?:\.\d{1,9})?$/,
  duration: /^-?P[\dT][\d.TYMWDHS]{1,80}$/,
};

const isListOf = (test: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);
const RULES: OptionRules = {
  kinds: {
    expected: "a list of 'datetime', 'date', 'time' and 'duration'",
    test: isListOf((kind) => Object.hasOwn(PATTERNS, kind as string)),
  },
  keys: {
    expected: 'a list of strings and patterns',
    test: isListOf((key) => typeof key === 'string' || key instanceof RegExp),
  },
  as: ['temporal', 'date'],
};

function build(kind: TimeKind, [text, offset, zone]: RegExpExecArray, asDate: boolean): unknown {
  const { Duration, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = temporal();
  if (kind !== 'datetime') return { date: PlainDate, time: PlainTime, duration: Duration }[kind].from(text);
  if (!offset) return PlainDateTime.from(text);
  const zoned = ZonedDateTime.from(zone ? text : `${text}[${offset === 'Z' ? 'UTC' : offset}]`);
  return asDate ? new Date(zoned.epochMilliseconds) : zoned;
}

/**
 * A reviver, for any codec, that turns ISO 8601 strings into Temporal values. What is no valid date stays a string.
 *
 * @example parse('{"at":"2021-03-04T05:06:07+02:00"}', { reviver: dateReviver() }) // { at: ZonedDateTime }
 */
export function dateReviver(options: DateReviverOptions = {}): Reviver {
  checkOptions(options, RULES, 'dateReviver');
  const { kinds = ['datetime', 'date'], keys } = options;
  return (key, value) => {
    if (typeof value !== 'string') return value;
    if (keys?.some((rule) => (typeof rule === 'string' ? rule === key : key.search(rule) >= 0)) === false) return value;
    for (const kind of kinds) {
      const match = PATTERNS[kind].exec(value);
      try {
        if (match) return build(kind, match, options.as === 'date');
      } catch {
        // It only looked like one, as 2021-02-30 does.
      }
    }
    return value;
  };
}
