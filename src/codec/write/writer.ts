import type { PathSegment } from '../../text/errors/pointer.js';
import { type Kind, kindOf } from '../kinds.js';
import type { Members } from '../members.js';
import { Place } from '../place.js';
import { omit } from '../symbols.js';
import { circularError } from './ancestors.js';
import { prepare } from './containers.js';
import { ASYNC_ITERATOR, ELEMENTS, Frame, MEMBERS, PIECES, ROOT } from './frame.js';
import type { Shape } from './keys.js';
import { leafText } from './leaves.js';
import { CONTENTS, ENTRY, Mark, SLOT, TAG, TEXT, VERBATIM } from './marks.js';
import { Output } from './output.js';
import { PIECE_LENGTH } from './pieces.js';
import type { WritePlan } from './plan.js';
import { isHookless } from './prover.js';
import { Resolver } from './resolver.js';
import { mayHaveRuns, takeRun } from './runs.js';
import { bigintText, finiteText, numberText } from './scalars.js';
import { Shortcuts } from './shortcuts.js';

/** `'whole'`: for one string. `'chunks'`: no piece is much larger than asked for. `'async'`: also awaits. */
export type WriterMode = 'whole' | 'chunks' | 'async';

type Key = PathSegment | undefined;

/** The role of a value that no mark stands around. */
const DATA = -1;

/** Writes a value in pieces, taking each child of each container the shortest way that the options allow. */
export class Writer extends Output {
  /** In async mode: opens an async iterable. Streams bring their own way, which can release a stalled one. */
  declare iterateAsync: ((items: AsyncIterable<unknown>) => AsyncIterator<unknown>) | undefined;
  declare private readonly mode: WriterMode;
  declare private readonly resolver: Resolver;
  declare private readonly shortcuts: Shortcuts;

  constructor(value: unknown, plan: WritePlan, mode: WriterMode, shortcuts = new Shortcuts(plan, mode === 'whole')) {
    super(value, plan);
    this.mode = mode;
    this.shortcuts = shortcuts;
    this.resolver = new Resolver(plan, shortcuts.encoder, mode === 'async');
  }

  protected advance(frame: Frame, length: number): void {
    if (frame.feed === MEMBERS) this.writeMembers(frame, length);
    else if (frame.feed === ELEMENTS) this.writeElements(frame, length);
    else if (frame.feed !== ROOT) this.pull(frame);
    else if (frame.index++) this.top = undefined;
    else this.put(frame, '', (frame.container as Members)[''], undefined, undefined);
  }

