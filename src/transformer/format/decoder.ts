import type { DialectCall } from '../../codec/dialect.js';
import type { Members } from '../../codec/members.js';
import type { Place } from '../../codec/place.js';
import { JsonError } from '../../text/errors/error.js';
import { excerpt } from '../../text/errors/pointer.js';
import { DONE, type Target, type Targets } from './references.js';
import { TYPE_PREFIX, tagOfType } from './tags/registered.js';
import { TAGS } from './tags/table.js';
import {
  type Budget,
  check,
  checkDepth,
  DOLLAR,
  FULL_DIALECT,
  fail,
  INVALID,
  isObject,
  isTagKey,
  isText,
  malformed,
  REFERENCE,
  type Reading,
  type Tag,
} from './tags/tag.js';

/** Reserved: a later version of the format wraps its root in an object that has this key. */
const VERSION = '$jsonwright';
/** How deep the decoder calls itself before it keeps a stack of its own. */
const SHALLOW = 200;
/** As in the kit's budget, a byte of heap counts this many times. */
const HEAP_WEIGHT = 8;
/** In place of a payload: the container is only to be created. */
const LATER = Symbol();

/** The decoding of one node. It yields that of each child, and is sent the child's value. */
type Task = Generator<Task, unknown, unknown>;

/**
 * Turns the parsed tree of one document into values. The full dialect overrides the public methods, with what the
 * transformer has no room or no use for.
 */
export class Decoder implements Reading {
  declare readonly call: DialectCall;
  readonly #targets: Targets | undefined;
  #inPlace: boolean;
  #typeTags: Map<string, Tag> | undefined;
  #spent = 0;
  /** The lowest level that a reference inside the current node leads back to. */
  #reach = DONE;
  /** Fills that wait for the cycle that they are part of. */
  readonly #fills: (() => void)[] = [];

  constructor(call: DialectCall, targets: Targets | undefined, inPlace: boolean) {
    this.call = call;
    this.#targets = targets;
    this.#inPlace = inPlace;
  }

  /** Plain recursion, for as long as a node is shallow and no reference has to do with it. */
  decode(node: unknown, place: Place, depth: number): unknown {
    if (typeof node !== 'object' || node === null) return this.bare(node);
    const opened = depth > SHALLOW || this.#targets?.has(node) ? REFERENCE : this.#open(node, place, depth);
    if (opened === REFERENCE) return run(this.#graph(node, place, depth, 0));
    if (isText(opened)) {
      const written = (node as Members)[opened];
      const tag = this.#accept(opened, written, place);
      const payload = mayChange(written) ? this.decode(written, place.child(opened), depth + 1) : written;
      return this.build(tag, opened, written, payload, place);
    }
    if (Array.isArray(opened)) {
      for (let index = 0; index < opened.length; index++) {
        const child: unknown = opened[index];
        if (mayChange(child)) opened[index] = this.decode(child, place.child(index), depth + 1);
      }
    } else {
      for (const key in opened) {
        const child = opened[key];
        // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
        if (mayChange(child) && Object.prototype.hasOwnProperty.call(opened, key))
          opened[key] = this.decode(child, place.child(key), depth + 1);
      }
    }
    return opened ?? node;
  }

  /** Decodes any node: references, cycles, any depth. `level` counts the nodes that wait for it. */
  *#graph(node: unknown, place: Place, depth: number, level: number): Task {
    if (typeof node !== 'object' || node === null) return this.bare(node);
    const target: Partial<Target> = this.#targets?.get(node) ?? {};
    if (target.level !== undefined) return this.#revisit(target as Target);
    const opened = this.#open(node, place, depth) ?? node;
    if (opened === REFERENCE) {
      const end = this.#follow(node as Members, place);
      // It leads forward once another tool has sorted the keys. The tags around its end must still find it as written.
      if (end.level === undefined) this.#inPlace = false;
      return yield this.#graph(end.node, end.place, end.depth, level);
    }
    const outerReach = this.#reach;
    const waiting = this.#fills.length;
    const key = isText(opened) ? opened : '';
    const written = (node as Members)[key];
    const tag = key && this.#accept(key, written, place);
    const children = (tag ? { [key]: written } : opened) as Members;
    this.#reach = DONE;
    target.level = level;
    target.value = tag ? tag.create && this.build(tag, key, written, LATER, place) : opened;
    for (const step of stepsOf(children)) {
      if (mayChange(children[step]))
        children[step] = yield this.#graph(children[step], place.child(step), depth + 1, level + 1);
    }

    const isInOpenCycle = this.#reach < level;
    this.#reach = Math.min(this.#reach, outerReach);
    if (!isInOpenCycle) for (const fill of this.#fills.splice(waiting)) fill();
    if (tag) {
      const build = (): unknown => this.build(tag, key, written, children[key], place, target.value);
      if (isInOpenCycle && tag.create && tag.waits) this.#fills.push(build);
      else target.value = build();
    }
    target.level = DONE;
    return target.value;
  }

  #revisit(target: Target): unknown {
    this.#reach = Math.min(this.#reach, target.level as number);
    if (target.level !== DONE) target.value ??= this.standIn(target);
    return target.value;
  }

