import { localPrototype } from '../../kinds.js';
import type { Class, Type } from '../../types.js';

/** What the options say about the instances of one class. */
export interface ClassRules {
  readonly isExcluded: boolean;
  /** The types that take it, nearest class first. */
  readonly types: readonly Type[];
}

export const NO_RULES: ClassRules = { isExcluded: false, types: [] };
const WRAPPERS: readonly unknown[] = [Number, String, Boolean, BigInt, Symbol, Function];

/** Finds the registered types and exclusions for a value, at the cost of one look-up. */
export class TypeTable {
  /** The types that may take any value, in order. */
  readonly tests: readonly { readonly type: Type; test(value: unknown): boolean }[];
  readonly takesPlainContainers: boolean;
  private readonly types: readonly Type[];
  private readonly excluded: readonly Class[];
  private readonly known: WeakMap<object, ClassRules> | undefined;

  constructor(types: readonly Type[], excluded: readonly Class[]) {
    this.types = types;
    this.excluded = excluded;
    this.known = types.length || excluded.length ? new WeakMap() : undefined;
    // `class: BigInt` means the primitive, which has no prototype chain to look at.
    this.tests = [
      ...types
        .filter((type) => WRAPPERS.includes(type.class))
        .map((type) => ({ type, test: (value: unknown) => typeof value === type.class?.name.toLowerCase() })),
      ...types.flatMap((type) => (type.test ? [{ type, test: type.test }] : [])),
    ];
    this.takesPlainContainers = [...types.map((type) => type.class), ...excluded].some(
      (target) => target === Object || target === Array,
    );
  }

  anyTestTakes(value: unknown): boolean {
    for (const { test } of this.tests) if (test(value)) return true;
    return false;
  }

  /** What `source`'s own method gave, less the members that the types exclude. */
  conceal(json: unknown, source: object): unknown {
    let result = json;
    for (const { conceal } of this.types) if (conceal) result = conceal(result, source);
    return result;
  }

  rulesFor(value: unknown): ClassRules {
    const prototype: object | null = this.known && typeof value === 'object' && value && Object.getPrototypeOf(value);
    if (!prototype) return NO_RULES;
    let rules = this.known?.get(prototype);
    if (!rules) {
      const chain: unknown[] = [];
      for (let link = prototype; link; link = Object.getPrototypeOf(link)) chain.push(localPrototype(link));
      const types = chain.flatMap((link) => this.types.filter((type) => type.class?.prototype === link));
      rules = {
        isExcluded: this.excluded.some((target) => chain.includes(target.prototype)),
        types: types.length ? types : this.types.filter((type) => type.isCopy?.(value as object)),
      };
      this.known?.set(prototype, rules);
    }
    return rules;
  }
}
