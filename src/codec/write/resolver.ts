import { encodeBytes } from '../../text/encodings/base64.js';
import { toBytes } from '../../text/encodings/encoding.js';
import { tagOf } from '../../text/engine.js';
import { hookFailure, JsonError } from '../../text/errors/error.js';
import { type Encoder, refused } from '../dialect.js';
import { canGoByFields, type Kind, kindOf, typeName } from '../kinds.js';
import type { Place } from '../place.js';
import { omit, toJson } from '../symbols.js';
import type { Type } from '../types.js';
import { Mark } from './marks.js';
import type { WritePlan } from './plan.js';

interface Convertible {
  [toJson]?: unknown;
  toJSON?: unknown;
}

const NO_HOOK = Symbol();
const NONE_USED: readonly unknown[] = [];
/** How many hooks one value may go through before each counts as a level of nesting. */
const FREE_STEPS = 64;
const TO_JSON = 'toJSON';

/**
 * Takes a value through the hooks, in their documented order, until one of the built-in rules can write it.
 * A hook's result starts over, but no hook runs twice for one place, so one may return its own kind of value.
 */
export class Resolver {
  /** The kind of the last result, unless that is a mark. */
  kind: Kind = 'primitive';
  /** The hooks that led to the last result. */
  used: readonly unknown[] = NONE_USED;
  /** Whether the last result came from the dialect's `visit`, which takes care of cycles itself. */
  isStandIn = false;
  private readonly encoder: Encoder | undefined;
  private readonly plan: WritePlan;
  private readonly isAsync: boolean;

  constructor(plan: WritePlan, encoder: Encoder | undefined, isAsync: boolean) {
    this.plan = plan;
    this.isAsync = isAsync;
    this.encoder = encoder;
  }

  /** `holder` is the replacer's `this`, or `undefined` where the replacer is not asked. */
  resolve(given: unknown, place: Place, holder: unknown, depth: number, used = NONE_USED): unknown {
    this.used = used;
    this.isStandIn = false;
    try {
      let value = this.plan.replacer && holder ? this.replace(given, place, holder) : given;
      for (let visited: unknown, steps = 0; value !== omit && !(value instanceof Mark); steps++) {
        if (steps > FREE_STEPS && steps - FREE_STEPS > this.plan.settings.limits.depth) {
          const remedy = 'Look for wrappers that hold each other, or a hook that returns a new value of its own class.';
          throw new JsonError('circular', 'The hooks never come to a result', { remedy });
        }
        this.kind = kindOf(value);
        if (this.kind === 'iterable' && this.plan.options.iterables === 'fields' && canGoByFields(value as object))
          this.kind = 'instance';
        const result = this.applyHook(value, place, value === visited ? -1 : depth);
        if (result === NO_HOOK) return this.isBytes(value, this.kind) ? this.asBytes(value) : value;
        visited = value;
        value = result;
      }
      return value;
    } catch (cause) {
      throw hookFailure(cause, { path: place.path });
    }
  }

  private isBytes(value: unknown, kind: Kind): boolean {
    if (!this.plan.options.bytes) return false;
    return kind === 'array-buffer' || kind === 'data-view' || (kind === 'typed-array' && tagOf(value) === 'Uint8Array');
  }

  private asBytes(value: unknown): unknown {
    const { bytes: form = 'base64' } = this.plan.options;
    const bytes = toBytes(value) as Uint8Array;
    this.kind = form === 'list' ? 'typed-array' : form === 'base64' ? 'data-view' : 'primitive';
    return form === 'list' || form === 'base64' ? bytes : encodeBytes(bytes, form);
  }

  private replace(given: unknown, place: Place, holder: unknown): unknown {
    const { replacer, replacerFollowsToJson, types } = this.plan;
    let value = given;
    if (replacerFollowsToJson) {
      const isObject = typeof given === 'object' && given !== null;
      const hasEarlierRule = isObject && (toJson in given || types.rulesFor(given).types.length > 0 || this.encoder);
      const result = hasEarlierRule ? NO_HOOK : this.callToJSON(given, kindOf(given), place);
      if (result !== NO_HOOK) value = result;
    }
    return replacer?.call(holder, place.key, value, place);
  }

