import { hookFailure } from '../../text/errors/error.js';
import { defineMember, isPlainObject, type Members } from '../members.js';
import type { Reviver } from '../options.js';
import type { HookContext, Place } from '../place.js';
import { omit } from '../symbols.js';
import type { ReadPlan } from './plan.js';
import type { Literals } from './reader.js';

/** A container whose members are being revived. */
interface Visit {
  /** What holds the members. A Set's elements are revived in an array, and then put back. */
  readonly container: object;
  readonly original: object;
  readonly keys: readonly unknown[];
  readonly place: Place;
  readonly literals: Literals | undefined;
  /** Whether it is the key of a Map's entry. */
  readonly isKey?: boolean;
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

  get options(): HookContext['options'] {
    return this.#place.options;
  }
}

/**
 * Runs the reviver over a parsed tree, innermost first and in the built-in's order, without recursion.
 * It also rebuilds the objects that a dialect has decoded, among which there may be shared ones and cycles.
 */
export class Revival {
  private readonly plan: ReadPlan;
  private readonly literalsOf: (container?: object) => Literals | undefined;
  private readonly visits: Visit[] = [];
  /** After a dialect: what each container has become, or itself while it is open. */
  private readonly finished: Map<unknown, unknown> | undefined;
  /** The containers that may hold one that was rebuilt only later, or that have containers as keys. */
  private readonly stale = new Set<unknown>();

  constructor(plan: ReadPlan, literalsOf: (container?: object) => Literals | undefined) {
    this.plan = plan;
    this.literalsOf = literalsOf;
    this.finished = plan.dialect?.decode && new Map();
  }

  run(tree: unknown, root: Place): unknown {
    const { visits } = this;
    const holder = { '': tree };
    visits.push({
      container: holder,
      original: holder,
      keys: [''],
      place: root,
      literals: this.literalsOf(),
      next: 0,
      gaps: 0,
    });
    for (
      let visit = visits[0] as Visit;
      visit.container !== holder || visit.next === 0;
      visit = visits.at(-1) as Visit
    ) {
      if (visit.next === visit.keys.length) this.leave(visit);
      else this.takeMember(visit, visit.container === holder);
    }
    for (const container of this.stale) this.pointToRebuilt(this.finished?.get(container));
    return holder[''];
  }

  private takeMember(visit: Visit, isRoot: boolean): void {
    const { finished } = this;
    const { container, next } = visit;
    const key = visit.keys[next];
    const place = isRoot ? visit.place : visit.place.child(typeof key === 'object' ? next : String(key));
    if (typeof key === 'object') this.stale.add(visit.original);
    // A key is entered first, but is no value that a reviver could replace.
    if (typeof key === 'object' && this.enter(key, place, true)) return;
    const value = container instanceof Map ? container.get(key) : (container as Members)[key as string];
    if (this.enter(value, place, false)) return;
    if (finished?.has(value)) this.stale.add(visit.original);
    this.settle(visit, place, finished?.has(value) ? finished.get(value) : value);
  }

  /** Whether the value is a container that has not been entered before. */
  private enter(value: unknown, place: Place, isKey: boolean): boolean {
    const { finished } = this;
    if (typeof value !== 'object' || value === null || finished?.has(value)) return false;
    const container = finished && value instanceof Set ? [...value] : value;
    const keys = keysOf(container, Boolean(finished));
    if (!keys) return false;
    finished?.set(value, value);
    return (
      this.visits.push({
        container,
        original: value,
        keys,
        place,
        literals: this.literalsOf(value),
        next: 0,
        gaps: 0,
        isKey,
      }) > 0
    );
  }

  private leave({ container, original, place, gaps, isKey }: Visit): void {
    const { rebuildObject } = this.plan;
    this.visits.pop();
    if (gaps) closeGaps(container as unknown[]);
    if (original instanceof Set) refill(original, container as unknown[]);
    const value = rebuildObject && isPlainObject(original) ? rebuildObject(Object.entries(original), place) : original;
    this.finished?.set(original, value);
    if (!isKey) this.settle(this.visits.at(-1) as Visit, place, value);
  }

  private settle(visit: Visit, place: Place, value: unknown): void {
    const { reviver } = this.plan.options;
    const key = visit.keys[visit.next++];
    let result = value;
    if (reviver && value !== omit) {
      const literal = visit.literals?.get(String(key));
      const source = literal && Object.is(literal.value, value) ? literal.source : undefined;
      result = callReviver(reviver, visit.container, value, new ReviverContext(place, source));
    }
    const leavesGap = result === omit && Array.isArray(visit.container);
    if (leavesGap) visit.gaps++;
    if ((result === omit && !leavesGap) || (result === undefined && value !== undefined)) remove(visit.container, key);
    else store(visit.container, key, result);
  }

  private pointToRebuilt(container: unknown): void {
    const rebuilt = (value: unknown): unknown =>
      this.finished?.has(value) && this.finished.get(value) !== omit ? this.finished.get(value) : value;
    if (container instanceof Set) refill(container, Array.from(container, rebuilt));
    else if (container instanceof Map)
      refill(
        container,
        Array.from(container, (pair) => pair.map(rebuilt)),
      );
    else
      for (const key of keysOf(container, true) ?? [])
        store(container as object, key, rebuilt((container as Members)[key as string]));
  }
}

/** Puts elements or entries in place of the old ones, and so keeps their order. */
function refill(collection: Set<unknown> | Map<unknown, unknown>, items: unknown[]): void {
  collection.clear();
  // `forEach` passes over the holes that a reviver has left.
  items.forEach((item) => {
    if (collection instanceof Set) collection.add(item);
    else collection.set(...(item as [unknown, unknown]));
  });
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
