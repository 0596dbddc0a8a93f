import { tagOf } from '../text/engine.js';
import { JSON_NUMBER_BRAND } from '../text/numbers/number-text.js';
import { RAW_BRAND } from './raw.js';
import { toJson } from './symbols.js';

/** Which built-in rule a value falls under. */
export type Kind =
  | 'primitive'
  | 'object'
  | 'array'
  | 'json-number'
  | 'raw'
  | 'boxed'
  | 'date'
  | 'temporal'
  | 'regexp'
  | 'url'
  | 'error'
  | 'map'
  | 'set'
  | 'typed-array'
  | 'array-buffer'
  | 'data-view'
  | 'iterable'
  | 'async-iterable'
  | 'promise'
  /** An instance of a class, whose fields are its state. */
  | 'instance'
  /** It has no JSON meaning: a WeakMap, a stream, a handle. */
  | 'opaque';

const BY_TAG = new Map<string, Kind>([
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['URL', 'url'],
  ['Error', 'error'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['ArrayBuffer', 'array-buffer'],
  ['SharedArrayBuffer', 'array-buffer'],
  ['DataView', 'data-view'],
  ['Number', 'boxed'],
  ['String', 'boxed'],
  ['Boolean', 'boxed'],
  ['BigInt', 'boxed'],
]);

/** The prototype of this realm's built-in that matches one from another realm; any other, unchanged. */
export function localPrototype(prototype: object): object {
  const maker: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof maker !== 'function' || !Function.prototype.toString.call(maker).endsWith('{ [native code] }'))
    return prototype;
  return (globalThis as unknown as Record<string, { prototype?: object }>)[maker.name]?.prototype ?? prototype;
}

const kindsByPrototype = new WeakMap<object, Kind | 'platform'>();

export function kindOf(value: unknown): Kind {
  if (typeof value !== 'object' || value === null) return 'primitive';
  if (Array.isArray(value)) return 'array';
  const prototype: object | null = Object.getPrototypeOf(value);
  let kind: Kind | 'platform' | undefined = 'object';
  if (prototype === null) {
    if ((JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value)) return 'raw';
  } else if (prototype !== Object.prototype) {
    kind = kindsByPrototype.get(prototype);
    if (!kind) {
      kind = classify(value, prototype);
      kindsByPrototype.set(prototype, kind);
    }
    // Such a class keeps its state out of sight, so `{}` would lose all of it.
    if (kind === 'platform') return Object.keys(value).length ? 'instance' : 'opaque';
  }
  if (kind !== 'object') return kind;
  if (typeof (value as Iterable<unknown>)[Symbol.iterator] === 'function') kind = 'iterable';
  else if (typeof (value as AsyncIterable<unknown>)[Symbol.asyncIterator] === 'function') kind = 'async-iterable';
  return kind === 'object' || canGoByFields(value) ? 'object' : kind;
}

/** Whether an iterable has fields to write. An iterator's fields only say how far it has come. */
export function canGoByFields(iterable: object): boolean {
  const isData = (field: unknown): boolean => typeof field !== 'function';
  return isData((iterable as Iterator<unknown>).next) && Object.values(iterable).some(isData);
}

function classify(value: object, prototype: object): Kind | 'platform' {
  if (localPrototype(prototype) === Object.prototype) return 'object';
  if (JSON_NUMBER_BRAND in prototype) return 'json-number';
  if (RAW_BRAND in prototype) return 'raw';
  const tag = tagOf(value);
  if (ArrayBuffer.isView(value)) return 'length' in value ? 'typed-array' : 'data-view';
  if (tag.startsWith('Temporal.')) return 'temporal';
  const kind = BY_TAG.get(tag) ?? BY_TAG.get([Error, Map, Set, Date].find((base) => value instanceof base)?.name ?? '');
  // Any class can give itself the tag of a box.
  if (kind && (kind !== 'boxed' || typeof value.valueOf() !== 'object')) return kind;
  // One that was made with `new` is no Error.
  if ('_zod' in value && 'issues' in value) return 'error';
  if (Symbol.iterator in prototype) return 'iterable';
  if (Symbol.asyncIterator in prototype) return 'async-iterable';
  if (typeof (prototype as PromiseLike<unknown>).then === 'function') return 'promise';
  // What can be piped or closed for good stands for something outside the program.
  const { dispose, asyncDispose } = Symbol as { dispose?: symbol; asyncDispose?: symbol };
  const isHandle = [dispose, asyncDispose].some((method) => method && method in prototype);
  if (isHandle || ('pipe' in prototype && 'on' in prototype)) return 'opaque';
  return isPlatformClass(value) ? 'platform' : 'instance';
}

/** They name themselves, or are globals that no script has declared. */
function isPlatformClass(instance: object): boolean {
  const name = typeName(instance);
  const isGlobal = Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable === false;
  return Symbol.toStringTag in instance || (isGlobal && Reflect.get(globalThis, name) === instance.constructor);
}

/** The members by which a value has a say in how it is written. */
export type Hooks = { [toJson]?: unknown; toJSON?: unknown } & Partial<Iterable<unknown> & AsyncIterable<unknown>>;

/** Whether this is a plain array or object of this realm that has no say of its own in how it is written. */
export function isHookless(value: object): boolean {
  const hooks = value as Hooks;
  // Apart, so that the look-ups on arrays, which are all alike, stay quick.
  if (Array.isArray(value)) {
    return (
      hooks.toJSON === undefined && hooks[toJson] === undefined && Object.getPrototypeOf(value) === Array.prototype
    );
  }
  return (
    Object.getPrototypeOf(value) === Object.prototype &&
    hooks.toJSON === undefined &&
    hooks[toJson] === undefined &&
    hooks[Symbol.iterator] === undefined &&
    hooks[Symbol.asyncIterator] === undefined
  );
}

/** The name of a value's class or type, for a message. */
export function typeName(value: unknown): string {
  if (typeof value !== 'object' || value === null) return value === null ? 'null' : typeof value;
  return Object.getPrototypeOf(value)?.constructor?.name || tagOf(value);
}
