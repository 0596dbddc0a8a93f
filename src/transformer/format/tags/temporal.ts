import { tag, verbatim } from '../../../codec/write/marks.js';
import { tagOf } from '../../../text/engine.js';
import { check, isData, isText, keyOfClass, lack, type Tag, type Tags } from './tag.js';

type Temporal = Record<string, { from(item: unknown, options?: object): unknown }>;

const CLASSES = 'Instant ZonedDateTime PlainDateTime PlainDate PlainTime PlainYearMonth PlainMonthDay Duration';
const DURATION_FIELDS = 'years months weeks days hours minutes seconds milliseconds microseconds nanoseconds'.split(
  ' ',
);

export function encodeTemporal(value: Record<string, number>): unknown {
  const name = tagOf(value).slice('Temporal.'.length);
  // The text of a duration would turn 1500 milliseconds into 1.5 seconds.
  const needsFields =
    name === 'Duration' && DURATION_FIELDS.slice(-3).some((field) => Math.abs(value[field] as number) >= 1000);
  if (!needsFields) return tag(keyOfClass(name), String(value));
  const fields = DURATION_FIELDS.filter((field) => value[field]).map((field) => [field, value[field]]);
  return verbatim({ $duration: Object.fromEntries(fields) });
}

function temporalTag(name: string): [string, Tag] {
  const tag: Tag = {
    accepts: (written) => isText(written) || (name === 'Duration' && isData(written, DURATION_FIELDS)),
    decode(payload, place, reading) {
      const Class = (reading.temporal(payload) as Temporal | undefined)?.[name] ?? lack('Temporal', place);
      check(isText(payload) || Object.values(payload).every(Number.isFinite));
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
