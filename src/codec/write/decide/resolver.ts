import { encodeBytes } from '../../../text/encodings/base64.js';
import { toBytes } from '../../../text/encodings/encoding.js';
import { tagOf } from '../../../text/engine.js';
import { hookFailure, JsonError } from '../../../text/errors/error.js';
import { type Encoder, refused } from '../../dialect.js';
import { canGoByFields, type Hooks, kindOf, typeName } from '../../kinds.js';
import { omit, toJson } from '../../symbols.js';
import type { Type } from '../../types.js';
import type { Frame } from '../frame.js';
import { isMark } from '../marks.js';
import type { WritePlan } from '../plan.js';
import type { Decision } from './decision.js';
import { remedyFor } from './remedies.js';

/** A step's answers other than a new value: it does not apply; or the value is ready to be written. */
const PASS = Symbol();
const READY = Symbol();
/** How many hooks one value may go through before each counts as a level of nesting. */
const FREE_STEPS = 64;

/** Takes the user's data through the steps of "The order of hooks" in docs/types.md. */
export class Resolver {
  declare private readonly plan: WritePlan;
  declare private readonly encoder: Encoder | undefined;
  declare private readonly isAsync: boolean;

  constructor(plan: WritePlan, encoder: Encoder | undefined, isAsync: boolean) {
    this.plan = plan;
    this.encoder = encoder;
    this.isAsync = isAsync;
  }

  resolve(it: Decision): void {
    try {
      if (it.isMember && this.plan.replacer) this.applyReplacer(it); // 1
      if (!this.isFinal(it.value)) this.takeSteps(it);
    } catch (cause) {
      throw hookFailure(cause, { path: it.place.path });
    }
  }

  /** A step's result starts over, but no hook runs twice for one place, so one may return its own kind of value. */
  private takeSteps(it: Decision): void {
    const mostSteps = this.plan.settings.limits.depth + FREE_STEPS;
    for (let visited: unknown, count = 0; count <= mostSteps; count++) {
      this.classify(it);
      let result = this.screen(it, it.value !== visited);
      const isStandIn = result !== PASS;
      if (!isStandIn) result = this.takeStep(it);
      if (result === READY) return;
      visited = it.value;
      it.value = result;
      it.isHooked = result !== it.source && !isStandIn;
      if (this.isFinal(result)) return;
    }
    const remedy = 'Look for wrappers that hold each other, or a hook that returns a new value of its own class.';
    throw new JsonError('circular', 'The hooks never come to a result', { remedy });
  }

  /** The result of the first step that applies. A dialect that has `refused` the value sends it on to step 7. */
  private takeStep(it: Decision): unknown {
    // A dialect has rules for classes, which win over their toJSON; a literal's own toJSON is its whole point.
    const isLiteral = it.kind === 'object' || it.kind === 'array';
    let result = this.byClass(it); // 2
    if (result === PASS) result = this.byTest(it); // 3
    if (result === PASS) result = this.byOwnMethod(it); // 4
    if (result === PASS && !isLiteral) result = this.byDialect(it);
    if (result === PASS) result = this.byToJSON(it); // 5
    if (result === PASS && isLiteral && this.plan.dialect?.encodesContainers) result = this.byDialect(it);
    if (result === PASS) result = this.byBuiltInRule(it); // 6
    if (result !== PASS && result !== refused) return result;
    const given = this.byFallback(it); // 7
    if (given !== PASS) return given;
    return result === PASS ? READY : this.asUnsupported(it); // 8
  }

  private classify(it: Decision): void {
    it.kind = kindOf(it.value);
    it.rules = this.plan.types.rulesFor(it.value);
    if (it.kind === 'iterable' && this.plan.options.iterables === 'fields' && canGoByFields(it.value as object))
      it.kind = 'instance';
  }

  /** Whether no step can apply: to a mark, to `omit`, or to a primitive where there is no test and no dialect. */
  private isFinal(value: unknown): boolean {
    if (typeof value === 'object' && value !== null) return isMark(value);
    if (typeof value === 'symbol' && value === omit) return true;
    return typeof value !== 'function' && this.plan.types.tests.length === 0 && this.encoder === undefined;
  }

  /** Before any step, an object may be excluded, or get a stand-in from the dialect, such as a reference. */
  private screen({ value, kind, rules, place, parent }: Decision, isNew: boolean): unknown {
    if (kind === 'primitive') return PASS;
    if (rules.isExcluded) return omit;
    const standIn = isNew ? this.encoder?.visit?.(value as object, place, parent.depth) : undefined;
    return standIn === undefined ? PASS : standIn;
  }

  private applyReplacer(it: Decision): void {
    const { replacer, replacerFollowsToJson, types } = this.plan;
    const { value, place, parent } = it;
    let result: unknown = PASS;
    if (replacerFollowsToJson) {
      it.kind = kindOf(value);
      const object = value as object;
      const hasEarlierRule =
        it.kind !== 'primitive' && (toJson in object || types.rulesFor(object).types.length > 0 || this.encoder);
      if (!hasEarlierRule) result = this.byToJSON(it);
    }
    it.value = replacer?.call(parent.container, place.key, result === PASS ? value : result, place);
    it.isHooked = typeof value === 'object' && it.value !== value;
  }

