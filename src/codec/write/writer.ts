import { encodeBase64 } from '../../text/base64.js';
import { toBytes, tooLong } from '../../text/encoding.js';
import { hookFailure, JsonError } from '../../text/error.js';
import type { PathSegment } from '../../text/pointer.js';
import { flatten } from '../../text/rope.js';
import { type Kind, kindOf, tagOf } from '../kinds.js';
import { errorMembers, type Members } from '../members.js';
import { Place } from '../place.js';
import type { RawJson } from '../raw.js';
import { omit } from '../symbols.js';
import { Ancestors, circularError } from './ancestors.js';
import { ASYNC_ITERATOR, ELEMENTS, Frame, ITERATOR, MEMBERS, PIECES, ROOT } from './frame.js';
import type { Shape } from './keys.js';
import { CONTENTS, ENTRY, Mark, SLOT, TAG } from './marks.js';
import { PIECE_LENGTH, piecesOf } from './pieces.js';
import type { WritePlan } from './plan.js';
import { ANY_SIZE, Prover, writeWithBuiltIn } from './prover.js';
import { Resolver } from './resolver.js';
import { bigintText, checkedNumberText, finiteText, numberText } from './scalars.js';

/** `'whole'`: for one string. `'chunks'`: no piece is much larger than asked for. `'async'`: also awaits. */
export type WriterMode = 'whole' | 'chunks' | 'async';

/** The role of a value that no mark stands around. */
const DATA = -1;
/** Fewer plain elements than this are not worth a call of the built-in. */
const SHORTEST_RUN = 16;
const LONGEST_STRING = 2 ** 29;

/** Writes a value in pieces. It keeps its own stack, so it can stop anywhere and takes any depth. */
export class Writer {
  /** In async mode: await this before the next `read`. It never rejects; that `read` throws instead. */
  waiting: Promise<void> | undefined;
  private resume: (() => void) | undefined;
  private out = '';
  private top: Frame | undefined;
  private readonly plan: WritePlan;
  private readonly mode: WriterMode;
  private readonly resolver: Resolver;
  private readonly prover: Prover | undefined;
  private readonly ancestors = new Ancestors();

  constructor(value: unknown, plan: WritePlan, mode: WriterMode, prover?: Prover) {
    this.plan = plan;
    this.mode = mode;
    this.resolver = new Resolver(plan, mode === 'async');
    const canHandOver = plan.canHandOver && !this.resolver.encoder?.visit;
    this.prover = canHandOver ? (prover ?? new Prover(plan, mode === 'whole' ? ANY_SIZE : 4096)) : undefined;
    this.top = new Frame(undefined, new Place(plan.call), { '': value }, true, plan.layout.inline);
  }

  get done(): boolean {
    return !this.top;
  }

  /** About `length` more characters; fewer, perhaps none, at the end and when it has to wait. */
  read(length: number): string {
    try {
      const resume = this.resume;
      this.waiting = this.resume = undefined;
      resume?.();
      for (let frame = this.top; frame && !this.waiting; frame = this.top) {
        if (this.out.length >= length && this.isSettled()) break;
        if (frame.feed === MEMBERS) this.writeMembers(frame, length);
        else if (frame.feed === ELEMENTS) this.writeElements(frame, length);
        else this.writeNext(frame);
      }
    } catch (cause) {
      const path = this.top && currentPath(this.top);
      this.close();
      throw writingFailure(cause, path);
    }
    if (!this.isSettled()) return '';
    const out = this.out;
    this.out = '';
    return this.mode === 'whole' && this.done ? out : flatten(out);
  }

  /** Stops, and lets the open iterators release what they hold. Await the result if any may be async. */
  close(): Promise<unknown> {
    const releases: Promise<unknown>[] = [];
    for (let frame = this.top; frame; frame = frame.parent) {
      const { iterator } = frame;
      if (iterator) releases.push(new Promise((resolve) => resolve(iterator.return?.())));
    }
    this.top = undefined;
    return Promise.allSettled(releases);
  }

  /** Whether nothing in the output may yet be taken back. */
  private isSettled(): boolean {
    for (let frame = this.top; frame; frame = frame.parent) if (frame.count < frame.needs) return false;
    return true;
  }

