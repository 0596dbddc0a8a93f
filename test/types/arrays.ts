import { Frame, fromNpy, NDArray, Series, type TypedArray } from 'jsonwright/arrays';
import { pandas } from 'jsonwright/dialects/pandas';
import { parseLines } from 'jsonwright/stream';
import { expectTypeOf } from 'vitest';

export const floats = new NDArray(Float32Array.of(1, 2), [2, 1]);
const bytes = NDArray.fromList([1, 2], 'int8');
export const unknown = fromNpy(new Uint8Array());

expectTypeOf(floats.data).toEqualTypeOf<Float32Array>();
expectTypeOf(floats.dtype).toEqualTypeOf<'float32'>();
expectTypeOf(bytes.withOrder('F').data).toEqualTypeOf<Int8Array>();
expectTypeOf(new NDArray([1], [1], 'complex128').data).toEqualTypeOf<Float64Array>();
expectTypeOf(new NDArray(Float32Array.of(1), [1], 'int64').data).toEqualTypeOf<BigInt64Array>();
expectTypeOf(NDArray.fromBytes(new Uint8Array(8), [1], 'datetime64[ms]').data).toEqualTypeOf<BigInt64Array>();
expectTypeOf(NDArray.fromList([{}], 'object').data).toEqualTypeOf<unknown[]>();

// A code is not the name that `dtype` will have.
expectTypeOf(NDArray.fromList([1], '<f4').dtype).toEqualTypeOf<string>();
expectTypeOf(new NDArray(JSON.parse('[]')).dtype).toEqualTypeOf<string>();
expectTypeOf(unknown.data).toEqualTypeOf<TypedArray | unknown[]>();

const first = (array: NDArray<'float32'>): number | undefined => array.data[0];
first(floats);
first(bytes); // error: is not assignable to parameter
first(unknown); // error: is not assignable to parameter
first(unknown as NDArray<'float32'>);

export const declared: NDArray<'float32'> = floats;
const general: NDArray = declared;
const same = <Name extends string>(array: NDArray<Name>): NDArray<Name> => array;
expectTypeOf(same(declared).dtype).toEqualTypeOf<'float32'>();

for (const { data } of [floats, bytes]) expectTypeOf(data).toEqualTypeOf<Float32Array | Int8Array>();

// What programs did before the class was generic.
let current = new NDArray(Int16Array.of(1));
current = bytes;
current = general;
[floats].push(bytes, current);
new Map([['a', floats]]).set('b', unknown);
new Frame({ floats, bytes });

export class Image extends NDArray {
  get width(): number | undefined {
    return this.shape[1];
  }

  override toJSON(): unknown {
    return super.toJSON();
  }
}
expectTypeOf(new Image(Uint8Array.of(1), [1, 1]).width).toEqualTypeOf<number | undefined>();
expectTypeOf<InstanceType<typeof NDArray>>().toEqualTypeOf<NDArray>();
export const dataOf = (value: unknown) => (value instanceof NDArray ? value.data : undefined);
expectTypeOf(dataOf).returns.toEqualTypeOf<TypedArray | unknown[] | undefined>();

const table = pandas.parse('[]');
expectTypeOf(table.toRecords()).toEqualTypeOf<Record<string, unknown>[]>();
if (table instanceof Series) table.toList();
table.toList(); // error: 'toList' does not exist
pandas.parse('[]', { orent: 'split' }); // error: 'orent'
export const count: number = pandas.parse('[]'); // error: is not assignable to type 'number'
expectTypeOf(pandas.parse<Series>('[]', { typ: 'series' })).toEqualTypeOf<Series>();
expectTypeOf(pandas.extend({ lines: true }).parse('')).toEqualTypeOf<Frame | Series>();

// A hook or a stream of lines may give something else, and any cast compiles.
expectTypeOf(pandas.parse('[]', () => 1)).toBeUnknown();
expectTypeOf(pandas.parse('[]', { reviver: () => 1 })).toBeUnknown();
pandas.extend({ reviver: () => 1 }).parse('[]') as number;
pandas.parse('[]') as { toRecords(): { id: number }[] };
for await (const row of parseLines('', { codec: pandas.extend({ lines: true }) })) expectTypeOf(row).toBeUnknown();
pandas.extend({ onGuess: ({ isIndex }) => expectTypeOf(isIndex).toEqualTypeOf<boolean>() });
