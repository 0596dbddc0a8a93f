import { JsonError } from '../../text/errors/error.js';
import { describePointer } from '../../text/errors/pointer.js';
import { kindOf } from '../kinds.js';
import type { Members } from '../members.js';
import { omit } from '../symbols.js';
import { Decision, type Key } from './decide/decision.js';
import { Resolver } from './decide/resolver.js';
import { PIECE_LENGTH, prepare } from './emit/containers.js';
import type { Shape } from './emit/keys.js';
import { Output } from './emit/output.js';
import { tokenOf } from './emit/tokens.js';
import { mayHaveRuns, takeRun } from './fast/runs.js';
import { Shortcuts } from './fast/shortcuts.js';
import { Frame } from './frame.js';
import { isMark, slot } from './marks.js';
import type { WritePlan } from './plan.js';

/** `'whole'`: for one string. `'chunks'`: no piece is much larger than asked for. `'async'`: also awaits. */
export type WriterMode = 'whole' | 'chunks' | 'async';

/** Writes a value in pieces. It takes each child of the open container, has it decided, and emits it. */
export class Writer extends Output {
  /** In async mode: opens an async iterable. Streams bring their own way, which can release a stalled one. */
  declare iterateAsync: ((items: AsyncIterable<unknown>) => AsyncIterator<unknown>) | undefined;
  /** Whether the root was left out on request, as by `omit`, and not for being undefined, a function or a symbol. */
  declare isOmitted: boolean;
  declare private readonly mode: WriterMode;
  declare private readonly resolver: Resolver;
  declare private readonly shortcuts: Shortcuts;

  constructor(value: unknown, plan: WritePlan, mode: WriterMode, shortcuts = new Shortcuts(plan, mode === 'whole')) {
    super(value, plan);
    this.isOmitted = false;
    this.mode = mode;
    this.shortcuts = shortcuts;
    this.resolver = new Resolver(plan, shortcuts.encoder, mode === 'async');
  }

  protected advance(frame: Frame, length: number): void {
    if (frame.feed === 'members') this.writeMembers(frame, length);
    else if (frame.feed === 'elements') this.writeElements(frame, length);
    else if (frame.feed !== 'root') this.pull(frame);
    else if (frame.index++) this.top = undefined;
    else this.put(frame, '', (frame.container as Members)[''], undefined, undefined);
  }

