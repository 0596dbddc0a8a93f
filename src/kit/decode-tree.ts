import type { DialectCall } from '../codec/dialect.js';
import { isPlainObject, type Members } from '../codec/members.js';
import type { Place } from '../codec/place.js';
import { hookFailure, JsonError } from '../text/errors/error.js';
import { excerpt } from '../text/errors/pointer.js';

export function malformed(problem: string, place: Place, remedy = 'Check the program that wrote it.'): JsonError {
  return new JsonError('malformed', problem, { remedy, path: place.path });
}

export function unknownType(name: string, place: Place): JsonError {
  const remedy = 'If it is a class of yours, register it under that name with defineType, in the option types.';
  return new JsonError('unknown-type', `Unknown type ${excerpt(name)}`, { remedy, path: place.path });
}

/** Throws if a container inside `depth` others is past the limit. */
export function checkDepth(depth: number, call: DialectCall, place: Place): void {
  if (depth < call.limits.depth) return;
  const remedy = 'Raise limits.depth to read it.';
  throw new JsonError('limit', `Nesting is deeper than ${call.limits.depth}`, { remedy, path: place.path });
}

export interface TreeDecoder {
  /** Sees each object and array before its children. A result other than `undefined` replaces it, unvisited. */
  enter?(container: Members | unknown[], place: Place): unknown;
  /** Sees each object after its members were decoded in place, and returns its value. */
  object?(object: Members, place: Place): unknown;
}

interface Visit {
  readonly parent: Visit | undefined;
  readonly container: Members;
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly place: Place;
  readonly depth: number;
  index: number;
}

/** Decodes a parsed tree in place, in document order and without recursion. What a hook throws gets its path. */
export function decodeTree(json: unknown, call: DialectCall, root: Place, decoder: TreeDecoder): unknown {
  const holder = [json];
  let visit: Visit = {
    parent: undefined,
    container: holder as unknown as Members,
    keys: undefined,
    length: 1,
    place: root,
    depth: 0,
    index: 0,
  };
  let place = root;
  try {
    for (;;) {
      const { parent, container, keys, depth } = visit;
      if (visit.index === visit.length) {
        if (!parent) return holder[0];
        place = visit.place;
        const value = keys && decoder.object ? decoder.object(container, place) : container;
        if (value !== container) parent.container[parent.keys?.[parent.index - 1] ?? parent.index - 1] = value;
        visit = parent;
        continue;
      }
      const key = keys ? (keys[visit.index++] as string) : visit.index++;
      const child = container[key];
      if (typeof child !== 'object' || !(Array.isArray(child) || isPlainObject(child))) continue;
      place = parent ? visit.place.child(key) : root;
      checkDepth(depth, call, place);
      const replacement = decoder.enter?.(child, place);
      if (replacement !== undefined) {
        container[key] = replacement;
        continue;
      }
      const childKeys = Array.isArray(child) ? undefined : Object.keys(child);
      const { length } = childKeys ?? (child as unknown[]);
      visit = {
        parent: visit,
        container: child as Members,
        keys: childKeys,
        length,
        place,
        depth: depth + 1,
        index: 0,
      };
    }
  } catch (cause) {
    throw hookFailure(cause, { path: place.path });
  }
}
