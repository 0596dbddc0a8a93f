// A program written against the declarations of 0.1.0. It must keep compiling: add to it, but change nothing.

import {
  type Codec,
  type CodecOptions,
  createCodec,
  decimalType,
  defineType,
  type HookContext,
  JsonError,
  type JsonErrorCode,
  JsonNumber,
  type Limits,
  omit,
  parse,
  type ReadOptions,
  type Replacer,
  type Reviver,
  raw,
  type StandardSchema,
  stringify,
  type Type,
  type TypeDefinition,
  toJson,
  type WriteOptions,
} from 'jsonwright';
import {
  Column,
  Complex,
  complexType,
  type DtypeLike,
  Frame,
  fromNpy,
  NDArray,
  Series,
  type TypedArray,
  toNpy,
} from 'jsonwright/arrays';
import { astropy, Quantity } from 'jsonwright/dialects/astropy';
import { Model as BokehModel, bokeh } from 'jsonwright/dialects/bokeh';
import { bokeh2, ColumnData } from 'jsonwright/dialects/bokeh2';
import { django, Uuid } from 'jsonwright/dialects/django';
import { type JsonLdOptions, jsonLd } from 'jsonwright/dialects/json-ld';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { Fraction, jsonTricks } from 'jsonwright/dialects/json-tricks';
import { frozenset, jsonpickle, tuple } from 'jsonwright/dialects/jsonpickle';
import { dateReviver, jsonstar } from 'jsonwright/dialects/jsonstar';
import { type JsonwebOptions, jsonweb } from 'jsonwright/dialects/jsonweb';
import { mathjs } from 'jsonwright/dialects/mathjs';
import { numpy } from 'jsonwright/dialects/numpy';
import { type PandasOptions, pandas } from 'jsonwright/dialects/pandas';
import { float, python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { type Transformer, tagged } from 'jsonwright/dialects/tagged';
import {
  ByteBudget,
  createDialect,
  type Dialect,
  type DialectCall,
  decodeAs,
  decodeBase64,
  decodeTree,
  type Encoder,
  optionsOf,
  refused,
  rootPlace,
  tag,
} from 'jsonwright/kit';
import { type ReadFileOptions, readChunks, readJsonFile, writeChunks, writeJsonFile } from 'jsonwright/node';
import {
  auditStream,
  formatStream,
  type ParseLinesOptions,
  parseLines,
  parseStream,
  parseValues,
  type Selected,
  type Source,
  stringifyChunks,
  stringifyLines,
  stringifyStream,
  toWebStream,
} from 'jsonwright/stream';
import { audit, canonicalize, type Finding, type FormatOptions, format } from 'jsonwright/text';
import { decimal, type Model, type ModelOptions, model, ndarray } from 'jsonwright/zod';
import { z } from 'zod';

declare const text: string;
declare const source: Source;
declare const reading: ReadOptions;
declare const writing: WriteOptions;
declare const both: CodecOptions;
declare const names: string[];
declare const dtypeName: string;
declare const dtypeLike: DtypeLike;
declare function is<T>(value: T): void;
declare class Decimal {
  constructor(text: string);
  plus(other: Decimal): Decimal;
}

// Reading and writing
let anything = parse(text);
anything = Symbol();
anything = parse(new Uint8Array(), reading);
is<unknown>(anything);
is<{ id: bigint }>(parse(text) as { id: bigint });
is<Map<string, Date>>(parse(text, { objects: 'map' }) as Map<string, Date>);
is<Date>(parse(text, (_key, value) => new Date(value)) as Date);
is<string>(parse(text, { schema: z.string() }));
is<string>(parse<string>(text, { schema: z.string() }));
is<(text: string) => unknown>(parse);
is<(value: unknown) => string>(stringify);
is<ReturnType<typeof parse>>(Symbol());
is<string>(stringify(1, writing) + stringify(1, null, 2) + stringify(1, ['a', 0], '\t') + stringify(1, (_, v) => v));
stringify([raw('1'), new JsonNumber(1n), float(1)], {
  separators: names,
  sortKeys: (a, b) => a.localeCompare(b),
  floatFormat: (value, { path }) => value.toFixed(path.length),
  fallback: (value, { context }) => value.id ?? context.anything,
  replacer: (key, value) => (key === 'a' ? omit : value),
  exclude: { keys: [/^_/, 'a'], types: [Date, Decimal], nulls: true },
});
is<Required<Limits>>({ digits: 1, bytes: 1, depth: 1 });
is<number>(new JsonNumber('1').valueOf());

// Hooks, called as a user's own tests would call them
const context: HookContext = { key: '', path: '', dialect: 'json', context: undefined };
const reviver: Reviver = (_key, value, { source }) => source ?? value;
const replacer: Replacer = (_key, value) => value;
reviver('', 1, context);
replacer('', 1, context);

// Errors
try {
  throw new JsonError('malformed', 'Bad', { remedy: 'Mend it.', path: '/a' });
} catch (error) {
  if (error instanceof JsonError) is<[JsonErrorCode, string, number | undefined]>([error.code, error.path, error.line]);
}

// Types
class Account {
  private balance = 0;
  protected owner = '';
  id = 1;
  [toJson](_context: HookContext) {
    return [this.id, this.balance];
  }
}
abstract class Shape {}
const account = defineType({ name: 'Account', class: Account, fields: ['id', 'balance'], exclude: ['owner', 'gone'] });
const definition: TypeDefinition<Account> = { name: 'Account', class: Account, fields: names, exclude: names };
const types: Type[] = [
  account,
  defineType(definition),
  defineType<Account>({ name: 'A', class: Account, encode: (value) => value.id, decode: () => new Account() }),
  defineType({ name: 'B', test: (value) => value.isB, encode: (value) => value.b, decode: (json) => json.b }),
  defineType({ name: 'C', class: Account, create: () => new Account(), fill: (one, json) => (one.id = json.id) }),
  defineType({ name: 'D', class: Shape, version: 2, migrate: (json, from) => json[from], formerNames: names }),
  defineType({ name: 'E', test: (value): value is string => typeof value === 'string', encode: (value) => value }),
  decimalType(Decimal, { as: 'string', places: 2 }),
  complexType({ as: 'pair' }),
];
is<Type<Account>>(account);
is<readonly string[] | undefined>(account.fields);
account.encode(new Account(), context);

// Codecs
const codecs: Codec[] = [astropy, bokeh, bokeh2, django, jsonLd, jsonNumpy, jsonTricks, jsonpickle, jsonstar];
codecs.push(jsonweb, mathjs, numpy, pandas, python, simplejson, tagged, createCodec(both), createCodec({ types }));
let codec = createCodec();
codec = tagged.extend(both);
codec = createCodec({ schema: z.string() });
const logging: Codec = {
  dialect: codec.dialect,
  parse: codec.parse,
  stringify: codec.stringify,
  extend() {
    return this;
  },
};
is<unknown>(logging.parse(text, reading));
function extended<Own>(base: Codec<Own>, options: CodecOptions & Own): Codec<Own> {
  return base.extend(options);
}
is<Codec<PandasOptions>>(extended<PandasOptions>(pandas, { orient: 'split' }));
is<Codec<JsonwebOptions>>(jsonweb.extend({ ensureType: Account, suppress: names }));
is<Codec<JsonLdOptions>>(jsonLd.extend({ '@context': { a: 'urn:a' } }));
is<Frame>(pandas.parse(text, { orient: 'table' }) as Frame);
is<Series>(pandas.parse(text, { typ: 'series' }) as Series);
is<Account>(jsonweb.parse(text, { ensureType: Account }) as Account);
is<NDArray>(numpy.extend({ form: 'npz' }).parse(text) as NDArray);
is<string>(pandas.parse(text, { schema: z.string() }));
is<Transformer>(tagged.extend({ types }));
is<Date>(tagged.deserialize(tagged.serialize(new Date())));
is<Transformer>({ serialize: (value) => value, deserialize: (json) => json });
jsonpickle.stringify([tuple([1]), frozenset([1]), new Uuid(text), new Fraction(1, 2)], { keys: true });
bokeh.stringify([new BokehModel({ id: '1', name: 'Plot' }), new ColumnData({ x: [1] }), new Quantity(1, 'm')]);
parse(text, { reviver: dateReviver({ as: 'temporal' }) });

// Arrays
let array = new NDArray(new Float64Array(4), [2, 2]) as NDArray;
array = new NDArray([1], [1], dtypeName);
array = NDArray.fromList([[1]], dtypeLike, { order: 'F' }).withOrder('C');
array = NDArray.fromBytes(new Uint8Array(), [0], 'int16', { byteOrder: 'big' });
array = fromNpy(toNpy(array));
is<TypedArray | unknown[]>(array.data);
is<Float64Array>(array.data as Float64Array);
is<[string, readonly number[], unknown[]]>([array.dtype, array.shape, array.flat()]);
is<number[][]>(array.toList() as number[][]);
is<NDArray[]>([new NDArray(Int8Array.of(1)), NDArray.fromList([true], 'bool'), new NDArray([new Complex(1, 2)])]);
class Matrix extends NDArray {
  get rows(): number | undefined {
    return this.shape[0];
  }
}
is<NDArray>(new Matrix([1], [1, 1], 'float32'));
const frame = new Frame({ a: [1], b: array }, { index: new Column('id', [1]), dtypes: { a: 'int8' } });
is<[Record<string, unknown>[], NDArray]>([frame.toRecords(), frame.column('a').values]);
is<Frame>(Frame.fromRecords([{ a: 1 }], { index: 'a' }));

// Models
const schema = z.object({ id: z.bigint(), price: decimal(Decimal), grid: ndarray(dtypeName, [null, 2]) });
const modelOptions: ModelOptions = { codec: pandas, indent: 2 };
const order: Model<z.output<typeof schema>> = model(schema, modelOptions);
is<Decimal>(order.parse(text, { codec: python }).price);
is<string>(order.stringify({ id: 1n, price: new Decimal('1'), grid: array }, writing));
is<NDArray>(model(ndarray('float64')).parse(text));
is<StandardSchema<{ id: bigint }>>(order);
is<object>(order.jsonSchema());
const byHand: StandardSchema<number> = { '~standard': { validate: (value) => ({ value: Number(value) }) } };
is<number>(parse(text, { schema: byHand }));
byHand['~standard'].validate(1);
order['~standard'].validate(1);

// Text, streams and files
const layout: FormatOptions = { indent: '\t', syntax: 'jsonc' };
is<[string, string, Finding[]]>([format(text, layout), canonicalize(1), audit(text, { syntax: 'json5' })]);
const lineOptions: ParseLinesOptions = { select: '/a', onError: (error) => is<JsonError>(error) };
is<AsyncIterableIterator<unknown>>(parseLines(source, lineOptions));
is<AsyncIterableIterator<{ id: bigint }>>(parseLines(source, order.readOptions));
is<AsyncIterableIterator<{ id: bigint }>>(parseValues(source, { codec: order }));
is<AsyncIterableIterator<Selected<string>>>(parseStream(source, { schema: z.string(), withPath: true }));
is<AsyncIterableIterator<string>>(parseStream<string>(readChunks('a.json'), { select: '/*' }));
is<AsyncIterableIterator<unknown>>(parseStream(source, { codec: pandas, orient: 'split' }));
is<AsyncIterableIterator<unknown>>(parseStream<unknown, PandasOptions>(source, { codec: pandas, orient: 'split' }));
is<AsyncIterableIterator<Finding>>(auditStream(source, { lines: true }));
is<Iterable<string>[]>([stringifyChunks(1, writing), stringifyLines([1], { codec: numpy, form: 'list' })]);
is<ReadableStream<Uint8Array>>(toWebStream(stringifyStream(1, { signal: AbortSignal.abort() })));
const fileOptions: ReadFileOptions<string> = { schema: z.string() };
is<Promise<string>>(readJsonFile('a.json', fileOptions));
is<Promise<Account>>(readJsonFile<Account>(new URL('file:///a.json')));
is<Promise<void>>(writeJsonFile('a.json', 1, { codec: tagged, finalNewline: false }));
is<Promise<void>>(writeChunks('a.json', formatStream(source, layout)));

// A dialect of one's own
const encoder: Encoder = {
  tag: (type, encoded) => tag(`!${type.name}`, encoded),
  encode: (value, kind) => (kind === 'map' ? refused : value),
};
const dialect: Dialect<{ prefix?: string }> = {
  name: 'mine',
  options: { prefix: ['!', '#'] },
  encoder: () => encoder,
  decode(json, call, root) {
    const budget = new ByteBudget(call.limits.bytes);
    budget.spend(budget.left, root);
    return decodeTree(json, call, root, {
      object: (object, place) =>
        decodeAs(call.options.prefix ?? '', decodeBase64(object.a, budget, place), call, place),
    });
  },
};
const mine = createDialect(dialect, (base) => ({ twice: (value: unknown) => base.stringify([value, value]) }));
is<string>(mine.extend({ prefix: '!' }).twice(1));
is<string>(createDialect<{ a?: 1 }, { b: 2 }>({ name: 'b' }, () => ({ b: 2 })).dialect);
const call: DialectCall = { options: both, types, limits: optionsOf(mine).limits };
decodeTree([], call, rootPlace(mine).child('a'), {});

// Exports whose types are inferred, and must have a name
export const inferred = {
  codecs: [createCodec(), tagged.extend({}), pandas.extend({}), jsonweb.extend({}), numpy.extend({})] as const,
  type: defineType({ name: 'Date', class: Date, encode: String }),
  arrays: [new NDArray(Int8Array.of(1)), NDArray.fromList([1], 'float32'), new Frame({}), new Series([1])] as const,
  model: model(z.object({ grid: ndarray('float64') })),
  lines: parseLines(source, { withPath: true }),
};
