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

/** A container whose children are being decoded. */
interface Visit {
  readonly parent: Visit | undefined;
  readonly container: Members;
  /** `undefined` for an array. */
  readonly keys: readonly string[] | undefined;
  readonly length: number;
  readonly place: Place;
  readonly depth: number;
  /** The child that is being decoded. */
  index: number;
}

function open(parent: Visit | undefined, container: Members | unknown[], place: Place): Visit {
  const keys = Array.isArray(container) ? undefined : Object.keys(container);
  const { length } = keys ?? (container as unknown[]);
  const depth = parent ? parent.depth + 1 : 0;
  return { parent, container: container as Members, keys, length, place, depth, index: -1 };
}

const keyOf = ({ keys, index }: Visit): string | number => (keys ? (keys[index] as string) : index);

/** Moves on to the next child that is a container, and returns it. */
function nextContainer(visit: Visit): Members | unknown[] | undefined {
  while (++visit.index < visit.length) {
    const child = visit.container[keyOf(visit)];
    if (typeof child === 'object' && (Array.isArray(child) || isPlainObject(child))) return child;
  }
  return undefined;
}

/** Decodes a parsed tree in place, in document order and without recursion. What a hook throws gets its path. */
export function decodeTree(json: unknown, call: DialectCall, root: Place, decoder: TreeDecoder): unknown {
  const holder = [json];
  let visit = open(undefined, holder, root);
  let place = root;
  try {
    for (;;) {
      const { parent, container } = visit;
      const child = nextContainer(visit);
      if (child) {
        place = parent ? visit.place.child(keyOf(visit)) : root;
        checkDepth(visit.depth, call, place);
        const replacement = decoder.enter?.(child, place);
        if (replacement === undefined) visit = open(visit, child, place);
        else container[keyOf(visit)] = replacement;
        continue;
      }
      if (!parent) return holder[0];
      place = visit.place;
      const value = visit.keys && decoder.object ? decoder.object(container, place) : container;
      if (value !== container) parent.container[keyOf(parent)] = value;
      visit = parent;
    }
  } catch (cause) {
    throw hookFailure(cause, { path: place.path });
  }
}
