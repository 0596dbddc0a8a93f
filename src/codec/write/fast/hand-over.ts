// Fast path: the engine's JSON.stringify writes a whole container. That is right where the options leave its layout
// as it is (`plan.canHandOver`), and no value inside is one that a hook takes or that our rules write otherwise.
// A number that needs its digits goes in as a placeholder, in a copy of the containers around it.

import { builtIn } from '../../../text/engine.js';
import type { JsonNumber } from '../../../text/numbers/json-number.js';
import { isNumberText } from '../../../text/numbers/number-text.js';
import { type Hooks, isHookless, kindOf } from '../../kinds.js';
import type { Members } from '../../members.js';
import { toJson } from '../../symbols.js';
import { bigintText } from '../emit/tokens.js';
import type { WritePlan } from '../plan.js';

/** Deeper data and cycles are left to the writer, which does not recurse. */
const DEEPEST = 64;
/** A call of the engine costs about as much as writing this many values ourselves. */
const SMALLEST = 6;
const LONGEST_RUN = 1 << 14;
/** It bounds the copies that are alive at once. A larger document goes in parts. */
const MOST_LITERALS = 1 << 16;
const MOST_WASTED = 16;
/** V8 keeps an object with so many keys as a hash table, on which `Object.values` is slow. */
const HASH_TABLE = 128;
/** An older engine is too slow to repay the copy in a message of so few values, or of an object with more keys. */
const SMALL_MESSAGE = 64;
const WIDEST_COPY = 16;
/** V8's `JSON.stringify` got quick just before this came. */
const IS_NEW_ENGINE = /* @__PURE__ */ Reflect.has(Uint8Array, 'fromBase64');
/** The engine writes it as it is, and its first character is rare, so it is quick to find. */
const PLACEHOLDER = '\x7f#';
const UNPROVEN = Symbol();

/**
 * Proves that the engine would write a value just as our writer does, and hands it over.
 * If a getter or test throws, the proof fails: the writer meets that again, and says where.
 */
export class HandOver {
  declare private readonly plan: WritePlan;
  /** About how many values one proof may cover, and how many more the current one may. */
  declare private readonly size: number;
  declare private budget: number;
  /** The containers around the last failure, outermost last: the writer meets them next, and need not try again. */
  declare private failed: object[] | undefined;
  /** What the placeholders of the current proof stand for, in order. */
  declare private literals: string[] | undefined;
  declare private takesLiterals: boolean;
  /** How many proofs in a row have made copies for nothing. */
  declare private wasted: number;
  /** Whether the current proof leaves a bigint near its start to the path for small trees. */
  declare private defers: boolean;

  constructor(plan: WritePlan, size: number) {
    this.plan = plan;
    this.budget = this.size = size;
    this.failed = this.literals = undefined;
    this.wasted = 0;
    this.defers = false;
    this.takesLiterals = plan.hasPlainScalars && !plan.dialect;
  }

  /** The text of a container that has passed the hooks, inside `depth` others; or `''`. */
  containerText(container: object, depth: number): string {
    // With sorted keys only long runs of elements are worth it.
    if (this.plan.keys.areSorted) return '';
    let proven: unknown = UNPROVEN;
    if (this.failed?.at(-1) !== container) {
      try {
        proven = this.proveContainer(container, this.begin(this.size, depth));
      } catch {
        return '';
      }
    }
    if (proven !== UNPROVEN) return this.size - this.budget < SMALLEST ? '' : this.write(proven, depth);
    if (this.failed?.at(-1) === container) this.failed.pop();
    return '';
  }

  /** The proven elements from `from` on, for `write`. In a float array they end at -0, whose sign the engine drops. */
  run(array: ArrayLike<unknown>, from: number, depth: number, isFloats: boolean): unknown[] {
    const levels = this.begin(Math.min(this.size, LONGEST_RUN), depth);
    const run: unknown[] = [];
    if (this.failed?.length && this.failed.at(-1) === array[from]) return run;
    let literals = 0;
    try {
      for (let index = from; index < array.length && --this.budget > 0; index++) {
        const proven = this.prove(array[index], levels);
        if (proven === UNPROVEN || (isFloats && Object.is(proven, -0))) break;
        run.push(proven);
        literals = this.literals?.length ?? 0;
      }
    } catch {
      // The run ends before it.
    }
    if (this.literals) this.literals.length = literals;
    // An element that merely did not fit may start the next run.
    if (this.budget <= 0 && run.length > 0) this.failed = undefined;
    return run;
  }

  /** The text of what was proven last, inside `depth` containers; or `''`. */
  write(proven: unknown, depth: number): string {
    const { layout, escaper } = this.plan;
    // Not null for the replacer: newer engines keep their quickest path for calls that have none.
    let text = builtIn.stringify(proven, undefined, layout.indent);
    if (this.literals) text = this.withLiterals(text, this.literals);
    text = escaper.escapeJson(text);
    return depth && layout.indent ? text.replaceAll('\n', layout.spacing(depth).afterLast) : text;
  }

  private withLiterals(json: string, literals: readonly string[]): string {
    let text = '';
    let copied = 0;
    for (const literal of literals) {
      const at = json.indexOf(PLACEHOLDER, copied);
      text += json.slice(copied, at - 1) + literal;
      copied = at + PLACEHOLDER.length + 1;
    }
    this.literals = undefined;
    this.wasted = 0;
    // One too many: the data has such text of its own.
    this.takesLiterals = !json.includes(PLACEHOLDER, copied);
    return this.takesLiterals ? text + json.slice(copied) : '';
  }

