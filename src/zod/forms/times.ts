// Dates and Temporal values as ISO text. Each type takes only text that it holds whole: Temporal's own `from`
// would drop the time of a PlainDate and the offset of a PlainDateTime.

import type { Temporal } from 'temporal-polyfill';
import { plainDecimal } from '../../dialects/common/numbers/digits.js';
import { kindOf, tagOf } from '../../kit/index.js';
import { expected, type Form, type JsonSchema, Mismatch } from './form.js';
import { literalOf } from './numbers.js';

export interface TemporalClass {
  from(source: string | object): object;
}

interface TimeType {
  readonly what: string;
  readonly example: string;
  /** What is read. */
  readonly pattern: string;
  /** The format of RFC 3339 that it is written in, if there is one. */
  readonly format?: string;
  /** Turns text that fits the pattern into what `from` takes. */
  complete?(text: string): string;
  /** Takes off what `complete` puts back. */
  shorten?(text: string): string;
}

const YEAR = String.raw`(?:\d{4}|[+-]\d{6})`;
const DATE = String.raw`${YEAR}-\d\d-\d\d`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const DATE_TIME = `${DATE}[Tt ]${CLOCK}`;
const OFFSET = String.raw`(?:[Zz]|[+-]\d\d(?::?\d\d)?)`;
const NOTE = String.raw`(?:\[[^\]]+\])`;
const CALENDAR = String.raw`(?:\[u-ca=[\w-]+\])`;
const AMOUNT = String.raw`\d+(?:\.\d{1,9})?`;
const DURATION = String.raw`[+-]?P(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?`;

const INSTANT: TimeType = {
  what: 'a date and time with an offset',
  example: '2030-05-06T07:08:09Z',
  pattern: `${DATE_TIME}${OFFSET}${NOTE}{0,2}`,
  format: 'date-time',
};

const TIME_TYPES: Readonly<Record<string, TimeType>> = {
  'Temporal.Instant': INSTANT,
  'Temporal.ZonedDateTime': {
    what: 'a date and time with an offset or a zone',
    example: '2030-05-06T07:08:09+02:00',
    pattern: `${DATE_TIME}(?:${OFFSET}${NOTE}{0,2}|${NOTE}{1,2})`,
    complete: (text) => text.replace(/z$/i, 'Z[UTC]').replace(/[+-]\d\d(?::?\d\d)?$/, '$&[$&]'),
    // Most readers know only RFC 3339, so the brackets stay only where they say more than the offset.
    shorten: (text) => text.replace(/\+00:00\[UTC]$/, 'Z').replace(/\[[+-][\d:]+]$/, ''),
  },
  'Temporal.PlainDateTime': {
    what: 'a date and time without an offset',
    example: '2030-05-06T07:08:09',
    pattern: `${DATE_TIME}${CALENDAR}?`,
  },
  'Temporal.PlainDate': { what: 'a date', example: '2030-05-06', pattern: `${DATE}${CALENDAR}?`, format: 'date' },
  'Temporal.PlainTime': { what: 'a time without an offset', example: '07:08:09', pattern: CLOCK },
  'Temporal.PlainYearMonth': {
    what: 'a year and month',
    example: '2030-05',
    pattern: String.raw`${YEAR}-\d\d|${DATE}${CALENDAR}`,
  },
  'Temporal.PlainMonthDay': {
    what: 'a month and day',
    example: '05-06',
    pattern: String.raw`(?:--)?\d\d-\d\d|${DATE}${CALENDAR}`,
  },
  'Temporal.Duration': { what: 'a duration', example: 'P1DT2H', pattern: DURATION },
};

/** A dialect that guesses at times may have made another type of the text than the schema wants. */
function textOf(json: unknown): string | undefined {
  if (typeof json === 'string') return json;
  const kind = kindOf(json);
  return kind === 'date' || kind === 'temporal' ? ((json as Date).toJSON() ?? undefined) : undefined;
}

