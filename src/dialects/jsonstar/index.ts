import type { Codec } from '../../index.js';
import { createDialect, decodeTree, type Members } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { stringFormEncoder } from '../common/python/django-forms.js';
import { fromIsoformat, placesFor } from './from-isoformat.js';

export { float } from '../common/python/float.js';
export { Uuid, ZonedTime } from '../common/python/values.js';
export { type DateReviverOptions, dateReviver } from '../common/times/date-reviver.js';

/** The options of `jsonstar`, besides the general ones. */
export interface JsonstarOptions {
  /** Whether reading turns each member that is an ISO date into a datetime, as jsonstar does. `true` by default. */
  dates?: boolean;
}

function reviveMembers(object: Members): Members {
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (typeof value === 'string' && /^\d+\D/.test(value)) object[key] = fromIsoformat(value) ?? value;
  }
  return object;
}

/**
 * The strings of jsonstar. As its `loads` does, it reads each member that is an ISO date as a datetime.
 *
 * @example jsonstar.stringify({ at: new Date(0) }) // {"at": "1970-01-01T00:00:00.000Z"}
 */
export const jsonstar: Codec<JsonstarOptions> = createDialect<JsonstarOptions>({
  ...pythonBase,
  name: 'jsonstar',
  options: { dates: [true, false] },
  encoder: () => stringFormEncoder(placesFor),
  decode: (json, call, root) =>
    call.options.dates === false ? json : decodeTree(json, call, root, { object: reviveMembers }),
});