  /** Starts a proof, and returns how many levels it may go down. */
  private begin(budget: number, depth: number): number {
    if (this.literals && ++this.wasted > MOST_WASTED) this.takesLiterals = false;
    this.budget = budget;
    this.defers = depth === 0 && !IS_NEW_ENGINE;
    this.literals = undefined;
    return Math.min(DEEPEST, this.plan.settings.limits.depth - depth) | 0;
  }

  /** What the engine is to get for a value. */
  private prove(value: unknown, levels: number): unknown {
    const plan = this.plan;
    if (!plan.hasPlainScalars && plan.types.anyTestTakes(value)) return UNPROVEN;
    if (typeof value === 'string') {
      this.budget -= value.length >> 4;
      return this.budget > 0 ? value : UNPROVEN;
    }
    if (typeof value === 'number') return plan.hasPlainNumbers || this.isPlainNumber(value) ? value : UNPROVEN;
    if (typeof value === 'object') return value === null ? value : this.proveContainer(value, levels);
    return typeof value === 'boolean' || (value === undefined && !plan.dialect) ? value : this.proveOther(value, 0);
  }

  private isPlainNumber(value: number): boolean {
    const { options, dialect, floatFormat } = this.plan;
    if (options.formatIntegers || (dialect && Object.is(value, -0))) return false;
    return floatFormat ? Number.isSafeInteger(value) : Number.isFinite(value);
  }

  private proveContainer(value: object, levels: number): unknown {
    if (Array.isArray(value)) return this.proveArray(value, levels);
    return Object.getPrototypeOf(value) === Object.prototype
      ? this.proveObject(value as Members, levels)
      : this.proveOther(value, levels);
  }

  private proveArray(array: unknown[], levels: number): unknown {
    this.budget -= array.length;
    const { toJSON, [toJson]: own } = array as Hooks;
    if (toJSON !== undefined || own !== undefined || array.constructor !== Array) return UNPROVEN;
    if (levels <= 0 || this.budget < 0) return this.fail(array);
    const { hasPlainNumbers } = this.plan;
    let copy = array;
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      if (hasPlainNumbers && typeof element === 'number') continue;
      const proven = this.prove(element, levels - 1);
      if (proven === element) continue;
      if (proven === UNPROVEN) return this.fail(array);
      if (copy === array) copy = array.slice();
      copy[index] = proven;
    }
    return copy;
  }

  private proveObject(object: Members, levels: number): unknown {
    if (object.toJSON !== undefined || (object as Hooks)[toJson] !== undefined) return UNPROVEN;
    if (levels <= 0 || this.budget < 0 || this.plan.keys.areSorted) return this.fail(object);
    const keys = Object.keys(object);
    const values = keys.length < HASH_TABLE ? Object.values(object) : keys.map((key) => object[key]);
    // Only one without fields can be written as an iterable, or one with `next`, which as a function will fail.
    if (values.length !== keys.length || (keys.length === 0 && !isHookless(object))) return this.fail(object);
    const { hasPlainNumbers } = this.plan;
    let copy: Members | undefined = object;
    let size = values.length;
    for (let index = 0; index < values.length; index++) {
      const member = values[index];
      if (hasPlainNumbers && isScalar(member)) {
        if (typeof member === 'string') size += member.length >> 4;
        continue;
      }
      const proven = this.prove(member, levels - 1);
      if (proven === member) continue;
      if (copy === object && proven !== UNPROVEN) copy = copyOf(object, keys);
      if (proven === UNPROVEN || !copy) return this.fail(object);
      copy[keys[index] as string] = proven;
    }
    this.budget -= size;
    return this.budget >= 0 ? copy : this.fail(object);
  }

  /** Bigints, `JsonNumber`s, dates and class instances, where no option or hook takes them. */
  private proveOther(value: unknown, levels: number): unknown {
    const { plan } = this;
    if (!this.takesLiterals) return UNPROVEN;
    if (typeof value === 'bigint')
      return this.defers && this.size - this.budget < SMALL_MESSAGE
        ? UNPROVEN
        : this.placeholderFor(bigintText(value, plan));
    const kind = kindOf(value);
    if (kind !== 'date' && kind !== 'json-number' && (kind !== 'instance' || plan.options.fallback)) return UNPROVEN;
    const { types, isExcluded } = plan.types.rulesFor(value);
    if (types.length || isExcluded || plan.floatFormat || toJson in (value as object)) return UNPROVEN;
    if (kind === 'instance') return this.proveObject(value as Members, levels);
    if (kind === 'date') return (value as Date).toJSON === Date.prototype.toJSON ? value : UNPROVEN;
    const { text } = value as JsonNumber;
    return isNumberText(text) ? this.placeholderFor(text) : UNPROVEN;
  }

  private placeholderFor(literal: string): unknown {
    this.budget -= literal.length >> 4;
    this.literals ??= [];
    return this.literals.push(literal) > MOST_LITERALS ? UNPROVEN : PLACEHOLDER;
  }

  private fail(container: object): typeof UNPROVEN {
    this.failed ??= [];
    // Entries go stale when a hook replaces their container; do not let them pile up.
    if (this.failed.push(container) > 4 * DEEPEST) this.failed.splice(0, 2 * DEEPEST);
    return UNPROVEN;
  }
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;
}

function copyOf(object: Members, keys: readonly string[]): Members | undefined {
  if (!IS_NEW_ENGINE && keys.length > WIDEST_COPY) return undefined;
  const copy = { ...object };
  // A copy puts keys such as "2" first and sorts them, which a proxy from `objects: 'ordered'` does not.
  const copied = Object.keys(copy);
  return (copied[0] as string).charCodeAt(0) > 0x39 || `${copied}` === `${keys}` ? copy : undefined;
}