function withinRfc3339(text: string): string | Mismatch {
  if (/^\d[^[]*$/.test(text)) return text;
  return new Mismatch(`RFC 3339 cannot hold ${text}: it has the years 0000 to 9999 of the ISO calendar`);
}

function textForm(
  { what, example, pattern, format, complete = String, shorten = String }: TimeType,
  Class: TemporalClass,
): Form<object> {
  const grammar = new RegExp(`^(?:${pattern})$`);
  return {
    read(json) {
      let text = textOf(json);
      if (format === 'date' && text !== json) text = text?.replace(/T00:00:00$/, '');
      if (text === undefined || !grammar.test(text)) return expected(`${what}, such as "${example}"`, json);
      return Class.from(complete(text));
    },
    write: (value) => (format ? withinRfc3339(String(value)) : shorten(String(value))),
    // With a fraction, which is where dialects differ.
    sample: () => Class.from(complete(example.replace(':09', ':09.123456'))),
    describe: () => (format ? { type: 'string', format } : { type: 'string', pattern: grammar.source }),
  };
}

/** Also from a number of seconds, which is how pydantic 1 writes a timedelta. */
function durationForm(text: Form<object>, Class: TemporalClass): Form<object> {
  return {
    ...text,
    read(json, reading) {
      // Another implementation's goes by its fields, which its text would balance.
      if (tagOf(json) === 'Temporal.Duration') return Class.from(json as object);
      const literal = literalOf(json);
      if (literal === undefined) return text.read(json, reading);
      const [, sign, seconds] = /^(-?)(\d+(?:\.\d{1,9})?)0*$/.exec(plainDecimal(literal, 40) ?? '') ?? [];
      if (!seconds) return expected('seconds in whole nanoseconds', json);
      return (Class.from(`${sign}PT${seconds}S`) as Temporal.Duration).round({ largestUnit: 'days' });
    },
    // The format has no sign and no fractions.
    describe: (): JsonSchema => ({ type: 'string', anyOf: [{ format: 'duration' }, { pattern: `^${DURATION}$` }] }),
  };
}

/** The form for a class of any implementation of Temporal, by its prototype's tag. */
export function temporalForm(tag: string, Class: TemporalClass): Form<object> | undefined {
  const type = Object.hasOwn(TIME_TYPES, tag) ? TIME_TYPES[tag] : undefined;
  const form = type && textForm(type, Class);
  return form && tag === 'Temporal.Duration' ? durationForm(form, Class) : form;
}

export function dateForm(): Form<Date> {
  const usual = new RegExp(String.raw`^\d{4}-\d\d-(?:[01]\d|2[0-8])T${CLOCK}(?:Z|[+-]\d\d:\d\d)$`);
  const grammar = new RegExp(`^(${DATE})(?:[Tt ](${CLOCK})(${OFFSET})${NOTE}{0,2})?$`);

  function parseUnusual(text: string): Date | undefined {
    const [, day, clock = '00:00', zone = 'Z'] = grammar.exec(text) ?? [];
    // The engine takes February 30 for a day in March.
    if (!day || new Date(`${day}T00:00Z`).getUTCDate() !== Number(day.slice(-2))) return undefined;
    const offset = zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : 'Z';
    return new Date(`${day}T${clock}${offset}`);
  }

  return {
    read(json) {
      const text = textOf(json) ?? '';
      const date = usual.test(text) ? new Date(text) : parseUnusual(text);
      if (date && !Number.isNaN(date.getTime())) return date;
      const mismatch = expected(`${INSTANT.what}, such as "${INSTANT.example}"`, json);
      const isZoneless = new RegExp(`^${DATE_TIME}$`).test(text);
      return isZoneless ? new Mismatch(`${mismatch.message}; Temporal.PlainDateTime takes one without`) : mismatch;
    },
    write: (date) => (Number.isNaN(date.getTime()) ? new Mismatch('Invalid Date') : withinRfc3339(date.toISOString())),
    sample: () => new Date(0),
    describe: () => ({ type: 'string', format: 'date-time' }),
  };
}