  private byClass(it: Decision): unknown {
    for (const type of it.rules.types) if (isFirstUse(it, type)) return this.byType(it, type);
    return PASS;
  }

  private byTest(it: Decision): unknown {
    for (const { type, test } of this.plan.types.tests)
      if (!it.used?.includes(type) && test(it.value) && isFirstUse(it, type)) return this.byType(it, type);
    return PASS;
  }

  private byType(it: Decision, type: Type): unknown {
    const { value, place } = it;
    if (type.encodeOneWay && !this.encoder?.tag) return type.encodeOneWay(value, place);
    let encoded: unknown;
    try {
      encoded = noteUnwrapping(it, type.encode(value, place));
    } catch (error) {
      // Fields that could not be read back are no fault in a dialect that reads nothing back.
      if (!type.encodeOneWay || this.plan.dialect?.decode) throw error;
      return type.encodeOneWay(value, place);
    }
    const tagged = encoded === omit ? omit : this.encoder?.tag?.(type, encoded, value, place);
    return tagged ?? (type.encodeOneWay ? type.encodeOneWay(value, place) : encoded);
  }

  private byOwnMethod(it: Decision): unknown {
    const method = it.kind !== 'primitive' && (it.value as Hooks)[toJson];
    if (typeof method !== 'function' || !isFirstUse(it, method)) return PASS;
    return noteUnwrapping(it, method.call(it.value, it.place));
  }

  private byDialect({ value, kind, place }: Decision): unknown {
    if (!this.encoder?.encode || (kind === 'async-iterable' && !this.isAsync)) return PASS;
    const isOrdinaryNumber = Number.isFinite(value) && !Object.is(value, -0);
    if (isOrdinaryNumber || value === null || typeof value === 'string' || typeof value === 'boolean') return PASS;
    const result = this.encoder.encode(value, kind, place);
    return Object.is(result, value) ? PASS : result;
  }

  private byToJSON(it: Decision): unknown {
    const { value, kind } = it;
    // A bigint's toJSON is a patch that someone made to get past the built-in's error; we have an option.
    if ((kind === 'primitive' && typeof value !== 'function') || kind === 'json-number') return PASS;
    const method = (value as Hooks).toJSON;
    if (typeof method !== 'function' || this.goesByBytes(it) || !isFirstUse(it, 'toJSON')) return PASS;
    return this.plan.types.conceal(method.call(value, it.place.key), value as object);
  }

  /** The rules themselves are in tokens.ts and containers.ts. */
  private byBuiltInRule(it: Decision): unknown {
    const { value, kind } = it;
    if (kind === 'instance') return PASS;
    if (kind === 'opaque' || kind === 'promise' || (kind === 'async-iterable' && !this.isAsync)) return refused;
    if (kind === 'boxed') return typeof value?.valueOf() === 'string' ? String(value) : value?.valueOf();
    if (this.goesByBytes(it)) this.applyBytes(it);
    return READY;
  }

  private goesByBytes({ value, kind }: Decision): boolean {
    if (!this.plan.options.bytes) return false;
    return kind === 'array-buffer' || kind === 'data-view' || (kind === 'typed-array' && tagOf(value) === 'Uint8Array');
  }

  private applyBytes(it: Decision): void {
    const { bytes: form = 'base64' } = this.plan.options;
    const bytes = toBytes(it.value) as Uint8Array;
    it.kind = form === 'list' ? 'typed-array' : form === 'base64' ? 'data-view' : 'primitive';
    it.value = form === 'list' || form === 'base64' ? bytes : encodeBytes(bytes, form);
  }

  private byFallback(it: Decision): unknown {
    const { fallback } = this.plan.options;
    const result = fallback && isFirstUse(it, fallback) ? fallback(it.value, it.place) : undefined;
    return result === undefined || result === it.value ? PASS : result;
  }

  private asUnsupported({ value, kind, place, parent }: Decision): unknown {
    const { unsupported } = this.plan.options;
    if (unsupported === 'skip') return omit;
    if (unsupported === 'null') return null;
    const name = typeName(value);
    if (unsupported === 'describe') return `[${name}]`;
    let error = kind === 'error' ? value : undefined;
    for (let frame: Frame | undefined = parent; frame && !error; frame = frame.parent)
      error = [frame.source, frame.container].find((holder) => kindOf(holder) === 'error');
    const remedy = remedyFor(value, kind, error);
    throw new JsonError('unsupported', `Cannot write a value of type ${name}`, { remedy, path: place.path });
  }
}

function isFirstUse(it: Decision, hook: unknown): boolean {
  if (it.used?.includes(hook)) return false;
  it.used = it.used ? [...it.used, hook] : [hook];
  return true;
}

/** A wrapper that gives the wrapper inside it has given another value, which its hook is to see too. */
function noteUnwrapping(it: Decision, result: unknown): unknown {
  const { value, kind } = it;
  const isSameClass = kind === 'instance' && result !== value && result?.constructor === value?.constructor;
  if (isSameClass && Object.values(value as object).includes(result)) it.used = undefined;
  return result;
}
