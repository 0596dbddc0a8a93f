import type { Members } from '../../../codec/members.js';
import { tag } from '../../../codec/write/marks.js';
import { tagOf } from '../../../text/engine.js';
import { FULL_DIALECT, fail, isData, isObject, isText, keyOfClass, type Tag, type Tags } from './tag.js';

type Temporal = Record<string, { from(item: unknown, options?: object): unknown }>;

const CLASSES = 'Instant ZonedDateTime PlainDateTime PlainDate PlainTime PlainYearMonth PlainMonthDay Duration';
const DURATION_FIELDS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(
  ' ',
);
const FRACTIONS = DURATION_FIELDS.slice(-3);

export function encodeTemporal(value: Record<string, number>): unknown {
  const name = tagOf(value).slice('Temporal.'.length);
  // The text of a duration would turn 1500 milliseconds into 1.5 seconds.
  const needsFields = name === 'Duration' && FRACTIONS.some((field) => Math.abs(value[field] as number) >= 1000);
  return tag(keyOfClass(name), needsFields ? fieldsOf(value) : String(value));
}

function fieldsOf(duration: Members): Members {
  return Object.fromEntries(
    DURATION_FIELDS.filter((field) => duration[field]).map((field) => [field, duration[field]]),
  );
}

/** Anything else is no tag and no list, so it has no more in it than its text. */
const isCount = (written: unknown): boolean => !isObject(written) && !Array.isArray(written);

function temporalTag(name: string): [string, Tag] {
  const tag: Tag = {
    accepts: (written) =>
      isText(written) ||
      (name === 'Duration' && isData(written, DURATION_FIELDS) && Object.values(written).every(isCount)),
    decode(payload, place, reading) {
      const Class =
        (reading.temporal(payload) as Temporal | undefined)?.[name] ??
        fail('unsupported', 'There is no global Temporal', `Use ${FULL_DIALECT}.`, place);
      try {
        // First strictly: only that matches an offset that was rounded to minutes with its zone's own.
        return Class.from(payload);
      } catch {
        // By its offset, so that the instant stands when a zone's rules have changed since it was stored.
        return Class.from(payload, { offset: 'use' });
      }
    },
  };
  return [keyOfClass(name), tag];
}

export const TEMPORAL_TAGS: Tags = Object.fromEntries(CLASSES.split(' ').map(temporalTag));
