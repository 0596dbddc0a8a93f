import {
  BOOLEAN,
  COUNT,
  checkOptions,
  definedOnly,
  FUNCTION,
  listOf,
  type OptionRules,
  TEXT,
} from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';
import { ByFields } from './classes/by-fields.js';
import type { HookContext } from './place.js';

// biome-ignore lint/suspicious/noExplicitAny: a payload's shape is between a type's own hooks
type Payload = any;

/** Any class, also an abstract one or one with a private constructor. */
export type Class<T = unknown> =
  (abstract new (...args: never[]) => T) | { readonly prototype: T; readonly name: string };

/** The members of the class are offered, and any string is taken: not all fields are declared, or public. */
type FieldName<T> = NoInfer<keyof T & string> | (string & {});

/** What `defineType` takes. */
export interface TypeDefinition<T = Payload> {
  /** Stands for the type in tags and messages. */
  name: string;
  /** Takes instances of this class and of its subclasses. */
  class?: Class<T>;
  /** Takes any value, primitives too, for which this is true. It must have no side effects. A guard, `value is X`, types `encode`. */
  test?(value: Payload): boolean;
  /** The value's JSON form, which may hold anything that can be written. Without it, the class goes by its fields. */
  encode?(value: T, context: HookContext): unknown;
  /** Builds the value from that form. */
  decode?(json: Payload, context: HookContext): T;
  /** Instead of `decode`: makes an empty instance for `fill`. This is what lets an instance be part of a cycle. */
  create?(context: HookContext): T;
  /** Puts the JSON form into an instance from `create`. In a cycle, the objects in it may not be filled yet. */
  fill?(instance: T, json: Payload, context: HookContext): void;
  /** Without `encode`: the fields to write, accessors too. By default, all own fields. */
  fields?: readonly FieldName<T>[];
  /** Without `encode`: fields to leave out. */
  exclude?: readonly FieldName<T>[];
  /** Names under which stored documents may know this type. */
  formerNames?: readonly string[];
  /** The version of the JSON form, from 1. */
  version?: number;
  /** Brings a payload of an earlier version up to date. */
  migrate?(json: Payload, fromVersion: number, context: HookContext): unknown;
  /** It is a decimal number: `encode` gives a `JsonNumber` or a non-finite number, and `decode` takes text. */
  decimal?: boolean;
}

/** A checked definition. It has `decode` whenever it can be read back. */
export interface Type<T = Payload> extends Readonly<TypeDefinition<T>> {
  /** The value's JSON form. Where that is its fields, it throws if they lose state or expose what is excluded. */
  encode(value: T, context: HookContext): unknown;
  /** The version of the JSON form, from 1. */
  readonly version: number;
  /** Whether it was defined without `encode`. */
  readonly byFields: boolean;
  /** Whether `fill` runs no code of the user's, be it a hook or a setter. */
  readonly onlyStores?: boolean;
  /** Replaces `encode` where no tag is written: the class's own `toJSON` then comes before its fields. */
  encodeOneWay?(value: T, context: HookContext): unknown;
  /** Takes the excluded members of its instances out of what another object's `toJSON` has made of them. */
  conceal?(json: unknown, source: object): unknown;
  /** Whether the type takes this instance too, and all of its class: that is from a second copy of the library. */
  isCopy?(value: object): boolean;
}

/**
 * The compiler makes a guard of `(value) => value instanceof Error` unasked, and a hook beside such a test may rely
 * on getting `any`. A parameter whose type mentions `Declared` has that settled before the test's body is read, so it
 * keeps its default, which includes 0, unless the test declares what it returns.
 */
type Test<Declared, Guarded> =
  ((value: AnyAfter<Declared>) => value is Guarded) | ((value: AnyAfter<Declared>) => Declared);
type AnyAfter<Settled> = [Settled] extends [never] ? Payload : Payload;

/** What the other hooks say that the value is; failing that, what a declared guard says. */
type Tested<T, Declared, Guarded> = 0 extends Declared ? T : 0 extends 1 & T ? NoInfer<Guarded> : T;

const NAMES = /* @__PURE__ */ listOf('strings', (name) => typeof name === 'string');
const RULES: OptionRules = {
  name: TEXT,
  class: FUNCTION,
  test: FUNCTION,
  encode: FUNCTION,
  decode: FUNCTION,
  create: FUNCTION,
  fill: FUNCTION,
  fields: NAMES,
  exclude: NAMES,
  formerNames: NAMES,
  version: COUNT,
  migrate: FUNCTION,
  decimal: BOOLEAN,
};

export function isType(value: unknown): value is Type {
  return typeof value === 'object' && value !== null && 'byFields' in value;
}

/**
 * Says how the values that pass a type guard are written and read back.
 *
 * @example defineType({ name: 'Day', test: dayjs.isDayjs, encode: (day) => day.format(), decode: (text) => dayjs(text) })
 */
export function defineType<T = Payload, Declared extends boolean | 0 = boolean | 0, Guarded = Payload>(
  definition: Omit<TypeDefinition<T>, 'test' | 'encode'> & {
    /** Takes any value, primitives too, for which this is true. It must have no side effects. */
    test: Test<Declared, Guarded>;
    /** The value's JSON form, which may hold anything that can be written. */
    encode?(value: Tested<T, Declared, Guarded>, context: HookContext): unknown;
  },
): Type<Tested<T, Declared, Guarded>>;
/**
 * Says how a class, or any value that passes a test, is written and read back.
 *
 * @example defineType({ name: 'Money', class: Money, encode: (m) => m.amount, decode: (text) => new Money(text) })
 * @example defineType({ name: 'User', class: User, exclude: ['password'] })
 */
export function defineType<T = Payload>(definition: TypeDefinition<T>): Type<T>;
export function defineType<T>(definition: TypeDefinition<T>): Type<T> {
  checkOptions(definition, RULES, 'defineType');
  const remedy = findFault(definition);
  if (remedy) throw new JsonError('option', `Invalid definition of the type '${definition.name}'`, { remedy });

  const byFields = !definition.encode;
  const hooks = byFields && new ByFields(definition as ConstructorParameters<typeof ByFields>[0]).hooks();
  const type = { ...hooks, ...definedOnly(definition) } as TypeDefinition<T>;
  if (definition.decode && !definition.create) type.create = type.fill = undefined as never;
  const { create, fill } = type;
  if (create && fill) {
    type.decode ??= (json, context) => {
      const instance = create(context);
      fill(instance, json, context);
      return instance;
    };
  }
  const mayHaveSetter = (key: string): boolean => key in Object(definition.class?.prototype);
  const onlyStores = byFields && !definition.fill && !definition.fields?.some(mayHaveSetter);
  return Object.freeze({ ...type, version: definition.version || 1, byFields, onlyStores }) as Type<T>;
}

function findFault(definition: TypeDefinition): string | undefined {
  const { name, class: target, test, encode } = definition;
  if (!name || /@\d+$/.test(name)) return 'Give it a name, and one that does not end in @ and digits.';
  if (!target === !test) return 'Give it either class or test.';
  if (encode) {
    if (definition.fields || definition.exclude) return 'Give it encode, or fields and exclude, not both.';
    return !definition.create === !definition.fill ? undefined : 'Give it both create and fill, or neither.';
  }
  const hidesState = (base: Class): boolean => target === base || target?.prototype instanceof (base as typeof Object);
  const needsEncode = !target || [Array, Map, Set, Date, RegExp, Object.getPrototypeOf(Int8Array)].some(hidesState);
  return needsEncode ? 'Give it encode: its fields do not hold its state.' : undefined;
}