  private writeMembers(frame: Frame, length: number): void {
    const { keys, wireKeys, labels, nextLabels } = frame.shape as Shape;
    const { spacing, values } = frame;
    const isInline = spacing.beforeFirst === '';
    while (frame.index < keys.length) {
      const index = frame.index++;
      const key = keys[index] as string;
      const value = values ? values.get(key) : (frame.container as Members)[key];
      let prefix = labels[index] as string;
      if (!isInline) prefix = (frame.count ? spacing.beforeNext : spacing.beforeFirst) + prefix;
      else if (frame.count) prefix = nextLabels[index] as string;
      if (!this.putScalar(frame, prefix, value)) this.put(frame, prefix, value, key, wireKeys[index]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, '}');
  }

  private writeElements(frame: Frame, length: number): void {
    const array = frame.container as ArrayLike<unknown>;
    while (frame.index < array.length) {
      if (frame.index < frame.nextRun || !this.putRun(frame, array)) this.putElement(frame, array[frame.index++]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, ']');
  }

  private writeNext(frame: Frame): void {
    if (frame.feed === ROOT) {
      if (frame.index++) this.top = undefined;
      else this.put(frame, '', (frame.container as Members)[''], undefined, undefined);
      return;
    }
    frame.index++;
    const next = (frame.iterator as Iterator<unknown>).next();
    if (frame.feed === ASYNC_ITERATOR) this.wait(next, (result) => this.putPulled(frame, result));
    else this.putPulled(frame, next);
  }

  private putPulled(frame: Frame, { done, value }: IteratorResult<unknown>): void {
    if (done) this.end(frame, frame.feed === PIECES ? '"' : ']');
    else if (frame.feed === PIECES) this.out += value;
    else this.putElement(frame, value);
  }

  private wait<T>(promise: T | PromiseLike<T>, then: (value: T) => void): void {
    this.waiting = Promise.resolve(promise).then(
      (value) => {
        this.resume = () => then(value);
      },
      (cause) => {
        this.resume = () => {
          throw cause;
        };
      },
    );
  }

  private putElement(frame: Frame, value: unknown): void {
    const prefix = frame.count ? frame.spacing.beforeNext : frame.spacing.beforeFirst;
    if (!this.putScalar(frame, prefix, value)) this.put(frame, prefix, value, frame.index - 1, frame.count);
  }

  /** Hands the next elements over to the built-in, if enough of them are plain. */
  private putRun(frame: Frame, array: ArrayLike<unknown>): boolean {
    const from = frame.index;
    const end = (this.prover as Prover).endOfRun(array, from, frame.depth);
    const run: unknown[] = [];
    for (let index = from; index < end && !(frame.floatWidth && Object.is(array[index], -0)); index++)
      run.push(array[index]);
    if (run.length < SHORTEST_RUN) frame.nextRun = from + SHORTEST_RUN;
    if (run.length === 0) return false;
    const text = writeWithBuiltIn(run, this.plan, frame.depth - 1);
    this.out += (frame.count ? ',' : '') + text.slice(1, -1 - frame.spacing.afterLast.length);
    frame.index += run.length;
    frame.count += run.length;
    return true;
  }

  /** The short way for a scalar that no hook or filter can touch. */
  private putScalar(frame: Frame, prefix: string, value: unknown): boolean {
    const plan = this.plan;
    if (frame.isData && !plan.hasPlainScalars) return false;
    if (typeof value === 'string') {
      if (value.length > PIECE_LENGTH) return false;
      this.out = plan.escaper.isClean(value)
        ? `${this.out}${prefix}"${value}"`
        : this.out + prefix + plan.escaper.quote(value);
    } else if (typeof value === 'number') {
      if (plan.floatFormat || !Number.isFinite(value) || Object.is(value, -0)) return false;
      this.out = this.out + prefix + finiteText(value, frame.floatWidth, plan);
    } else if (typeof value === 'boolean' || (value === null && !plan.options.exclude?.nulls)) {
      this.out = this.out + prefix + value;
    } else {
      return false;
    }
    frame.count++;
    return true;
  }

  /** Writes any child of `frame`, or opens it if it is a container. */
  private put(
    frame: Frame,
    prefix: string,
    given: unknown,
    key: PathSegment | undefined,
    wireKey: PathSegment | undefined,
  ): void {
    const { plan, resolver } = this;
    let source = given;
    let step = frame.isData ? key : undefined;
    let isData = frame.isData;
    // A member is data with a key of its own, which the replacer and the filters can go by.
    let isMember = isData;
    if (given instanceof Mark) {
      isData = given.role === SLOT;
      step = isData ? given.key : undefined;
      isMember = step !== undefined;
      if (isData) source = given.value;
      if (typeof step === 'string' && !plan.keys.keeps(step)) return;
    }
    const place = frame.feed === ROOT ? frame.place : new Place(plan.call, frame.place, step, wireKey);

    if (
      this.mode === 'async' &&
      isData &&
      kindOf(source) === 'promise' &&
      !plan.types.rulesFor(source as object).isExcluded
    ) {
      this.wait(source, (value) =>
        this.put(
          frame,
          prefix,
          given instanceof Mark ? new Mark(SLOT, value, step, given.onPlace) : value,
          key,
          wireKey,
        ),
      );
      return;
    }

    if (given instanceof Mark) given.onPlace?.(place);
    let value = source;
    let used: readonly unknown[] | undefined;
    if (isData) {
      // The hooks that made this frame do not get their own value again.
      const isSameValue = !isMember || (typeof source !== 'object' && Object.is(source, frame.source));
      value = resolver.resolve(source, place, isMember && frame.container, isSameValue ? frame.used : undefined);
      used = resolver.used;
    }
    let role = isData ? DATA : 0;
    let kind = resolver.kind;
    if (value instanceof Mark) {
      role = value.role;
      value = role === TAG ? { [value.key as string]: value.value } : value.value;
    }
    if (role !== DATA) kind = kindOf(value);

    const isAbsent = value === undefined || typeof value === 'function' || typeof value === 'symbol';
    const mayDrop = frame.feed === MEMBERS || frame.feed === ROOT;
    if (
      (isAbsent && (mayDrop || (value === omit && (isMember || frame.needs > 1)))) ||
      (value === null && isMember && typeof step === 'string' && plan.options.exclude?.nulls)
    ) {
      place.dropped = true;
      return;
    }

    const text = isAbsent ? 'null' : this.leafText(frame, place, value, kind, role === DATA, source === value);
    if (text === undefined) {
      this.open(
        frame,
        prefix,
        place,
        value as object,
        kind,
        role,
        isData && !resolver.isStandIn ? source : undefined,
        used,
        isMember,
      );
    } else {
      this.out = this.out + prefix + text;
      frame.count++;
    }
  }

  /** The text of a value that needs no frame. */
  private leafText(
    frame: Frame,
    place: Place,
    value: unknown,
    kind: Kind,
    isData: boolean,
    isUnchanged: boolean,
  ): string | undefined {
    const { plan, prover } = this;
    switch (kind) {
      case 'primitive':
        if (typeof value === 'number')
          return numberText(value, isUnchanged ? frame.floatWidth : 0, plan, place, isData);
        if (typeof value === 'bigint' && isData) return bigintText(value, plan);
        if (typeof value !== 'string') return `${value}`;
        return this.isTooLong(value) ? undefined : plan.escaper.quote(value);
      case 'object':
      case 'array':
        return prover?.proves(value as object, frame.depth)
          ? writeWithBuiltIn(value as object, plan, frame.depth)
          : undefined;
      case 'json-number':
        return checkedNumberText((value as { text: string }).text, place);
      case 'raw':
        return plan.escaper.escapeJson((value as RawJson).rawJSON);
      case 'date':
        return JSON.stringify(Date.prototype.toJSON.call(value));
      case 'temporal':
      case 'regexp':
      case 'url':
        return plan.escaper.quote(String(value));
      case 'array-buffer':
      case 'data-view': {
        const bytes = toBytes(value) as Uint8Array;
        return this.isTooLong(bytes) ? undefined : `"${encodeBase64(bytes)}"`;
      }
      default:
        return undefined;
    }
  }

  private isTooLong(value: string | Uint8Array): boolean {
    return this.mode !== 'whole' && value.length > PIECE_LENGTH;
  }

  private open(
    parent: Frame,
    prefix: string,
    place: Place,
    container: object,
    kind: Kind,
    role: number,
    source: unknown,
    used: readonly unknown[] | undefined,
    isMember: boolean,
  ): void {
    const { plan, ancestors } = this;
    let ancestor = role === DATA ? ancestors.find(parent, container) : undefined;
    if (source !== container && isMember) ancestor ??= ancestors.find(parent, source);
    if (ancestor && plan.options.circular !== 'placeholder') throw circularError(place, ancestor);
    parent.count++;
    if (ancestor) {
      this.out += `${prefix}"[Circular]"`;
      return;
    }

    const frame = new Frame(
      parent,
      place,
      container,
      role === DATA || role === CONTENTS,
      plan.layout.spacing(parent.depth),
    );
    const opening = this.prepare(frame, kind);
    const { depth } = plan.settings.limits;
    if (frame.depth > depth && frame.feed !== PIECES) {
      throw new JsonError('limit', `Nesting is deeper than ${depth}`, {
        remedy: 'Raise limits.depth to write it.',
        path: place.path,
      });
    }
    frame.source = source;
    frame.used = used ?? (place.step === undefined && role !== ENTRY ? parent.used : undefined);
    if (role === ENTRY) frame.needs = 2;
    else if (plan.options.exclude?.empty && role === DATA && place.step !== undefined && frame.feed !== PIECES)
      frame.needs = 1;
    if (frame.needs) frame.before = this.out;
    ancestors.enter(frame);
    this.out = this.out + prefix + opening;
    this.top = frame;
  }

  /** Sets a frame up to read its kind of container, and returns the opening character. */
  private prepare(frame: Frame, kind: Kind): string {
    const { keys, layout, escaper } = this.plan;
    const container = frame.container;
    if (kind === 'array' || kind === 'typed-array') {
      const array = container as unknown[];
      frame.feed = ELEMENTS;
      // Holes cost nothing to make but five characters each to write.
      if (this.mode === 'whole' && array.length > LONGEST_STRING / 5 && !(array.length >>> 1 in array))
        throw tooLong(undefined, frame.place.path);
      if (kind === 'typed-array') frame.floatWidth = floatWidthOf(array);
      const isRespelled = frame.floatWidth === 32 || (frame.floatWidth === 64 && this.plan.floatFormat);
      if (this.prover && array.length >= SHORTEST_RUN && !isRespelled) frame.nextRun = 0;
      if (array.length <= layout.inlineLength && array.every(isScalar)) frame.spacing = layout.inline;
      return '[';
    }
    if (kind === 'set' || kind === 'iterable' || kind === 'async-iterable') {
      const isAsync = kind === 'async-iterable';
      frame.feed = isAsync ? ASYNC_ITERATOR : ITERATOR;
      frame.iterator = isAsync
        ? (container as AsyncIterable<unknown>)[Symbol.asyncIterator]()
        : (container as Iterable<unknown>)[Symbol.iterator]();
      return '[';
    }
    if (kind === 'primitive' || kind === 'array-buffer' || kind === 'data-view') {
      frame.feed = PIECES;
      frame.iterator = piecesOf(toBytes(container) ?? (container as string), escaper);
      return '"';
    }
    frame.feed = MEMBERS;
    if (kind === 'map' || kind === 'error') {
      const map =
        kind === 'map'
          ? (container as Map<unknown, unknown>)
          : new Map(Object.entries(errorMembers(container as Error)));
      [frame.shape, frame.values] = keys.ofMap(map, frame.isData, frame.place);
    } else {
      frame.shape = keys.ofObject(container as object, frame.isData);
    }
    return '{';
  }

  private end(frame: Frame, closing: string): void {
    this.ancestors.leave(frame);
    this.top = frame.parent;
    if (frame.count >= frame.needs) {
      this.out = (frame.count ? this.out + frame.spacing.afterLast : this.out) + closing;
      return;
    }
    this.out = frame.before;
    frame.place.dropped = true;
    (frame.parent as Frame).count--;
  }
}

function floatWidthOf(typedArray: object): 0 | 32 | 64 {
  const tag = tagOf(typedArray);
  return tag === 'Float64Array' ? 64 : tag.startsWith('Float') ? 32 : 0;
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null || kindOf(value) === 'json-number';
}

function currentPath({ place, shape, index, feed, isData }: Frame): string {
  return feed === ROOT || !isData || index === 0 ? place.path : place.child(shape?.keys[index - 1] ?? index - 1).path;
}

export function writingFailure(cause: unknown, path?: string): JsonError {
  const isTooLong = cause instanceof RangeError && /string length/i.test(cause.message);
  return isTooLong ? tooLong(cause, path) : hookFailure(cause, { path });
}
