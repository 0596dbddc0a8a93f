import { refused } from '../../codec/dialect.js';
import { canGoByFields, type Hooks, localPrototype } from '../../codec/kinds.js';
import { type Members, setMember } from '../../codec/members.js';
import { Place } from '../../codec/place.js';
import { omit, toJson } from '../../codec/symbols.js';
import type { Type } from '../../codec/types.js';
import { Mark } from '../../codec/write/marks.js';
import { encodeBase64 } from '../../text/encodings/base64.js';
import { tagOf } from '../../text/engine.js';
import { JsonError } from '../../text/errors/error.js';
import type { FormatEncoder } from './encoder.js';
import { elementsOf } from './tags/binary.js';
import { checkDepth, escapeKey, FULL_DIALECT, fail, isObject, type Payload } from './tags/tag.js';

type Step = string | number | undefined;
type Method = (argument: unknown) => unknown;
/** The hooks that led to a value. None runs twice for one place, so one may return its own kind of value. */
type Used = readonly unknown[];

const NONE: Used = [];

/**
 * Gives what the codec's writer would write with no options but `types` and `limits`, as plain values and not as text.
 * Inside, `undefined` stands for what JSON has no form for, and `omit` for what a hook left out.
 */
export class Serializer {
  readonly #encoder: FormatEncoder;
  readonly #types: readonly Type[];
  #failedAt: Place | undefined;

  constructor(encoder: FormatEncoder) {
    this.#encoder = encoder;
    this.#types = encoder.call.types;
  }

  serialize(value: unknown, root: Place): unknown {
    try {
      const json = this.#data(value, root, 0, NONE);
      return json === omit ? undefined : json;
    } catch (cause) {
      return failWriting(cause, this.#failedAt ?? root);
    }
  }

  /** One of the user's values, or a mark, inside `depth` containers. */
  #data(value: Payload, place: Place, depth: number, used: Used): unknown {
    if (value === omit) return omit;
    if (value instanceof Mark) return this.#marked(value, place, depth, used);
    const isPrimitive = typeof value !== 'object' || value === null;
    let form = isPrimitive ? undefined : this.#encoder.visit(value, place);
    if (!form) {
      const hook = this.#findType(value, isPrimitive, used) ?? findMethod(value, isPrimitive, used);
      if (hook) return this.#hooked(value, hook, place, depth, used);
      if (standsForItself(value)) return value;
      form = this.#encoder.encode(value, undefined, place);
    }
    if (form !== value) return this.#data(form === refused ? refuse(value) : form, place, depth, used);
    if (isPrimitive) return undefined;
    return Array.isArray(value)
      ? this.#elements(value, true, place, depth, used)
      : this.#members(value, true, place, depth, used);
  }

