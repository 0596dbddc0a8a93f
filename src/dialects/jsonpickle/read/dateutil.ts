// The zones of dateutil that are pickled with their state.

import { decodeTree, isPlainObject, malformed } from '../../../kit/index.js';
import { nameIn, type Reduction, type Step, tupleIn, unsupportedTag } from '../steps.js';
import { isTag } from '../tags.js';
import { dateutilZone, type TzInfo, ZONE_READERS } from '../values/times.js';

/** Before dateutil 3, its fixed zones were made empty and given their state. */
export function* restoreFixedZone({ name, args, rest, place, restorer }: Reduction): Step {
  const zoneClass = nameIn(tupleIn(args)[0]) ?? name;
  const read = zoneClass.startsWith('dateutil.') && ZONE_READERS.get(zoneClass);
  if (!read) throw unsupportedTag(`py/reduce of ${name} for`, zoneClass, place);
  // Its base class's instance, in the last argument.
  restorer.referents.skip(1);
  const { _name, _offset } = Object(yield [rest[0], place]);
  return read([_name, _offset]);
}

/** What `gettz` gives, before dateutil 3 and since. */
export const ZONE_FILE: RegExp = /^dateutil\.(tz\.tz\.tzfile|tz\._tzfile\._unpickle|zoneinfo\.gettz)$/;

/** Lists, dicts and instances take a number each. A tag's own array does not, so its tag makes up for it. */
function numbersTaken(container: object): number {
  if (!isPlainObject(container) || 'py/object' in container) return 1;
  return 'py/tuple' in container ? -1 : Number(!Object.keys(container).some(isTag));
}

/** Such a zone comes with all its rules. Only its name is kept. */
export function restoreZoneFile({ args, rest, place, restorer }: Reduction): TzInfo {
  const path = tupleIn(args).find((argument) => typeof argument === 'string');
  const name = path?.split('/zoneinfo/').at(-1);
  if (name === undefined || name.startsWith('/'))
    throw malformed('This zone of dateutil has no name', place, "In Python, name it, as in gettz('Europe/Paris').");
  let count = 0;
  for (const part of [args, ...rest])
    decodeTree(part, restorer.call, place, {
      enter: (container) => {
        count += numbersTaken(container);
      },
    });
  restorer.referents.skip(count);
  return dateutilZone(name);
}
