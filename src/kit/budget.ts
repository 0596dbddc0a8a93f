import type { DialectCall } from '../codec/dialect.js';
import type { Place } from '../codec/place.js';
import { JsonError } from '../text/errors/error.js';

/** About what the engine takes for one element or member, and for the array, object, Set or Map that holds them. */
const VALUE_BYTES = 32;
const CONTAINER_BYTES = 128;

/** A byte of heap counts eight times: the heap is much smaller than the room for buffers, and slower to fill. */
const HEAP_WEIGHT = 8;

/** A dialect and a model over it may each rebuild the whole document. */
const FREE_PASSES = 2;

const budgets = /* @__PURE__ */ new WeakMap<Place, ByteBudget>();

/** Counts what the decoders of one document allocate and repeat against `limits.bytes`. */
export class ByteBudget {
  private readonly limit: number;
  private bytes = 0;
  private heap = 0;
  private json: unknown;
  /** The heap that the document's own size accounts for. It is measured only when the answer matters. */
  private freeHeap: number | undefined;

  /** A budget that stands alone. A decoder takes the document's from `ByteBudget.of`. */
  constructor(limit: number) {
    this.limit = limit;
  }

  /**
   * The one budget of the document at `root`, for its dialect and for a model over it.
   * `json` is the tree that is about to be decoded: rebuilding as much as it holds is free.
   */
  static of(call: Pick<DialectCall, 'limits'>, root: Place, json?: unknown): ByteBudget {
    let budget = budgets.get(root);
    if (!budget) {
      budget = new ByteBudget(call.limits.bytes);
      budgets.set(root, budget);
    }
    budget.json = json ?? budget.json;
    return budget;
  }

  /** How many bytes may still be spent. */
  get left(): number {
    if (this.heap === 0) return this.limit - this.bytes;
    this.freeHeap ??= FREE_PASSES * heapOf(this.json);
    return this.limit - this.bytes - HEAP_WEIGHT * Math.max(0, this.heap - this.freeHeap);
  }

  /** Call this before allocating a buffer or a typed array. */
  spend(bytes: number, place: Place): void {
    if (!(this.bytes + bytes + HEAP_WEIGHT * this.heap <= this.limit || bytes <= this.left)) throw this.exceeded(place);
    this.bytes += bytes;
  }

  /**
   * Call this before making, copying or walking `count` values: elements, members, cells or steps of a loop.
   * Give `bytesEach` for larger things: 128 for an array, object, Set or Map, and its length for a string.
   */
  spendValues(count: number, place: Place, bytesEach: number = VALUE_BYTES): void {
    this.heap += count * bytesEach;
    if (!(this.bytes + HEAP_WEIGHT * this.heap <= this.limit || this.left >= 0)) throw this.exceeded(place);
  }

  private exceeded(place: Place): JsonError {
    const remedy = 'Raise limits.bytes to read it.';
    return new JsonError('limit', `The document needs more than ${this.limit} bytes`, { remedy, path: place.path });
  }
}

/**
 * Call this before putting a document's values into a Set, or into a Map as keys. Engines hash a bigint by its
 * lowest 64 bits, so each that differs from earlier ones only above those is compared with all of them.
 */
export function spendOnKeys(keys: Iterable<unknown>, budget: Pick<ByteBudget, 'spendValues'>, place: Place): void {
  let counts: Map<bigint, number> | undefined;
  for (const key of keys) {
    if (typeof key !== 'bigint' || BigInt.asIntN(65, key) === key) continue;
    const low = BigInt.asUintN(64, key < 0 ? -key : key);
    counts ??= new Map();
    const earlier = counts.get(low) ?? 0;
    budget.spendValues(earlier, place, 1);
    counts.set(low, earlier + 1);
  }
}

/** A Set holds no more than 2^24 members, and the longest text about 32 times this many containers. */
const MOST_CONTAINERS = 1 << 23;

/** The heap that a value's containers take, with a shared one counted once. */
function heapOf(json: unknown): number {
  const containers = new Set<object>();
  const add = (value: unknown): void => {
    const isContainer = typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
    if (isContainer && containers.size < MOST_CONTAINERS) containers.add(value);
  };
  let size = 0;
  add(json);
  for (const container of containers) {
    const members = membersOf(container);
    size += CONTAINER_BYTES + VALUE_BYTES * members.length;
    for (const member of members) add(member);
  }
  return containers.size < MOST_CONTAINERS ? size : 32 * size;
}

function membersOf(container: object): unknown[] {
  if (container instanceof Map) return [...container.keys(), ...container.values()];
  return container instanceof Set ? [...container] : Object.values(container);
}