  #marked({ role, value }: Mark, place: Place, depth: number, used: Used): unknown {
    const json = this.#container(value, role === 'contents', place, depth, role === 'entry' ? NONE : used);
    return role === 'entry' && (json as unknown[]).length < 2 ? omit : json;
  }

  /** The type of the nearest class, or else the first whose test passes. */
  #findType(value: Payload, isPrimitive: boolean, used: Used): Type | undefined {
    let link = this.#types.length > 0 && !isPrimitive && Object.getPrototypeOf(value);
    for (; link; link = Object.getPrototypeOf(link)) {
      const prototype = value instanceof Object ? link : localPrototype(link);
      for (const type of this.#types) if (type.class?.prototype === prototype && !used.includes(type)) return type;
    }
    for (const type of this.#types) {
      if (used.includes(type)) continue;
      if (type.test ? type.test(value) : isPrimitive ? value?.constructor === type.class : type.isCopy?.(value))
        return type;
    }
    return undefined;
  }

  #hooked(value: Payload, hook: Type | Method, place: Place, depth: number, used: Used): unknown {
    const isType = typeof hook === 'object';
    let result: Payload;
    if (isType) result = hook.encode(value, place);
    else if (hook === value[toJson]) result = hook.call(value, place);
    else result = this.#types.reduce((json, type) => type.conceal?.(json, value) ?? json, hook.call(value, place.key));
    // The codec would write such a payload by the rules of plain JSON, which are not in here.
    if (result === value && Object(value) === value && tagOf(value) !== 'Object') refuse(value);
    if (isType && result !== omit) result = this.#encoder.tag(hook, result, value) ?? result;
    return this.#data(result === refused ? refuse(value) : result, place, depth, [...used, hook]);
  }

  /** `isData` if its children are the user's values, and not the format's own JSON. */
  #container(container: Payload, isData: boolean, place: Place, depth: number, used: Used): unknown {
    if (Array.isArray(container)) return this.#elements(container, isData, place, depth, used);
    if (isObject(container)) return this.#members(container, isData, place, depth, used);
    if (container instanceof DataView)
      return encodeBase64(new Uint8Array(container.buffer, container.byteOffset, container.byteLength));
    const isMap = container instanceof Map;
    if (!isMap && Symbol.iterator in container)
      return this.#elements(elementsOf(container), isData, place, depth, used);
    return this.#members(isMap ? Object.fromEntries(container) : { ...container }, isData, place, depth, used);
  }

  #elements(elements: unknown[], isData: boolean, place: Place, depth: number, used: Used): unknown[] {
    checkDepth(depth, this.#encoder.call, place);
    const array = new Array(elements.length);
    let count = 0;
    for (let index = 0; index < elements.length; index++) {
      const json = this.#child(elements[index], isData, place, index, count, depth, used);
      // What is absent keeps its position, unless a hook has asked to omit it.
      if (json !== omit) array[count++] = json ?? null;
    }
    return count < array.length ? array.slice(0, count) : array;
  }

  #members(source: Members, isData: boolean, place: Place, depth: number, used: Used): Members {
    checkDepth(depth, this.#encoder.call, place);
    if (isData && needsDialect(source)) refuse(source);
    // The format's own objects were made for this document.
    const object: Members = isData ? {} : source;
    for (const key in source) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      const wireKey = isData ? escapeKey(key) : key;
      const json = this.#child(source[key], isData, place, key, wireKey, depth, used);
      if (json === undefined || json === omit) delete object[wireKey];
      else if (isData || json !== source[key]) setMember(object, wireKey, json);
    }
    return object;
  }

  #child(child: unknown, inData: boolean, parent: Place, key: Step, wireKey: Step, depth: number, used: Used): unknown {
    const mark = child instanceof Mark && child;
    const isData = mark ? mark.role === 'slot' : inData;
    const value = mark && isData ? mark.value : child;
    if (isData ? this.#types.length === 0 && standsForItself(value) : typeof value !== 'object' || !value) return value;
    const step = mark ? mark.key : inData ? key : undefined;
    const place = new Place(parent.call, parent, step, wireKey);
    try {
      // A payload stands for the value whose hooks have run, while a member is a new value.
      const json =
        isData || mark
          ? this.#data(value, place, depth + 1, step === undefined ? used : NONE)
          : this.#container(value, false, place, depth + 1, used);
      place.dropped = json === omit || (json === undefined && typeof wireKey === 'string');
      return json;
    } catch (cause) {
      this.#failedAt ??= place;
      throw cause;
    }
  }
}

function standsForItself(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'string' || typeof value === 'boolean' || value === null;
}

/** Its `[toJson]`, or a literal's `toJSON`. That of a class is not used, as it would lose the class. */
function findMethod(value: Hooks, isPrimitive: boolean, used: Used): Method | false {
  let method = !isPrimitive && value[toJson];
  if (typeof method !== 'function' || used.includes(method))
    method = (Array.isArray(value) || isObject(value) || typeof value === 'function') && value.toJSON;
  return typeof method === 'function' && !used.includes(method) && (method as Method);
}

/** Iterators and raw text may look like literals, but are not written by their fields. */
function needsDialect(value: Hooks & Members): unknown {
  if (value[Symbol.iterator] || value[Symbol.asyncIterator]) return !canGoByFields(value);
  return value.rawJSON && Object.isFrozen(value);
}

function refuse(value: unknown): never {
  const hooks = value instanceof Error ? "fields: ['name', 'message', 'code']" : 'encode and decode';
  const remedy = `Register it with defineType and ${hooks}, or use ${FULL_DIALECT}.`;
  return fail('unsupported', `Cannot write a value of type ${value?.constructor?.name}`, remedy);
}

/** The serializer calls itself for each level, as the built-in does, so the stack ends after a thousand or so. */
export function failWriting(cause: unknown, place?: Place): never {
  const message = `${(cause as Error)?.message}`;
  if (cause instanceof JsonError) return fail(cause.code, cause.problem, cause.remedy as string, place, cause.cause);
  return /call stack|recurs/.test(message)
    ? fail('limit', 'Nesting is deeper than the stack', `Use ${FULL_DIALECT}.`, place, cause)
    : fail('hook', `A hook or getter threw "${message}"`, '', place, cause);
}
