import { hookFailure } from '../../text/errors/error.js';
import { defineMember, isPlainObject, type Members } from '../members.js';
import type { Reviver } from '../options.js';
import type { HookContext, Place } from '../place.js';
import { omit } from '../symbols.js';
import type { ReadPlan } from './plan.js';
import type { Literals } from './reader.js';

/** A container whose members are being revived. */
interface Visit {
  readonly container: object;
  readonly keys: readonly unknown[];
  readonly place: Place;
  readonly literals: Literals | undefined;
  next: number;
  /** How many elements were left out. */
  gaps: number;
}

/** As the built-in's, it has no own member but `source`. */
class ReviverContext implements HookContext {
  declare source?: string;
  readonly #place: Place;

  constructor(place: Place, source: string | undefined) {
    this.#place = place;
    if (source !== undefined) this.source = source;
  }

  get key(): string {
    return this.#place.key;
  }

  get path(): string {
    return this.#place.path;
  }

  get dialect(): string {
    return this.#place.dialect;
  }

  get context(): unknown {
    return this.#place.context;
  }
}

/**
 * Runs the reviver over a parsed tree, innermost first and in the built-in's order, without recursion.
 * It also rebuilds the objects that a dialect has decoded, among which there may be shared ones and cycles.
 */
export function revive(
  tree: unknown,
  plan: ReadPlan,
  root: Place,
  literalsOf: (container?: object) => Literals | undefined,
): unknown {
  const { rebuildObject, options } = plan;
  const finished = plan.dialect?.decode && new Map<unknown, unknown>();
  const holder = { '': tree };
  const visits: Visit[] = [{ container: holder, keys: [''], place: root, literals: literalsOf(), next: 0, gaps: 0 }];

  const settle = (visit: Visit, place: Place, value: unknown): void => {
    const key = visit.keys[visit.next++];
    let result = value;
    if (options.reviver && value !== omit) {
      const literal = visit.literals?.get(String(key));
      const source = literal && Object.is(literal.value, value) ? literal.source : undefined;
      result = callReviver(options.reviver, visit.container, value, new ReviverContext(place, source));
    }
    const leavesGap = result === omit && Array.isArray(visit.container);
    if (leavesGap) visit.gaps++;
    if ((result === omit && !leavesGap) || (result === undefined && value !== undefined)) remove(visit.container, key);
    else store(visit.container, key, result);
  };

  for (;;) {
    const visit = visits.at(-1) as Visit;
    const { container, keys, place } = visit;
    if (visit.next < keys.length) {
      const key = keys[visit.next];
      const value = container instanceof Map ? container.get(key) : (container as Members)[key as string];
      const step = typeof key === 'object' ? visit.next : String(key);
      const childPlace = container === holder ? root : place.child(step);
      const childKeys = finished?.has(value) ? undefined : keysOf(value, Boolean(finished));
      if (childKeys) {
        finished?.set(value, value);
        visits.push({
          container: value,
          keys: childKeys,
          place: childPlace,
          literals: literalsOf(value),
          next: 0,
          gaps: 0,
        });
      } else {
        settle(visit, childPlace, finished?.has(value) ? finished.get(value) : value);
      }
      continue;
    }
    if (container === holder) return holder[''];
    visits.pop();
    if (visit.gaps) closeGaps(container as unknown[]);
    const value =
      rebuildObject && isPlainObject(container) ? rebuildObject(Object.entries(container), place) : container;
    finished?.set(container, value);
    settle(visits.at(-1) as Visit, place, value);
  }
}

function callReviver(reviver: Reviver, holder: object, value: unknown, context: ReviverContext): unknown {
  try {
    return reviver.call(holder, context.key, value, context);
  } catch (cause) {
    throw hookFailure(cause, { path: context.path });
  }
}

function keysOf(value: unknown, mayBeSparse: boolean): readonly unknown[] | undefined {
  if (Array.isArray(value) && !mayBeSparse) return Array.from(value.keys());
  if (value instanceof Map) return [...value.keys()];
  return Array.isArray(value) || isPlainObject(value) ? Object.keys(value) : undefined;
}

function store(container: object, key: unknown, value: unknown): void {
  if (container instanceof Map) container.set(key, value);
  else if (Object.hasOwn(container, key as string)) Reflect.set(container, key as string, value);
  else if (Object.isExtensible(container)) defineMember(container, key as string, value);
}

function remove(container: object, key: unknown): void {
  if (container instanceof Map) container.delete(key);
  else Reflect.deleteProperty(container, key as string);
}

function closeGaps(array: unknown[]): void {
  const kept = array.filter((element) => element !== omit);
  array.length = 0;
  for (const element of kept) array.push(element);
}