  /** The target of a reference. Where that is a reference too, all in the chain lead to its end. */
  #follow(reference: Members, place: Place): Target {
    const chain = new Set<unknown>();
    let end: Target | undefined;
    for (let node = reference; isObject(node) && Object.hasOwn(node, REFERENCE); node = end.node as Members) {
      const pointer = node[REFERENCE];
      if (chain.has(pointer)) malformed('References lead in a circle', place);
      chain.add(pointer);
      end = (isText(pointer) && this.#targets?.get(pointer)) || this.missing(pointer, place);
    }
    for (const pointer of chain) this.#targets?.set(pointer, end);
    return end as Target;
  }

  /** The key of a tag; or an array or object of data, to be decoded in place; or nothing for what is not JSON's. */
  #open(node: object, place: Place, depth: number): string | Members | undefined {
    const isArray = Array.isArray(node);
    if (!isArray && !isObject(node)) return undefined;
    checkDepth(depth, this.call, place);
    if (isArray) return (this.#inPlace ? node : node.slice()) as unknown as Members;
    let count = 0;
    let marked = '';
    for (const key in node) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(node, key)) continue;
      count++;
      if (key.length > 0 && key.charCodeAt(0) === DOLLAR) marked = key;
    }
    if (marked === '') return this.#inPlace ? node : this.copy(node);
    if (count === 1 && isTagKey(marked) && marked !== VERSION) return marked;
    if (Object.hasOwn(node, VERSION))
      fail('unknown-type', 'Found a later version of the tagged format', 'Upgrade jsonwright.', place);
    return this.toObject(
      Object.entries(node).map(([key, value]) => {
        if (isTagKey(key)) malformed(`The tag ${excerpt(key)} has other members beside it`, place);
        return [key.replace(/^\$/, ''), value];
      }),
    );
  }

  #accept(key: string, written: unknown, place: Place): Tag {
    const tag = this.findTag(key, place);
    return !tag.accepts || tag.accepts(written) ? tag : this.failed(key, new Error(INVALID), place);
  }

  /** The value of a primitive that stands bare in the tree. */
  bare(value: unknown): unknown {
    return value;
  }

  findTag(key: string, place: Place): Tag {
    let tag = TAGS.get(key) ?? this.#typeTags?.get(key);
    if (tag) return tag;
    if (!key.startsWith(TYPE_PREFIX))
      fail('unknown-type', `Unknown tag ${excerpt(key)}`, `Use ${FULL_DIALECT}.`, place);
    tag = tagOfType(key, this.call, place);
    this.#typeTags ??= new Map();
    this.#typeTags.set(key, tag);
    return tag;
  }

  /** `shell` is the result of `create`, if that was called before. */
  build(tag: Tag, key: string, written: unknown, payload: unknown, place: Place, shell?: unknown): unknown {
    try {
      if (!tag.create) return tag.decode?.(payload, place, this, written);
      const container = shell ?? tag.create(written, place);
      if (payload !== LATER) tag.fill?.(container, payload, place, this, written);
      return container;
    } catch (cause) {
      return this.failed(key.replace(TYPE_PREFIX, ''), cause, place);
    }
  }

  failed(name: string, cause: unknown, place: Place): never {
    // Such as a limit, which is no fault of the payload.
    if (cause instanceof JsonError && cause instanceof TypeError) throw cause;
    return malformed(`Cannot decode ${name} (${(cause as Error)?.message})`, place, cause);
  }

  missing(_pointer: unknown, place: Place): never {
    return malformed('$ref points at nothing', place);
  }

  /** What a reference gives for a value that does not exist before its members do. */
  standIn({ place }: Target): unknown {
    return fail(
      'circular',
      'Cannot rebuild the cycle',
      `Give the type create and fill, or use ${FULL_DIALECT}.`,
      place,
    );
  }

  copy(object: Members): Members {
    return { ...object };
  }

  toObject(pairs: [string, unknown][]): Members {
    return Object.fromEntries(pairs);
  }

  /** The kit's budget is too large for the transformer, which needs only a count. */
  get budget(): Budget {
    return this;
  }

  spendValues(count: number, place: Place, bytesEach = 1): void {
    this.spend(count * bytesEach * HEAP_WEIGHT, place);
  }

  spend(bytes: number, place: Place): void {
    const limit = this.call.limits.bytes;
    this.#spent += bytes;
    if (this.#spent > limit) fail('limit', `The document needs more than ${limit} bytes`, 'Raise limits.bytes.', place);
  }

  fromBase64(text: string, place: Place): ArrayBuffer {
    const length = (text.length / 4) * 3 - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
    this.spend(length, place);
    const binary = atob(text);
    // `atob` also takes white space and missing padding, which show in the length.
    check(binary.length === length);
    const bytes = new Uint8Array(length);
    for (let index = 0; index < length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes.buffer;
  }

  temporal(_payload: unknown): unknown {
    return (globalThis as { Temporal?: unknown }).Temporal;
  }
}

function stepsOf(node: object): Iterable<string | number> {
  return Array.isArray(node) ? node.keys() : isObject(node) ? Object.keys(node) : [];
}

/** The dialect's reader gives a bigint for a long integer. */
function mayChange(node: unknown): boolean {
  return typeof node === 'object' || typeof node === 'bigint';
}

/** Runs a task and those that it yields on a stack of its own, which has room for any depth. */
function run(task: Task): unknown {
  const tasks = [task];
  let value: unknown;
  while (tasks.length > 0) {
    const step = (tasks.at(-1) as Task).next(value);
    value = step.value;
    if (step.done) tasks.pop();
    else tasks.push(step.value);
  }
  return value;
}
