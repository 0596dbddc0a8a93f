import { Temporal as AllCalendars } from 'temporal-polyfill/full';
import { isPlainObject, tag, tagOf, temporal } from '../../kit/index.js';
import { expectText } from './scalars.js';
import { keyOfClass, type Tag, type Tags } from './tag.js';

const CLASSES = [
  'Instant',
  'ZonedDateTime',
  'PlainDateTime',
  'PlainDate',
  'PlainTime',
  'PlainYearMonth',
  'PlainMonthDay',
  'Duration',
] as const;
const FRACTIONS = ['milliseconds', 'microseconds', 'nanoseconds'];
const DURATION_FIELDS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds', ...FRACTIONS];

export function encodeTemporal(value: object): unknown {
  const name = tagOf(value).slice('Temporal.'.length);
  const fields = value as Record<string, number>;
  // The text of a duration would turn 1500 milliseconds into 1.5 seconds.
  if (name === 'Duration' && FRACTIONS.some((field) => Math.abs(fields[field] ?? 0) >= 1000)) {
    return tag(
      '$duration',
      Object.fromEntries(DURATION_FIELDS.filter((field) => fields[field]).map((field) => [field, fields[field]])),
    );
  }
  return tag(keyOfClass(name), String(value));
}

function temporalTag(name: (typeof CLASSES)[number]): Tag {
  return {
    decode(payload, place) {
      const isFields =
        name === 'Duration' &&
        isPlainObject(payload) &&
        Object.keys(payload).every((key) => DURATION_FIELDS.includes(key));
      if (isFields) return temporal().Duration.from(payload);
      const text = expectText(payload, keyOfClass(name), place);
      // By its offset, so that the instant stands when a zone's rules have changed since it was stored.
      if (name === 'ZonedDateTime') return zonedFrom(text);
      return temporalFor(text)[name].from(text);
    },
  };
}

/** The polyfill's usual entry, whose classes its users hold, knows no calendars but ISO and Gregorian. */
function temporalFor(text: string): typeof AllCalendars {
  return /u-ca=(?!iso|greg)/.test(text) && !('Temporal' in globalThis) ? AllCalendars : temporal();
}

function zonedFrom(text: string): unknown {
  try {
    // First strictly: only that matches an offset that was rounded to minutes with its zone's own.
    return temporalFor(text).ZonedDateTime.from(text);
  } catch {
    return temporalFor(text).ZonedDateTime.from(text, { offset: 'use' });
  }
}

export const TEMPORAL_TAGS: Tags = Object.fromEntries(CLASSES.map((name) => [keyOfClass(name), temporalTag(name)]));
