// Fast path: the engine's JSON.stringify writes a whole container. That is right where the options leave its layout
// as it is (`plan.canHandOver`), and no value inside is one that a hook takes or that our rules write otherwise.

import { builtIn } from '../../../text/engine.js';
import { isHookless } from '../../kinds.js';
import type { Members } from '../../members.js';
import type { WritePlan } from '../plan.js';

/** Deeper data and cycles are left to the writer, which does not recurse. */
const DEEPEST = 64;
/** A call of the built-in costs about as much as writing this many values ourselves. */
const SMALLEST = 6;

/**
 * Proves that the built-in would write a value just as our writer does, so that it can be handed over.
 * If a getter or test throws, the proof fails: the writer meets that again, and says where.
 */
export class Prover {
  /** How many more values the current proof may take in. */
  declare private budget: number;
  /** The containers around the last failure, outermost last: the writer meets them next, and need not try again. */
  declare private readonly failed: object[];
  declare private readonly plan: WritePlan;
  declare private readonly size: number;

  /** `size` is about how many values one proof may cover. */
  constructor(plan: WritePlan, size: number) {
    this.budget = this.size = size;
    this.failed = [];
    this.plan = plan;
  }

  /** For a container that has passed the hooks, inside `depth` others. */
  private proves(container: object, depth: number): boolean {
    this.budget = this.size;
    try {
      return this.isPlain(container, this.levelsBelow(depth));
    } catch {
      return false;
    }
  }

  isWorthHandingOver(container: object, depth: number): boolean {
    // With sorted keys only long runs of elements are.
    if (this.plan.options.sortKeys) return false;
    if (this.failedBefore(container)) {
      this.failed.pop();
      return false;
    }
    if (this.proves(container, depth)) return this.size - this.budget >= SMALLEST;
    if (this.failedBefore(container)) this.failed.pop();
    return false;
  }

  /** The plain elements from `from` on. In a float array that leaves out -0, whose sign the built-in drops. */
  plainRun(array: ArrayLike<unknown>, from: number, depth: number, isFloats: boolean): unknown[] {
    this.budget = Math.min(this.size, 1 << 14);
    const levels = this.levelsBelow(depth);
    const run: unknown[] = [];
    if (this.failedBefore(array[from])) return run;
    try {
      for (let index = from; index < array.length && --this.budget > 0; index++) {
        const element = array[index];
        if ((isFloats && Object.is(element, -0)) || !this.isPlainValue(element, levels)) break;
        run.push(element);
      }
    } catch {
      // The run ends before it.
    }
    // An element that merely did not fit may start the next run.
    if (this.budget <= 0 && run.length > 0) this.failed.length = 0;
    return run;
  }

  private levelsBelow(depth: number): number {
    return Math.min(DEEPEST, this.plan.settings.limits.depth - depth) | 0;
  }

  private failedBefore(value: unknown): boolean {
    return this.failed.length > 0 && this.failed[this.failed.length - 1] === value;
  }

  private isPlainValue(value: unknown, levels: number): boolean {
    const plan = this.plan;
    if (!plan.hasPlainScalars && plan.types.anyTestTakes(value)) return false;
    if (typeof value === 'string') {
      this.budget -= value.length >> 4;
      return this.budget > 0;
    }
    if (typeof value === 'number') return plan.hasPlainNumbers || this.isPlainNumber(value);
    if (typeof value === 'object') return value === null || this.isPlain(value, levels);
    return typeof value === 'boolean' || (value === undefined && !plan.dialect);
  }

  private isPlainNumber(value: number): boolean {
    if (this.plan.options.formatIntegers) return false;
    if (value === 0) return !(this.plan.dialect && Object.is(value, -0));
    return this.plan.floatFormat ? Number.isSafeInteger(value) : Number.isFinite(value);
  }

  private isPlain(container: object, levels: number): boolean {
    if (!isHookless(container)) return false;
    if (Array.isArray(container)) {
      this.budget -= container.length;
      if (levels <= 0 || this.budget < 0) return this.fail(container);
      for (let index = 0; index < container.length; index++) {
        if (!this.isPlainValue(container[index], levels - 1)) return this.fail(container);
      }
      return true;
    }
    if (levels <= 0 || this.plan.options.sortKeys) return this.fail(container);
    for (const key in container) {
      if (--this.budget < 0 || !this.isPlainValue((container as Members)[key], levels - 1)) return this.fail(container);
    }
    return true;
  }

  private fail(container: object): false {
    // Entries go stale when a hook replaces their container; do not let them pile up.
    if (this.failed.push(container) > 4 * DEEPEST) this.failed.splice(0, 2 * DEEPEST);
    return false;
  }
}

/** The built-in's text for a proven container inside `depth` others. */
export function writeWithBuiltIn(container: object, plan: WritePlan, depth: number): string {
  const { layout, escaper } = plan;
  // Not null for the replacer: newer engines keep their quickest path for calls that have none.
  const text = escaper.escapeJson(builtIn.stringify(container, undefined, layout.indent));
  return depth && layout.indent ? text.replaceAll('\n', layout.spacing(depth).afterLast) : text;
}
