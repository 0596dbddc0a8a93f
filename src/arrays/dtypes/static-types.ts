// What TypeScript can know of an array's dtype. Nothing here exists at run time.

/** The dtypes that have a typed array of their own. */
interface NumberStorages {
  int8: Int8Array;
  int16: Int16Array;
  int32: Int32Array;
  int64: BigInt64Array;
  uint8: Uint8Array;
  uint16: Uint16Array;
  uint32: Uint32Array;
  uint64: BigUint64Array;
  float32: Float32Array;
  float64: Float64Array;
}

interface Storages extends NumberStorages {
  bool: Uint8Array;
  float16: Uint16Array;
  complex64: Float32Array;
  complex128: Float64Array;
  object: unknown[];
  [name: `${'datetime64' | 'timedelta64'}[${string}]`]: BigInt64Array;
  [name: `<U${number}`]: Uint32Array;
  [name: `|S${number}`]: Uint8Array;
}

/** The typed arrays that store elements. */
export type TypedArray = NumberStorages[keyof NumberStorages] | Uint8ClampedArray;

/** The names of dtypes from which TypeScript can tell the class of `data`. */
export type DtypeName = keyof Storages;

export type StorageOf<Name> = Name extends DtypeName ? Storages[Name] : TypedArray | unknown[];

/** The dtype of the numbers in a typed array. Data of the type `any` may have any. */
export type NameOf<Data> = unknown extends Data
  ? string
  : Data extends Uint8ClampedArray
    ? 'uint8'
    : { [Name in keyof NumberStorages]: Data extends NumberStorages[Name] ? Name : never }[keyof NumberStorages];

/**
 * A dtype that was inferred, and not declared. All of these are assignable to each other, so that a variable or
 * a list that began with one array still takes any other, as it does in programs written before `NDArray` was generic.
 */
export type InferredDtype<Name extends string> = { [Key in Name | '']?: unknown };

export type NameIn<Known> = Exclude<keyof Known & string, ''>;