  private writeMembers(frame: Frame, length: number): void {
    const { keys, wireKeys, labels, nextLabels } = frame.shape as Shape;
    const { spacing, values } = frame;
    const isInline = spacing.beforeFirst === '';
    while (frame.index < keys.length) {
      const index = frame.index++;
      const key = keys[index] as string;
      const value = values ? values.get(key) : (frame.container as Members)[key];
      let prefix = (isInline && frame.count ? nextLabels : labels)[index] as string;
      if (!isInline) prefix = (frame.count ? spacing.beforeNext : spacing.beforeFirst) + prefix;
      this.put(frame, prefix, value, key, wireKeys[index]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, '}');
  }

  private writeElements(frame: Frame, length: number): void {
    const array = frame.container as ArrayLike<unknown>;
    while (frame.index < array.length) {
      const run = frame.index === frame.nextRun && takeRun(frame, this.plan, this.shortcuts.prover);
      if (run) this.out += run;
      else this.putElement(frame, array[frame.index++]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, ']');
  }

  private pull(frame: Frame): void {
    frame.index++;
    const next = (frame.iterator as Iterator<unknown>).next();
    if (frame.feed === ASYNC_ITERATOR) this.wait(next, this.putPulled.bind(this, frame));
    else this.putPulled(frame, next);
  }

  private putPulled(frame: Frame, { done, value }: IteratorResult<unknown>): void {
    if (done) this.end(frame, frame.feed === PIECES ? '"' : ']');
    else if (frame.feed === PIECES) this.out += value;
    else this.putElement(frame, value);
  }

  private putElement(frame: Frame, value: unknown): void {
    const { count, spacing } = frame;
    this.put(frame, count ? spacing.beforeNext : spacing.beforeFirst, value, frame.index - 1, count);
  }

  /** Writes a child of `frame`, or opens it. Plain data that no hook can touch goes no further than this. */
  private put(frame: Frame, prefix: string, value: unknown, key: Key, wireKey: Key): void {
    const plan = this.plan;
    let text: string | undefined;
    if (typeof value === 'object' && value !== null) {
      if (this.shortcuts.hasPlainContainers && frame.isData && isHookless(value)) {
        const place = frame.feed === ROOT ? frame.place : new Place(plan.call, frame.place, key, wireKey);
        this.open(frame, prefix, place, value, Array.isArray(value) ? 'array' : 'object', DATA, true);
        return;
      }
    } else if (plan.hasPlainScalars || !frame.isData) {
      if (typeof value === 'string') {
        if (value.length <= PIECE_LENGTH) text = plan.escaper.quote(value);
      } else if (typeof value === 'number') {
        const isOrdinary = value === 0 ? 1 / value > 0 : Number.isFinite(value);
        if (isOrdinary && !plan.floatFormat) text = finiteText(value, frame.floatWidth, plan);
      } else if (typeof value === 'boolean') {
        text = value ? 'true' : 'false';
      } else if (typeof value === 'bigint') {
        if (!this.shortcuts.encoder?.encode) text = bigintText(value, plan);
      } else if (value === null && !plan.options.exclude?.nulls) {
        text = 'null';
      }
    }
    if (text === undefined) this.putAny(frame, prefix, value, key, wireKey);
    else this.append(frame, prefix, text);
  }

  private putAny(frame: Frame, prefix: string, given: unknown, key: Key, wireKey: Key): void {
    const { plan, resolver } = this;
    const mark = given instanceof Mark ? given : undefined;
    const isData = mark ? mark.role === SLOT : frame.isData;
    const source = mark && isData ? mark.value : given;
    let step = isData ? key : undefined;
    if (mark) step = isData || mark.role === CONTENTS ? mark.key : undefined;
    // A member is data with a key of its own, which the replacer and the filters can go by.
    const isMember = isData && (!mark || step !== undefined);
    if (mark && typeof step === 'string' && !plan.keys.keeps(step)) return;

    if (
      this.mode === 'async' &&
      isData &&
      kindOf(source) === 'promise' &&
      !plan.types.rulesFor(source as object).isExcluded
    ) {
      this.putLater(frame, prefix, source, mark, key, wireKey);
      return;
    }
    const place = frame.feed === ROOT ? frame.place : new Place(plan.call, frame.place, step, wireKey);
    mark?.onPlace?.(place);
    let value = source;
    if (isData) {
      // The hooks that made this frame do not get their own value again.
      const isSameValue =
        !(isMember || frame.isData) ||
        (frame.used !== undefined && typeof source !== 'object' && Object.is(source, frame.source));
      value = resolver.resolve(
        source,
        place,
        isMember && frame.container,
        frame.depth,
        isSameValue ? frame.used : undefined,
      );
    }

    let role = isData ? DATA : VERBATIM;
    let kind = resolver.kind;
    if (value instanceof Mark) {
      role = value.role;
      value = role === TAG ? { [value.key as string]: value.value } : value.value;
    }
    if (role !== DATA) kind = kindOf(value);

    if (typeof value !== 'object' || value === null) {
      const isAbsent = value === undefined || typeof value === 'function' || typeof value === 'symbol';
      const isDropped = isAbsent
        ? frame.feed <= MEMBERS || (value === omit && (isMember || frame.needs > 1))
        : value === null && typeof step === 'string' && plan.options.exclude?.nulls;
      if (isDropped) place.dropped = true;
      else this.putPrimitive(frame, prefix, place, isAbsent ? null : value, role, value === source);
      return;
    }
    const text = leafText(value, kind, plan, place, this.mode === 'whole' ? Infinity : PIECE_LENGTH);
    if (text !== undefined) {
      this.append(frame, prefix, text);
      return;
    }
    // A hook makes a new container each time round a cycle, so the value that it was given tells.
    const isHooked = isData && value !== source && !resolver.isStandIn;
    if (isHooked && isMember && this.putCycle(frame, prefix, place, source)) return;
    const opened = this.open(frame, prefix, place, value, kind, role);
    if (!opened) return;
    if (isHooked) this.ancestors.addSource(opened, source);
    opened.used = isData ? resolver.used : role === ENTRY ? undefined : frame.used;
  }

  private putLater(
    frame: Frame,
    prefix: string,
    promise: unknown,
    slot: Mark | undefined,
    key: Key,
    wireKey: Key,
  ): void {
    this.wait(promise, (value) =>
      this.put(frame, prefix, slot ? new Mark(SLOT, value, slot.key, slot.onPlace) : value, key, wireKey),
    );
  }

  private putPrimitive(
    frame: Frame,
    prefix: string,
    place: Place,
    value: unknown,
    role: number,
    isUnchanged: boolean,
  ): void {
    const plan = this.plan;
    if (typeof value === 'number') {
      this.append(frame, prefix, numberText(value, isUnchanged ? frame.floatWidth : 0, plan, place, role === DATA));
    } else if (typeof value !== 'string') {
      this.append(frame, prefix, typeof value === 'bigint' && role === DATA ? bigintText(value, plan) : `${value}`);
    } else if (role === TEXT) {
      this.append(frame, prefix, plan.escaper.escapeJson(value));
    } else if (this.mode === 'whole' || value.length <= PIECE_LENGTH) {
      this.append(frame, prefix, plan.escaper.quote(value));
    } else {
      this.open(frame, prefix, place, value, 'primitive', VERBATIM);
    }
  }

  private putCycle(frame: Frame, prefix: string, place: Place, value: unknown): boolean {
    const ancestor = this.ancestors.find(frame, value);
    if (!ancestor) return false;
    if (this.plan.options.circular !== 'placeholder') throw circularError(place, ancestor);
    this.append(frame, prefix, '"[Circular]"');
    return true;
  }

  /** Returns the container's frame, unless it could be written at once. */
  private open(
    parent: Frame,
    prefix: string,
    place: Place,
    container: unknown,
    kind: Kind,
    role: number,
    isPlain = false,
  ): Frame | undefined {
    const { plan, shortcuts } = this;
    const text = (kind === 'object' || kind === 'array') && shortcuts.text(container as object, parent.depth, isPlain);
    if (text) {
      this.append(parent, prefix, text);
      return undefined;
    }
    if (role === DATA && this.putCycle(parent, prefix, place, container)) return undefined;

    const frame = new Frame(
      parent,
      place,
      container,
      role === DATA || role === CONTENTS,
      plan.layout.spacing(parent.depth),
    );
    const opening = prepare(frame, kind, plan, this.mode === 'whole');
    if (frame.feed === ELEMENTS && mayHaveRuns(frame, plan, shortcuts.prover)) frame.nextRun = 0;
    if (frame.feed === ASYNC_ITERATOR) {
      const items = container as AsyncIterable<unknown>;
      frame.iterator = this.iterateAsync?.(items) ?? items[Symbol.asyncIterator]();
    }
    if (role === ENTRY) frame.needs = 2;
    else if (plan.options.exclude?.empty && role === DATA && place.step !== undefined && frame.feed !== PIECES)
      frame.needs = 1;
    this.begin(frame, prefix, opening);
    return frame;
  }
}
