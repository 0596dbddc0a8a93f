import { type Codec, JsonError } from '../../index.js';
import { createDialect } from '../../kit/index.js';
import { pythonBase } from '../common/python/base.js';
import { stringFormEncoder } from '../common/python/django-forms.js';
import type { TimeFields } from '../common/times/fields.js';
import { hasFraction } from '../common/times/python.js';

export { float } from '../common/python/float.js';
export { Uuid } from '../common/python/values.js';

function placesFor(fields: TimeFields): number {
  if (fields.type === 'time' && fields.zone)
    throw new JsonError('unsupported', 'Django has no form for a time with a zone', { remedy: 'Write its .time.' });
  return hasFraction(fields) ? 3 : 0;
}

/**
 * Writes what `DjangoJSONEncoder` writes: times to the millisecond, durations and decimals, all as strings.
 *
 * @example django.stringify([new Date(0), new JsonNumber('1.50')]) // ["1970-01-01T00:00:00Z", "1.50"]
 */
export const django: Codec = createDialect({
  ...pythonBase,
  name: 'django',
  encoder: () => stringFormEncoder(placesFor),
});
