// Finds state that an instance keeps outside its fields: in private fields, a WeakMap, a symbol or the platform.
// The language has no way to list that. So the source of the class says where to look, and a copy that is made of
// the fields alone is asked the same questions as the instance.

import { kindOf, typeName } from '../kinds.js';
import type { Members } from '../members.js';
import {
  closesOverState,
  codeOf,
  HAS_EFFECTS,
  hasPrivateState,
  MINIFIED_HELPER,
  ONLY_RETURNS,
  READS_HIDDEN,
} from './source-text.js';

const CONVERSIONS: readonly PropertyKey[] = ['toJSON', 'toString', 'valueOf', Symbol.iterator];

/** A way to look at an instance without changing it. */
interface View {
  readonly key: PropertyKey;
  readonly looksElsewhere: boolean;
}

const classOf = (link: object): unknown => Object.hasOwn(link, 'constructor') && link.constructor;

/** An object and its prototypes, short of the language's own objects and errors. */
function* chainOf(object: object): Generator<object> {
  for (let link = object; link; link = Object.getPrototypeOf(link)) {
    if (/^function (Object|\w*Error)\(\) \{\s*\[native/.test(codeOf(classOf(link)))) return;
    yield link;
  }
}

export function findProperty(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (const link of chainOf(object)) if (Object.hasOwn(link, key)) return Object.getOwnPropertyDescriptor(link, key);
  return undefined;
}

export class HiddenState {
  /** Whether the class has state that only its own code can set. */
  readonly isPrivate: boolean;
  private readonly classes: readonly string[];
  private readonly views: View[] = [];

  constructor(prototype: object, excluded: readonly PropertyKey[]) {
    const chain = [...chainOf(prototype)];
    const keys = [...new Set(chain.flatMap(Reflect.ownKeys))];
    const getters = keys.map((key) => codeOf(findProperty(prototype, key)?.get));
    this.classes = chain.map((link) => codeOf(classOf(link)));
    this.isPrivate = this.classes.some((code) => hasPrivateState(code, getters.join()));
    for (const [index, key] of keys.entries()) {
      const code = getters[index] || codeOf(findProperty(prototype, key)?.value);
      const isView = getters[index] || ONLY_RETURNS.test(code) || (CONVERSIONS.includes(key) && !('next' in prototype));
      // A private method or cache is no state, but a copy cannot use it.
      const isHarmless = !this.isPrivate && /\.#|private\w*\(this/i.test(code);
      if (!isView || isHarmless || excluded.includes(key) || HAS_EFFECTS.test(code)) continue;
      this.views.push({ key, looksElsewhere: this.isPrivate || READS_HIDDEN.test(code) });
    }
  }

  /** For an instance that has no data in its fields: whether there is a sign of some elsewhere. */
  isSuspected(instance: object): boolean {
    if (this.isPrivate || (kindOf(instance) === 'opaque' && typeName(instance) in globalThis)) return true;
    if (this.classes.some((code) => MINIFIED_HELPER.test(code))) return true;
    return Reflect.ownKeys(instance).some((key) => {
      const { value } = Object.getOwnPropertyDescriptor(instance, key) as PropertyDescriptor;
      if (typeof value === 'function') return this.classes.some((code) => closesOverState(codeOf(value), code));
      const isBrand = value === true || key === Symbol.toStringTag;
      return !isBrand;
    });
  }

  /** The key of a getter or method that tells the instance from a copy made of its fields. */
  findLoss(instance: object, makeCopy: () => unknown): PropertyKey | undefined {
    if (this.views.length === 0) return undefined;
    const hasHiddenKeys = Reflect.ownKeys(instance).length > Object.keys(instance).length;
    let copy: unknown;
    for (const { key, looksElsewhere } of this.views) {
      if (!looksElsewhere && !hasHiddenKeys) continue;
      copy ??= makeCopy();
      const seen = look(instance, key);
      // The second look rules out a getter that changes by itself, as a clock does.
      if (seen !== FAILED && !isAlike(seen, look(copy, key)) && isAlike(seen, look(instance, key))) return key;
    }
    return undefined;
  }
}

const FAILED = Symbol();

function look(instance: unknown, key: PropertyKey): unknown {
  try {
    let seen = (instance as Members)[key as string];
    if (typeof seen === 'function' && !findProperty(instance as object, key)?.get) seen = seen.call(instance);
    if (seen instanceof Promise) seen.catch(() => {});
    return key === Symbol.iterator ? (seen as Iterator<unknown>).next() : seen;
  } catch {
    return FAILED;
  }
}

function isAlike(a: unknown, b: unknown, levels = 3): boolean {
  if (Object.is(a, b)) return true;
  if (Object(a) !== a || Object(b) !== b) return false;
  if (levels === 0) return true;
  const [ours, theirs] = [partsOf(a as object), partsOf(b as object)];
  return ours.length === theirs.length && ours.every((part, index) => isAlike(part, theirs[index], levels - 1));
}

function partsOf(object: object): unknown[] {
  const kind = kindOf(object);
  if (kind === 'map' || kind === 'set') return [...(object as Set<unknown>)];
  if (kind === 'date') return [Number(object)];
  return /^(url|temporal|regexp)$/.test(kind) ? [String(object)] : Object.values(object);
}

/**
 * Whether a getter works out its value from the other members of a payload, so that the stored one is not needed.
 * It is run only if it `isListed` in `fields`: a document never chooses what code runs.
 */
export function isDerived(instance: object, key: string, payload: Members, isListed: boolean): boolean {
  if (isListed) {
    const seen = look(instance, key);
    if (isAlike(seen, payload[key])) return true;
    if (seen === FAILED || seen === undefined) return false;
  }
  const code = codeOf(findProperty(instance, key)?.get);
  const names = Array.from(code.matchAll(/this\??\.([\w$]+)/g), ([, name]) => name as string);
  const missing = names.filter((name) => !(Object.hasOwn(payload, name) || name in Object.getPrototypeOf(instance)));
  // A public member may simply be optional, where one such as `_name` is the getter's own store.
  const lacksInput =
    missing.length > 0 && (missing.length === names.length || missing.some((name) => /^[_$]/.test(name)));
  return !lacksInput && (!READS_HIDDEN.test(code) || HAS_EFFECTS.test(code));
}