  private writeMembers(frame: Frame, length: number): void {
    const { keys, wireKeys, labels } = frame.shape as Shape;
    const { spacing, values } = frame;
    const nextLabels = frame.labels as readonly string[];
    while (frame.index < keys.length) {
      const index = frame.index++;
      const key = keys[index] as string;
      const value = values ? values.get(key) : (frame.container as Members)[key];
      const prefix = frame.count ? (nextLabels[index] as string) : spacing.beforeFirst + labels[index];
      this.put(frame, prefix, value, key, wireKeys[index]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, '}');
  }

  private writeElements(frame: Frame, length: number): void {
    const array = frame.container as ArrayLike<unknown>;
    while (frame.index < array.length) {
      const run = frame.index === frame.nextRun && takeRun(frame, this.plan, this.shortcuts.handOver);
      if (run) this.out += run;
      else this.putElement(frame, array[frame.index++]);
      if (this.top !== frame || this.out.length >= length || this.waiting) return;
    }
    this.end(frame, ']');
  }

  private pull(frame: Frame): void {
    frame.index++;
    const next = (frame.iterator as Iterator<unknown>).next();
    if (frame.feed === 'async-iterator') this.wait(next, this.putPulled.bind(this, frame));
    else this.putPulled(frame, next);
  }

  private putPulled(frame: Frame, { done, value }: IteratorResult<unknown>): void {
    if (done) this.end(frame, frame.feed === 'pieces' ? '"' : ']');
    else if (frame.feed === 'pieces') this.out += value;
    else this.putElement(frame, value);
  }

  private putElement(frame: Frame, value: unknown): void {
    const { count, spacing } = frame;
    this.put(frame, count ? spacing.beforeNext : spacing.beforeFirst, value, frame.index - 1, count);
  }

  /** Writes a child of `frame` after `prefix`, which is its comma and key, or opens it. */
  private put(frame: Frame, prefix: string, child: unknown, key: Key, wireKey: Key): void {
    const text = this.shortcuts.scalarText(child, frame);
    if (text) this.append(frame, prefix, text);
    else this.decide(frame, prefix, child, key, wireKey);
  }

  private decide(frame: Frame, prefix: string, child: unknown, key: Key, wireKey: Key): void {
    const mark = isMark(child) ? child : undefined;
    if (typeof mark?.key === 'string' && !this.plan.keys.keeps(mark.key)) return;
    if (this.mode === 'async' && this.putLater(frame, prefix, child, key, wireKey)) return;
    const it = new Decision(frame, child, mark, key, wireKey);
    if (it.role === 'data' && this.shortcuts.settle(it)) {
      this.emitContainer(prefix, it);
      return;
    }
    if (it.role === 'data') this.resolver.resolve(it);
    it.unmark();
    this.emit(prefix, it);
  }

  /** Waits for a child that is a promise of the user's, and says whether it is one. */
  private putLater(frame: Frame, prefix: string, child: unknown, key: Key, wireKey: Key): boolean {
    const mark = isMark(child) ? child : undefined;
    const data = mark ? mark.role === 'slot' && mark.value : frame.isData && child;
    if (kindOf(data) !== 'promise' || this.plan.types.rulesFor(data).isExcluded) return false;
    this.wait(data, (value) =>
      this.put(frame, prefix, mark ? slot(value, mark.key, mark.onPlace) : value, key, wireKey),
    );
    return true;
  }

  private emit(prefix: string, it: Decision): void {
    const { parent, place, value } = it;
    const isExcludedNull = value === null && typeof place.step === 'string' && this.plan.options.exclude?.nulls;
    if (isExcludedNull || (it.isAbsent && !it.keepsPosition)) {
      place.dropped = true;
      if (parent.feed === 'root') this.isOmitted = value === omit;
      return;
    }
    const text = tokenOf(it, this.plan, this.mode === 'whole' ? Infinity : PIECE_LENGTH);
    if (text === undefined) this.emitContainer(prefix, it);
    else this.append(parent, prefix, text);
  }

  private emitContainer(prefix: string, it: Decision): void {
    // A hook makes a new container each time round a cycle, so the value that it was given tells.
    const text =
      (it.isHooked && it.isMember && this.cycleText(it, it.source)) ||
      this.shortcuts.containerText(it) ||
      (it.role === 'data' && this.cycleText(it, it.value));
    if (text) this.append(it.parent, prefix, text);
    else this.open(prefix, it);
  }

  private cycleText({ parent, place }: Decision, value: unknown): string {
    const ancestor = this.ancestors.find(parent, value);
    if (!ancestor) return '';
    if (this.plan.options.circular === 'placeholder') return '"[Circular]"';
    const remedy = "Set circular: 'placeholder', exclude the key, or use the tagged dialect.";
    const problem = `Circular reference to ${describePointer(ancestor.place.path)}`;
    throw new JsonError('circular', problem, { remedy, path: place.path });
  }

  private open(prefix: string, { parent, place, source, value, kind, role, used, isHooked }: Decision): void {
    const { plan } = this;
    const frame = new Frame(
      parent,
      place,
      value,
      role === 'data' || role === 'contents',
      plan.layout.spacing(parent.depth),
    );
    frame.used = used;
    if (isHooked) frame.source = source;
    const opening = prepare(frame, kind, plan, this.mode === 'whole');
    if (frame.feed === 'elements' && mayHaveRuns(frame, plan, this.shortcuts.handOver)) frame.nextRun = 0;
    if (frame.feed === 'async-iterator') {
      const items = value as AsyncIterable<unknown>;
      frame.iterator = this.iterateAsync?.(items) ?? items[Symbol.asyncIterator]();
    }
    if (role === 'entry') frame.needs = 2;
    else if (plan.options.exclude?.empty && role === 'data' && place.step !== undefined && frame.feed !== 'pieces')
      frame.needs = 1;
    this.begin(frame, prefix, opening);
  }
}
