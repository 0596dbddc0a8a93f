import { checkOptions, definedOnly, type OptionRules } from '../../text/errors/check-options.js';
import type { Dialect, DialectCall } from '../dialect.js';
import { type CodecOptions, DEFAULT_LIMITS, mergeOptions } from '../options.js';
import type { Call } from '../place.js';

type Loose = Record<string, unknown>;
type PlanClass<Plan> = new (settings: DialectCall, call: Call, dialect: Dialect | undefined) => Plan;

/** The codec that a planner serves. */
interface Owner {
  readonly options: CodecOptions;
  readonly dialect?: Dialect | undefined;
}

const NONE: CodecOptions = {};

function isSame(a: Loose, b: Loose): boolean {
  let count = 0;
  for (const name in a) {
    const value = a[name];
    if (value !== b[name]) return false;
    // Such a member equals a missing one, so it must not stand in for another that `b` has.
    if (value !== undefined) count++;
  }
  for (const name in b) if (b[name] !== undefined) count--;
  return count === 0;
}

/** Turns options into a plan, and remembers the last one, so that a loop of small calls pays for it once. */
export class Planner<Plan> {
  private readonly owner: Owner;
  private readonly verb: string;
  private readonly rules: OptionRules;
  private readonly Plan: PlanClass<Plan>;
  private bare: Remembered<Plan> | undefined;
  private last: Remembered<Plan> | undefined;

  constructor(owner: Owner, verb: string, rules: OptionRules, Plan: PlanClass<Plan>) {
    this.owner = owner;
    this.verb = verb;
    this.rules = { ...rules, ...owner.dialect?.options };
    this.Plan = Plan;
  }

  plan(given: CodecOptions = NONE): Plan {
    const { dialect } = this.owner;
    const known = given === NONE ? this.bare : this.last;
    if (known && (given === NONE || isSame(given as Loose, known.given))) {
      if (!dialect?.configure || isSame(dialect.configure(known.merged) as Loose, known.derived)) return known.plan;
    }

    checkOptions(given, this.rules, this.verb);
    const merged = mergeOptions(this.owner.options, given);
    const derived = dialect?.configure?.(merged) ?? NONE;
    // Frozen, since hooks see them and later calls share them.
    const options = Object.freeze(derived === NONE ? merged : mergeOptions(merged, derived));
    const settings = { options, types: options.types ?? [], limits: { ...DEFAULT_LIMITS, ...options.limits } };
    const plan = new this.Plan(
      settings,
      { dialect: dialect?.name ?? 'json', context: options.context, options, base: '' },
      dialect,
    );

    // An object among the options could be changed before the next call without our seeing it.
    for (const name in given) if (typeof (given as Loose)[name] === 'object') return plan;
    const remembered = { given: definedOnly(given) as Loose, merged, derived: derived as Loose, plan };
    if (given === NONE) this.bare = remembered;
    else this.last = remembered;
    return plan;
  }
}

interface Remembered<Plan> {
  readonly given: Loose;
  readonly merged: CodecOptions;
  readonly derived: Loose;
  readonly plan: Plan;
}
