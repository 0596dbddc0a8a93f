import {
  type Codec,
  createCodec,
  defineType,
  type HookContext,
  JsonNumber,
  type JsonValue,
  parse,
  type ReadOptions,
  type Replacer,
  type Reviver,
  stringify,
  type Type,
  type TypeDefinition,
  toJson,
  toJsonValue,
} from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { install } from 'jsonwright/global';
import { createDialect } from 'jsonwright/kit';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

interface Order {
  id: bigint;
}
declare const options: ReadOptions;

// What parse returns.
expectTypeOf(parse('1')).toBeUnknown();
expectTypeOf(parse<Order>('{}')).toEqualTypeOf<Order>();
expectTypeOf(parse<Order>('{}', options)).toEqualTypeOf<Order>();
expectTypeOf(parse<Order>('{}', (_key, value) => value)).toEqualTypeOf<Order>();
expectTypeOf(tagged.parse<Order>('{}', { numbers: 'text' })).toEqualTypeOf<Order>();
export const unchecked: Order = parse('{}'); // error: unknown
export const values: JsonValue = { a: [1, 2n, new JsonNumber('1.0'), 'a', true, null] };
export const date: JsonValue = new Date(); // error: not assignable

// A schema's output goes with the codec.
const schema = z.string();
expectTypeOf(parse('""', { schema })).toEqualTypeOf<string>();
expectTypeOf(createCodec({ schema }).parse('""')).toEqualTypeOf<string>();
expectTypeOf(createCodec({ schema }).extend({ indent: 1 }).parse('""')).toEqualTypeOf<string>();
expectTypeOf(createCodec({ schema }).extend({ schema: z.number() }).parse('1')).toEqualTypeOf<number>();
expectTypeOf(tagged.extend({ schema }).parse('""')).toEqualTypeOf<string>();
expectTypeOf(tagged.extend({ schema }).serialize).toBeFunction();
expectTypeOf(createDialect<unknown, object, Order>({ name: 'a' }).parse('{}')).toEqualTypeOf<Order>();
export const anyCodec: Codec = createCodec({ schema });

// Definitions.
class User {
  name = '';
  private password = '';
  accepts(password: string): boolean {
    return password === this.password;
  }
}
type Offered<Names> = Names extends string ? (string extends Names ? never : Names) : never;
expectTypeOf<Offered<NonNullable<TypeDefinition<User>['fields']>[number]>>().toEqualTypeOf<'name' | 'accepts'>();
expectTypeOf<Offered<NonNullable<TypeDefinition<User>['exclude']>[number]>>().toEqualTypeOf<'name' | 'accepts'>();
declare const names: string[];
const user = defineType({ name: 'User', class: User, fields: names, exclude: ['password'] });
expectTypeOf(user).toEqualTypeOf<Type<User>>();
export const types: [Type, Type<unknown>, Type<object>] = [user, user, user];

const isOrder = (value: unknown): value is Order => value !== null;
expectTypeOf(defineType({ name: 'Order', test: isOrder, encode: (order) => order.id })).toEqualTypeOf<Type<Order>>();
defineType({ name: 'Order', test: (value): value is Order => 'id' in value, encode: (order) => order.no }); // error: 'no'
defineType({ name: 'Any', test: (value) => value.isMine === true, encode: (value) => value.anything });
defineType({ name: 'Function', test: (value) => typeof value === 'function', encode: () => 0, decode: () => null });

// What compiled when `encode` always got `any`.
defineType({ name: 'Error', test: (value) => value instanceof Error, encode: (error) => error.code });
defineType({ name: 'Number', test: (value) => typeof value === 'number', encode: (n) => n.any });
defineType({ name: 'Order', test: isOrder, encode: (order) => order.id, decode: (id) => String(id) });
defineType({ name: 'List', test: (value) => value.isList, decode: () => [1], encode: (list) => list.map((n) => n) });
export const literal: Codec = { dialect: 'mine', parse, stringify, extend: (more) => tagged.extend(more) };

// Hooks and the newer options.
export class Price {
  [toJson](context: HookContext): unknown {
    return context.options.bigint;
  }
}
user.encode(new User(), { key: '', path: '', dialect: 'json', context: undefined });
stringify(1, { bytes: 'hex', iterables: 'fields', formatIntegers: true, invalidKeys: (key, { path }) => path + key });
stringify(1, { floatFormat: (number) => (number > 1 ? number.toFixed(2) : undefined) });
stringify(1, (key, value) => (key ? value : undefined), 2);
stringify(1, ['a', 1], '\t');
stringify(1, null, 2);
export const forward = (replacer?: Replacer | string[] | null, reviver?: Reviver) =>
  parse(stringify(1, replacer), reviver);
export const builtIn: typeof JSON.stringify = stringify;
export const builtInParse: typeof JSON.parse = parse;
toJsonValue(1n, { bigint: 'string' });
expectTypeOf(install(tagged, { parse: true })).toEqualTypeOf<() => void>();

// A misspelt option is reported as that.
stringify(1, { indnt: 2 }); // error: Did you mean to write 'indent'?
tagged.stringify(1, { sortkeys: true }); // error: Did you mean to write 'sortKeys'?
parse('1', { number: 'text' }); // error: Did you mean to write 'numbers'?
createCodec({ bigInt: 'string' }); // error: Did you mean to write 'bigint'?
tagged.extend({ idnent: 2 }); // error: 'idnent' does not exist
defineType({ name: 'User', class: User, exlude: [] }); // error: Did you mean to write 'exclude'?
stringify(1, { nonFinite: 'nul' }); // error: Did you mean '"null"'?