  /** The result of the first hook that applies. `depth` is -1 if the dialect has visited this value already. */
  private applyHook(value: unknown, place: Place, depth: number): unknown {
    const { plan, encoder, kind } = this;
    if (kind !== 'primitive') {
      const rules = plan.types.rulesFor(value as object);
      if (rules.isExcluded) return omit;
      const standIn = depth >= 0 ? encoder?.visit?.(value as object, place, depth) : undefined;
      this.isStandIn = standIn !== undefined;
      if (this.isStandIn) return standIn;
      for (const type of rules.types) if (this.isFirstUse(type)) return this.applyType(type, value, place);
    }
    for (const { type, test } of plan.types.tests) {
      if (!this.used.includes(type) && test(value) && this.isFirstUse(type)) return this.applyType(type, value, place);
    }
    if (kind !== 'primitive') {
      const method = (value as Convertible)[toJson];
      if (typeof method === 'function' && this.isFirstUse(method))
        return this.noteUnwrapping(value, method.call(value, place));
    }

    // A dialect has rules for classes, which win over their toJSON; a literal's own toJSON is its whole point.
    const isContainer = kind === 'object' || kind === 'array';
    let result = isContainer ? this.callToJSON(value, kind, place) : NO_HOOK;
    if (result === NO_HOOK && encoder?.encode && this.concernsDialect(value, isContainer)) {
      result = encoder.encode(value, kind, place);
      if (result === refused) return this.lastResort(value, place, true);
      if (Object.is(result, value)) result = NO_HOOK;
    }
    if (result === NO_HOOK && !isContainer) result = this.callToJSON(value, kind, place);
    if (result !== NO_HOOK) return result;

    if (kind === 'boxed') return unbox(value as object);
    if (kind === 'instance') return this.lastResort(value, place, false);
    const isUnsupported = kind === 'opaque' || kind === 'promise' || (kind === 'async-iterable' && !this.isAsync);
    return isUnsupported ? this.lastResort(value, place, true) : NO_HOOK;
  }

  private isFirstUse(hook: unknown): boolean {
    if (this.used.includes(hook)) return false;
    this.used = this.used.length ? [...this.used, hook] : [hook];
    return true;
  }

  private applyType(type: Type, value: unknown, place: Place): unknown {
    const encoded = this.noteUnwrapping(value, type.encode(value, place));
    const tagged = encoded === omit ? undefined : this.encoder?.tag?.(type, encoded, value, place);
    return tagged === refused ? this.lastResort(value, place, true) : (tagged ?? encoded);
  }

  /** A wrapper that gives the wrapper inside it has given another value, which its hook is to see too. */
  private noteUnwrapping(value: unknown, result: unknown): unknown {
    const isSameClass = this.kind === 'instance' && result !== value && result?.constructor === value?.constructor;
    if (isSameClass && Object.values(value as object).includes(result)) this.used = NONE_USED;
    return result;
  }

  private callToJSON(value: unknown, kind: Kind, place: Place): unknown {
    // A bigint's toJSON is a patch that someone made to get past the built-in's error; we have an option.
    if ((kind === 'primitive' && typeof value !== 'function') || kind === 'json-number') return NO_HOOK;
    if (this.isBytes(value, kind)) return NO_HOOK;
    const method = (value as Convertible).toJSON;
    return typeof method === 'function' && this.isFirstUse(TO_JSON) ? method.call(value, place.key) : NO_HOOK;
  }

  private concernsDialect(value: unknown, isContainer: boolean): boolean {
    if (isContainer) return this.plan.dialect?.encodesContainers === true;
    if (this.kind === 'async-iterable') return this.isAsync;
    if (typeof value === 'number') return !Number.isFinite(value) || Object.is(value, -0);
    return value !== null && typeof value !== 'string' && typeof value !== 'boolean';
  }

  private lastResort(value: unknown, place: Place, isUnsupported: boolean): unknown {
    const { fallback, unsupported } = this.plan.options;
    const result = fallback && this.isFirstUse(fallback) ? fallback(value, place) : undefined;
    if (result !== undefined && result !== value) return result;
    if (!isUnsupported) return NO_HOOK;
    if (unsupported === 'skip') return omit;
    if (unsupported === 'null') return null;
    const name = typeName(value);
    if (unsupported === 'describe') return `[${name}]`;
    const remedy = /promise|async/.test(this.kind)
      ? "Await it, use stringifyStream, or set unsupported to 'skip', 'null' or 'describe'."
      : `Register it, as in types: [defineType({ name: '${name}', class: ${name}, … })], or set fallback or unsupported.`;
    throw new JsonError('unsupported', `Cannot write a value of type ${name}`, { remedy, path: place.path });
  }
}

function unbox(boxed: object): unknown {
  const primitive: unknown = boxed.valueOf();
  return typeof primitive === 'string' ? String(boxed) : primitive;
}
