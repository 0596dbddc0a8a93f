import type { DialectCall } from '../../codec/dialect.js';
import type { Members } from '../../codec/members.js';
import type { Place } from '../../codec/place.js';
import { JsonError } from '../../text/errors/error.js';
import { excerpt } from '../../text/errors/pointer.js';
import { DONE, findTargets, type Target, type Targets } from './references.js';
import { TYPE_PREFIX, tagOfType } from './tags/registered.js';
import { TAGS } from './tags/table.js';
import {
  type Budget,
  check,
  checkDepth,
  exceed,
  FULL_DIALECT,
  fail,
  INVALID,
  isObject,
  isTagKey,
  isText,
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

/**
 * Decodes a copy of a tree. Most have no reference, so it begins without looking for any, and starts over at the
 * first. With registered types it cannot, since their hooks would run twice.
 */
export function decodeCopy(
  json: unknown,
  call: DialectCall,
  root: Place,
  decode: (targets?: Targets) => unknown,
): unknown {
  try {
    if (!call.types.some((type) => type.decode)) return decode();
  } catch {
    // An error in the document comes again.
  }
  return decode(findTargets(json, call, root));
}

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

  /** Plain recursion, for as long as a node is shallow and no reference points at it. So no cycle is open here. */
  decode(node: unknown, place: Place, depth: number): unknown {
    if (typeof node !== 'object' || node === null) return node;
    if (depth > SHALLOW || this.#targets?.has(node)) return run(this.#graph(node, place, depth, 1));
    const opened = this.#open(node, place, depth);
    if (isText(opened)) {
      const written = (node as Members)[opened];
      if (opened === REFERENCE) {
        const end = this.#follow(written, place);
        return end.level ? end.value : this.decode(end.node, end.place, end.depth);
      }
      const tag = this.#accept(opened, written, place);
      const payload = mayChange(written) ? this.decode(written, place.child(opened), depth + 1) : written;
      return this.build(tag, opened, written, payload, place);
    }
    if (opened) this.#children(opened, place, depth + 1);
    return opened ?? node;
  }

  #children(container: Members, place: Place, depth: number): void {
    if (Array.isArray(container)) {
      for (let index = 0; index < container.length; index++) {
        const child: unknown = container[index];
        if (mayChange(child)) container[index] = this.decode(child, place.child(index), depth);
      }
      return;
    }
    for (const key in container) {
      const child = container[key];
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (mayChange(child) && Object.prototype.hasOwnProperty.call(container, key))
        container[key] = this.decode(child, place.child(key), depth);
    }
  }

  /** Decodes any node: references, cycles, any depth. `level` counts it and the nodes that wait for it. */
  *#graph(node: unknown, place: Place, depth: number, level: number): Task {
    if (typeof node !== 'object' || node === null) return this.decode(node, place, depth);
    const target: Partial<Target> = this.#targets?.get(node) ?? {};
    if (target.level) return this.#revisit(target as Target);
    const opened = this.#open(node, place, depth);
    const outerReach = this.#reach;
    const waiting = this.#fills.length;
    this.#reach = DONE;
    target.level = level;
    let build: (() => unknown) | undefined;
    if (opened === REFERENCE) {
      const end = this.#follow((node as Members)[opened], place);
      target.value = yield this.#graph(end.node, end.place, end.depth, level + 1);
    } else if (isText(opened)) {
      const written = (node as Members)[opened];
      const tag = this.#accept(opened, written, place);
      target.value = tag.create && this.build(tag, opened, written, LATER, place);
      const payload = yield this.#graph(written, place.child(opened), depth + 1, level + 1);
      build = () => this.build(tag, opened, written, payload, place, target.value);
      if (this.#reach < level && tag.create && tag.waits) {
        this.#fills.push(build);
        build = undefined;
      }
    } else {
      target.value = opened ?? node;
      for (const step of Array.isArray(opened) ? opened.keys() : Object.keys(opened ?? {})) {
        const children = opened as Members;
        if (mayChange(children[step]))
          children[step] = yield this.#graph(children[step], place.child(step), depth + 1, level + 1);
      }
    }
    // Unless a cycle leads further out, all that is inside is complete now.
    if (this.#reach >= level) for (const fill of this.#fills.splice(waiting)) fill();
    this.#reach = Math.min(this.#reach, outerReach);
    if (build) target.value = build();
    target.level = DONE;
    return target.value;
  }

  #revisit(target: Target): unknown {
    this.#reach = Math.min(this.#reach, target.level as number);
    if (target.level !== DONE) target.value ??= this.standIn(target);
    return target.value;
  }

  #follow(pointer: unknown, place: Place): Target {
    // To `decodeCopy`. No Error, since a stack trace costs more than a small document.
    if (!this.#targets) throw REFERENCE;
    const end = (isText(pointer) && this.#targets.get(pointer)) || this.failed(REFERENCE, INVALID, place, pointer);
    // It leads forward once another tool has sorted the keys. The tags around its end must still find it as written.
    if (!end.level) this.#inPlace = false;
    return end;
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
      if (key[0] === '$') marked = key;
    }
    if (marked === '') return this.#inPlace ? node : this.copy(node);
    if (count === 1 && isTagKey(marked) && marked !== VERSION) return marked;
    if (Object.hasOwn(node, VERSION))
      fail('unknown-type', 'Found a later version of the format', 'Upgrade jsonwright.', place);
    return this.toObject(
      Object.entries(node).map(([key, value]) => {
        if (isTagKey(key)) this.failed(key, INVALID, place, node);
        return [key.replace(/^\$/, ''), value];
      }),
    );
  }

  #accept(key: string, written: unknown, place: Place): Tag {
    const tag = TAGS[key] ?? this.findTag(key, place);
    return !tag.accepts || tag.accepts(written) ? tag : this.failed(key, INVALID, place);
  }

  /** A tag that is not in the table. */
  findTag(key: string, place: Place): Tag {
    if (key.startsWith(TYPE_PREFIX)) return tagOfType(key, this.call, place);
    return fail('unknown-type', `Unknown tag ${excerpt(key)}`, `Use ${FULL_DIALECT}.`, place);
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

  /** `_found` is a faulty pointer, or an object in which the tag is not alone. The dialect has room to say so. */
  failed(name: string, cause: unknown, place: Place, _found?: unknown): never {
    // Such as a limit, which is no fault of the payload.
    if (cause instanceof JsonError && cause instanceof TypeError) throw cause;
    const problem = `Cannot decode ${name} (${(cause as Error)?.message ?? cause})`;
    return fail('malformed', problem, 'Check the program that wrote it.', place, cause);
  }

  /** What a reference gives for a value that does not exist before its members do. */
  standIn({ place }: Target): unknown {
    return fail('circular', 'Cannot decode the cycle', `Give the type create and fill, or use ${FULL_DIALECT}.`, place);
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
    this.#spent += bytes;
    if (this.#spent > this.call.limits.bytes) exceed('bytes', this.call, place);
  }

  fromBase64(text: string, place: Place): ArrayBuffer {
    const binary = atob(text);
    // `atob` also takes white space and missing padding.
    check(btoa(binary) === text);
    this.spend(binary.length, place);
    const bytes = new Uint8Array(binary.length);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return bytes.buffer;
  }

  temporal(_payload: unknown): unknown {
    return (globalThis as { Temporal?: unknown }).Temporal;
  }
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
