import type { Members } from '../members.js';
import { toJson } from '../symbols.js';
import type { WritePlan } from './plan.js';

/** Deeper data and cycles are left to the writer, which does not recurse. */
const DEEPEST = 64;

/** The size of a proof that may cover a whole document. */
export const ANY_SIZE = 10 ** 8;

/** Proves that the built-in would write a value just as our writer does, so that it can be handed over. */
export class Prover {
  /** How many more values the current proof may take in. */
  private budget = 0;
  /** The containers around the last failure, outermost last: the writer meets them next, and need not try again. */
  private failed: object[] | undefined;
  private readonly plan: WritePlan;
  private readonly size: number;
  private readonly takesAnyNumber: boolean;
  private readonly hasTests: boolean;

  /** `size` is about how many values one proof may cover. */
  constructor(plan: WritePlan, size: number) {
    this.plan = plan;
    this.size = size;
    this.takesAnyNumber = !plan.floatFormat && !plan.dialect && (plan.options.nonFinite ?? 'null') === 'null';
    this.hasTests = plan.types.tests.length > 0;
  }

  /** For a container that has passed the hooks, inside `depth` others. */
  proves(container: object, depth: number): boolean {
    this.budget = this.size;
    try {
      return !this.failedBefore(container) && this.isPlain(container, this.levelsBelow(depth));
    } catch {
      // A getter or test threw. The writer meets that again, and says where.
      return false;
    }
  }

  /** Where the run of plain elements that begins at `from` ends. */
  endOfRun(array: ArrayLike<unknown>, from: number, depth: number): number {
    this.budget = Math.min(this.size, 1 << 14);
    const levels = this.levelsBelow(depth);
    let index = from;
    if (this.failed && this.failed.at(-1) === array[index]) return index;
    try {
      while (index < array.length && --this.budget > 0 && this.isPlainValue(array[index], levels)) index++;
    } catch {
      // As in `proves`.
    }
    // An element that merely did not fit may start the next run.
    if (this.budget <= 0 && index > from) this.failed = undefined;
    return index;
  }

  private levelsBelow(depth: number): number {
    return Math.min(DEEPEST, this.plan.settings.limits.depth - depth);
  }

  private failedBefore(container: object): boolean {
    return this.failed !== undefined && this.failed.at(-1) === container && Boolean(this.failed.pop());
  }

  private isPlainValue(value: unknown, levels: number): boolean {
    if (this.hasTests && this.plan.types.tests.some(({ test }) => test(value))) return false;
    if (typeof value === 'string') {
      this.budget -= value.length >> 4;
      return this.budget > 0;
    }
    if (typeof value === 'number') return this.takesAnyNumber || this.isPlainNumber(value);
    if (typeof value === 'object') return value === null || this.isPlain(value, levels);
    return typeof value === 'boolean' || (value === undefined && !this.plan.dialect);
  }

  private isPlainNumber(value: number): boolean {
    if (value === 0) return !(this.plan.dialect && Object.is(value, -0));
    return this.plan.floatFormat ? Number.isSafeInteger(value) : Number.isFinite(value);
  }

  private isPlain(container: object, levels: number): boolean {
    const prototype: unknown = Object.getPrototypeOf(container);
    const hooks = container as { [toJson]?: unknown; toJSON?: unknown } & Partial<
      Iterable<unknown> & AsyncIterable<unknown>
    >;
    if (Array.isArray(container)) {
      if (prototype !== Array.prototype || hooks.toJSON !== undefined || hooks[toJson] !== undefined) return false;
      this.budget -= container.length;
      if (levels <= 0 || this.budget < 0) return this.fail(container);
      for (let index = 0; index < container.length; index++) {
        if (!this.isPlainValue(container[index], levels - 1)) return this.fail(container);
      }
      return true;
    }
    if (prototype !== Object.prototype || hooks.toJSON !== undefined || hooks[toJson] !== undefined) return false;
    if (hooks[Symbol.iterator] !== undefined || hooks[Symbol.asyncIterator] !== undefined) return false;
    if (levels <= 0 || this.plan.options.sortKeys) return this.fail(container);
    for (const key in container) {
      if (--this.budget < 0 || !this.isPlainValue((container as Members)[key], levels - 1)) return this.fail(container);
    }
    return true;
  }

  private fail(container: object): false {
    this.failed ??= [];
    // Entries go stale when a hook replaces their container; do not let them pile up.
    if (this.failed.push(container) > 4 * DEEPEST) this.failed.splice(0, 2 * DEEPEST);
    return false;
  }
}

/** The built-in's text for a proven container inside `depth` others. */
export function writeWithBuiltIn(container: object, plan: WritePlan, depth: number): string {
  const { layout, escaper } = plan;
  const text = escaper.escapeJson(JSON.stringify(container, null, layout.indent));
  return depth && layout.indent ? text.replaceAll('\n', layout.spacing(depth).afterLast) : text;
}
