// Dates and Temporal values as ISO text. Each type takes only text that it holds whole: Temporal's own `from`
// would drop the time of a PlainDate and the offset of a PlainDateTime.

import { NANOSECONDS_A_DAY, NANOSECONDS_A_SECOND } from '../../dialects/common/times/fields.js';
import { kindOf, tagOf } from '../../kit/index.js';
import { expected, type Form, type JsonSchema, Mismatch, type Reading } from './form.js';
import { literalOf } from './numbers.js';
import { durationLength, epochClock, fromHttpDate } from './time-spellings.js';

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
  /** Whether it is a point in time, and so needs an offset. */
  readonly isExact?: boolean;
  /** What a date and time has beyond this type, where one stands for it. */
  readonly surplus?: RegExp;
  /** Turns text that fits the pattern into what `from` takes. */
  complete?(text: string): string;
  /** Takes off what `complete` puts back. */
  shorten?(text: string): string;
}

const YEAR = String.raw`(?:\d{4}|[+-]\d{6})`;
const DATE = String.raw`${YEAR}-\d\d-\d\d`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?`;
const DATE_TIME = `${DATE}[Tt ]${CLOCK}`;
const OFFSET = String.raw`(?:[Zz]|[+-]\d\d(?::?\d\d|:\d\d:[0-5]\d)?)`;
const NOTE = String.raw`(?:\[[^\]]+\])`;
const CALENDAR = String.raw`(?:\[u-ca=[\w-]+\])`;
const AMOUNT = String.raw`\d+(?:\.\d{1,9})?`;
const DURATION = String.raw`[+-]?P(?:\d+Y)?(?:\d+M)?(?:\d+W)?(?:\d+D)?(?:T(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?`;

/** Temporal's own patterns overflow the stack on a text of megabytes. */
const LONGEST_TIME = 1000;
const WITHOUT_OFFSET = new RegExp(`^${DATE_TIME}$`);

const INSTANT: TimeType = {
  isExact: true,
  what: 'a date and time with an offset',
  example: '2030-05-06T07:08:09Z',
  pattern: `${DATE_TIME}${OFFSET}${NOTE}{0,2}`,
  format: 'date-time',
};

const TIME_TYPES: Readonly<Record<string, TimeType>> = {
  'Temporal.Instant': INSTANT,
  'Temporal.ZonedDateTime': {
    isExact: true,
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
  'Temporal.PlainDate': {
    what: 'a date',
    example: '2030-05-06',
    pattern: `${DATE}${CALENDAR}?`,
    format: 'date',
    surplus: /T00:00:00Z?$/,
  },
  'Temporal.PlainTime': {
    what: 'a time without an offset',
    example: '07:08:09',
    pattern: CLOCK,
    surplus: /^1970-01-01T(?=[\d:.]+$)/,
  },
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
function textOf(json: unknown): string {
  if (typeof json === 'string') return json.length > LONGEST_TIME ? '' : json;
  const kind = kindOf(json);
  return kind === 'date' || kind === 'temporal' ? ((json as Date).toJSON() ?? '') : '';
}

/** ISO text for this type, if the value is a time in any spelling. */
function isoText(json: unknown, { isExact, surplus }: TimeType, reading: Reading): string {
  const clock = epochClock(json, reading);
  const text = clock ?? fromHttpDate(textOf(json));
  if (text !== json && typeof json === 'string') reading.looseFits++;
  if (isExact) return clock || (reading.options.assumeUtc && WITHOUT_OFFSET.test(text)) ? `${text}Z` : text;
  return surplus && text !== json ? text.replace(surplus, '') : text;
}

function noTime(json: unknown, { what, example, isExact }: TimeType, { isPydantic, options }: Reading): Mismatch {
  const { message } = expected(`${what}, such as "${example}"`, json);
  if (isExact && WITHOUT_OFFSET.test(textOf(json))) {
    const option = isPydantic ? ', and assumeUtc takes it as UTC' : '';
    return new Mismatch(`${message}; Temporal.PlainDateTime takes one without${option}`);
  }
  const lacksUnit = isPydantic && !options.temporal?.endsWith('seconds') && literalOf(json) !== undefined;
  return new Mismatch(lacksUnit ? `${message}; for a number, set temporal to 'seconds' or 'milliseconds'` : message);
}

function withinRfc3339(text: string): string | Mismatch {
  if (/^\d[^[]*$/.test(text)) return text;
  return new Mismatch(`RFC 3339 cannot hold ${text}: it has the years 0000 to 9999 of the ISO calendar`);
}

function textForm(type: TimeType, Class: TemporalClass): Form<object> {
  const { example, pattern, format, complete = String, shorten = String } = type;
  const grammar = new RegExp(`^(?:${pattern})$`);
  return {
    read(json, reading) {
      const text = isoText(json, type, reading);
      return grammar.test(text) ? Class.from(complete(text)) : noTime(json, type, reading);
    },
    write: (value) => (format ? withinRfc3339(String(value)) : shorten(String(value))),
    // With a fraction, which is where dialects differ.
    sample: () => Class.from(complete(example.replace(':09', ':09.123456'))),
    describe: () => (format ? { type: 'string', format } : { type: 'string', pattern: grammar.source }),
  };
}

/** Balanced up to days, as Python's timedelta is. */
function durationFields(nanoseconds: bigint): object {
  const seconds = Number((nanoseconds % NANOSECONDS_A_DAY) / NANOSECONDS_A_SECOND);
  const fraction = Number(nanoseconds % NANOSECONDS_A_SECOND);
  return {
    days: Number(nanoseconds / NANOSECONDS_A_DAY),
    hours: Math.trunc(seconds / 3600),
    minutes: Math.trunc(seconds / 60) % 60,
    seconds: seconds % 60,
    milliseconds: Math.trunc(fraction / 1e6),
    microseconds: Math.trunc(fraction / 1e3) % 1e3,
    nanoseconds: fraction % 1e3,
  };
}

function durationForm(text: Form<object>, Class: TemporalClass): Form<object> {
  return {
    ...text,
    read(json, reading) {
      // Another implementation's goes by its fields, which its text would balance.
      if (tagOf(json) === 'Temporal.Duration') return Class.from(json as object);
      const length = durationLength(json, reading);
      if (length !== undefined) {
        if (typeof json === 'string' && !json.includes('P')) reading.looseFits++;
        return Class.from(durationFields(length));
      }
      // Temporal would take pydantic's years for those of the calendar.
      const isText = literalOf(json) === undefined && !(reading.isPydantic && /^[+-]?P\d/.test(textOf(json)));
      return isText ? text.read(json, reading) : expected('a duration in whole nanoseconds', json);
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
    const [hours = '00', minutes = '00', seconds = '0'] = zone.match(/\d\d/g) ?? [];
    const sign = zone.startsWith('-') ? '-' : '+';
    return new Date(Date.parse(`${day}T${clock}${sign}${hours}:${minutes}`) - Number(sign + seconds) * 1000);
  }

  return {
    read(json, reading) {
      const text = isoText(json, INSTANT, reading);
      const date = usual.test(text) ? new Date(text) : parseUnusual(text);
      return date && !Number.isNaN(date.getTime()) ? date : noTime(json, INSTANT, reading);
    },
    write: (date) => (Number.isNaN(date.getTime()) ? new Mismatch('Invalid Date') : withinRfc3339(date.toISOString())),
    sample: () => new Date(0),
    describe: () => ({ type: 'string', format: 'date-time' }),
  };
}
