import { type Kind, kindOf } from '../../kinds.js';
import { Place } from '../../place.js';
import { omit } from '../../symbols.js';
import type { Frame } from '../frame.js';
import { isMark, type Mark, type Role } from '../marks.js';
import { type ClassRules, NO_RULES } from './type-table.js';

export type Key = string | number | undefined;

/** What one child of a container is to be written as. The resolver settles that, and the writer then emits it. */
export class Decision {
  /** The open container that holds it. */
  declare readonly parent: Frame;
  declare readonly place: Place;
  /** The value before any hook. */
  declare readonly source: unknown;
  /** Whether it is data with a key of its own, which the replacer and the filters can go by. */
  declare readonly isMember: boolean;
  declare value: unknown;
  declare kind: Kind;
  /** What the options say about the value's class. */
  declare rules: ClassRules;
  declare role: Role;
  /** The hooks that led to the value. */
  declare used: readonly unknown[] | undefined;
  /** Whether the value is a hook's. Not so for the dialect's `visit`, which takes care of cycles itself. */
  declare isHooked: boolean;
  /** Whether it is a container that no hook can reach, which opens more fast paths to it. */
  declare isPlain: boolean;

  constructor(parent: Frame, child: unknown, mark: Mark | undefined, key: Key, wireKey: Key) {
    const isData = mark ? mark.role === 'slot' : parent.isData;
    const step = mark ? mark.key : isData ? key : undefined;
    this.parent = parent;
    this.place = parent.feed === 'root' ? parent.place : new Place(parent.place.call, parent.place, step, wireKey);
    this.source = this.value = mark && isData ? mark.value : child;
    this.isMember = isData && (!mark || step !== undefined);
    this.kind = 'primitive';
    this.rules = NO_RULES;
    this.role = isData ? 'data' : 'verbatim';
    this.used = parent.used && this.isParentAgain() && mark?.role !== 'entry' ? parent.used : undefined;
    this.isHooked = this.isPlain = false;
    mark?.onPlace?.(this.place);
  }

  /** A dialect's wrapper and its payload stand for the value that the parent was made of, whose hooks have run. */
  private isParentAgain(): boolean {
    const { parent, source } = this;
    if (this.role !== 'data' || !(this.isMember || parent.isData)) return true;
    return typeof source !== 'object' && Object.is(source, parent.source);
  }

  /** Takes the mark off a value of the dialect's, and finds the kind of one that no step has looked at. */
  unmark(): void {
    if (isMark(this.value)) ({ role: this.role, value: this.value } = this.value);
    if (this.role !== 'data' || typeof this.value !== 'object' || this.value === null) this.kind = kindOf(this.value);
  }

  /** Whether the value has no JSON. It is left out or becomes null. */
  get isAbsent(): boolean {
    const { value } = this;
    return value === undefined || typeof value === 'function' || typeof value === 'symbol';
  }

  /** What is absent keeps its position in an array, unless a hook has asked to omit it. */
  get keepsPosition(): boolean {
    const { feed, needs } = this.parent;
    return feed !== 'root' && feed !== 'members' && !(this.value === omit && (this.isMember || needs > 1));
  }
}
