import { Complex, type Dtype, NDArray, type TypedArray } from '../../arrays/index.js';
import { expected, type Form, type JsonSchema, Mismatch, type Reading } from './form.js';
import { INTEGER_PATTERN } from './numbers.js';

/** The length of each axis; null for any. */
export type ShapePattern = readonly (number | null)[];

/** How the codec writes what JSON has no single form for. */
export interface ElementSchemas {
  readonly float: JsonSchema;
  readonly bigint: JsonSchema;
  readonly complex: JsonSchema;
}

/** The arrays take null for NaN, which a model does only when asked. */
function strayNull(json: unknown, reading: Reading): Mismatch | undefined {
  if (reading.options.nonFinite === 'null') return undefined;
  const values = new Set([json]);
  for (const value of values) {
    if (value === null) return new Mismatch("Invalid input: null is no number; set nonFinite: 'null' to read NaN");
    if (typeof value !== 'object' || ArrayBuffer.isView(value)) continue;
    for (const member of Array.isArray(value) ? value : Object.values(value))
      if (typeof member === 'object') values.add(member);
  }
  return undefined;
}

/** Shared lists are copied at each of their places, and sparse ones in their whole length. */
function spendOnLists(json: unknown, levels: number, reading: Reading): void {
  const { budget, place } = reading;
  const pending: [list: unknown, level: number][] = [[json, 0]];
  while (pending.length > 0) {
    const [list, level] = pending.pop() as [unknown, number];
    if (ArrayBuffer.isView(list)) budget.spendValues(list.byteLength, place, 1);
    if (!Array.isArray(list) || level === levels) continue;
    budget.spendValues(list.length, place);
    for (const item of list) {
      if (typeof item !== 'number') reading.spendOnRepeat(item);
      if (typeof item === 'object') pending.push([item, level + 1]);
    }
  }
}

export function complexForm(elements: () => ElementSchemas): Form<Complex> {
  return {
    read(json, reading) {
      const complex = Complex.from(json);
      return (Number.isNaN(complex.re + complex.im) && strayNull(json, reading)) || complex;
    },
    sample: () => new Complex(1, 2),
    describe: () => elements().complex,
  };
}

/** The lengths of the first list on each level, and the first element of the innermost. */
function firstLengths(json: unknown): { lengths: number[]; first: unknown } {
  const lengths: number[] = [];
  let level = json;
  for (; Array.isArray(level) && lengths.length <= 65; level = level[0]) lengths.push(level.length);
  return { lengths, first: level };
}

function isComplex(json: unknown): boolean {
  if (typeof json === 'string') return /[ji]\)?$/.test(json);
  // `Number` would join all that a list holds.
  return Array.isArray(json) || (json === Object(json) && Number.isNaN(Number(json)));
}

/** A dtype for text that names no length gives each element the room of the longest. */
function itemSizeFor(json: unknown, levels: number, { fields, kind, itemSize }: Dtype): number {
  if (itemSize > 0 || !'US'.includes(kind)) return fields ? 0 : itemSize;
  let longest = 0;
  for (const text of [json].flat(levels)) if (typeof text === 'string') longest = Math.max(longest, text.length);
  return kind === 'U' ? 4 * longest : longest;
}

function readLists(json: unknown, type: Dtype, shape: ShapePattern | undefined, reading: Reading): NDArray | Mismatch {
  const { lengths, first } = firstLengths(json);
  // What lies deeper than its elements is refused unread, and a recursive union asks again on each level.
  if (reading.mayShare) spendOnLists(json, type.fields ? Infinity : lengths.length + 1, reading);
  const pairs = type.kind === 'c' && lengths.at(-1) === 2 && !isComplex(first) && lengths.length !== shape?.length;
  if (pairs) lengths.pop();
  // Below an empty list, only the schema knows the lengths.
  const full = shape && lengths.at(-1) === 0 ? [...lengths, ...shape.slice(lengths.length).map(Number)] : undefined;
  reading.budget.spend(
    lengths.reduce((size, length) => size * length, itemSizeFor(json, lengths.length, type)),
    reading.place,
  );
  const array = NDArray.fromList(json, type, { shape: full, pairs });
  const hasNaN = 'fc'.includes(type.kind) && (type.itemSize === 2 || (array.data as number[]).includes(NaN));
  return (hasNaN && strayNull(json, reading)) || array;
}

function describeElement({ kind, itemSize }: Dtype, elements: ElementSchemas): JsonSchema {
  if (kind === 'f') return elements.float;
  if (kind === 'c') return elements.complex;
  if (kind === 'b') return { type: 'boolean' };
  if (kind === 'U' || kind === 'S') return { type: 'string' };
  if (kind !== 'i' && kind !== 'u') return {};
  if (itemSize === 8) return elements.bigint;
  const minimum = kind === 'i' ? -(2 ** (8 * itemSize - 1)) : 0;
  return { type: 'integer', minimum, maximum: minimum + 2 ** (8 * itemSize) - 1 };
}

function listsOf(element: JsonSchema, shape: ShapePattern): JsonSchema {
  return shape.reduceRight<JsonSchema>(
    (items, length) => ({ type: 'array', items, ...(length !== null && { minItems: length, maxItems: length }) }),
    element,
  );
}

/** Stands for the `$ref` to a definition of lists of any depth, which the whole schema has to provide. */
export const ANY_DEPTH = 'x-any-depth';

export function ndarrayForm(type: Dtype, shape: ShapePattern | undefined, elements: () => ElementSchemas): Form {
  return {
    read(json, reading) {
      const isScalar =
        !Array.isArray(json) && !ArrayBuffer.isView(json) && shape?.length !== 0 && (shape || json === null);
      return isScalar ? expected('nested lists', json) : readLists(json, type, shape, reading);
    },
    sample: () => NDArray.fromList([1]),
    describe() {
      const element = describeElement(type, elements());
      return shape ? listsOf(element, shape) : { [ANY_DEPTH]: element };
    },
  };
}

export function typedArrayForm(Class: new (length: number) => TypedArray, elements: () => ElementSchemas): Form {
  const { type } = new NDArray(new Class(0));
  return {
    read(json, reading) {
      if (Array.isArray(json) && Array.isArray(json[0])) return expected('a flat list', json);
      const array = Array.isArray(json) ? readLists(json, type, [null], reading) : expected('a list of numbers', json);
      if (array instanceof Mismatch) return array;
      return array.shape.length === 1
        ? Reflect.construct(Class, [(array.data as TypedArray).buffer])
        : expected('a flat list', json);
    },
    sample: () => new Class(1),
    describe: () => listsOf(describeElement(type, elements()), [null]),
  };
}

/** From what a codec writes for NaN, for a large bigint and for a complex number. */
export function elementSchemas(written: (sample: unknown) => unknown): ElementSchemas {
  const nan = written(NaN);
  const nonFinite =
    nan === null ? { type: 'null' } : typeof nan === 'string' && { enum: ['NaN', 'Infinity', '-Infinity'] };
  const float =
    typeof nan === 'object' && nan ? {} : nonFinite ? { anyOf: [{ type: 'number' }, nonFinite] } : { type: 'number' };

  const integer = (json: unknown): JsonSchema => {
    if (typeof json === 'string') return { type: 'string', pattern: INTEGER_PATTERN };
    return typeof json === 'object' ? {} : { type: 'integer' };
  };
  const [small, large] = [integer(written(1n)), integer(written(2n ** 64n))] as const;

  const pair = written(new Complex(1, 2));
  let complex: JsonSchema = typeof pair === 'string' ? { type: 'string' } : { type: 'object' };
  if (Array.isArray(pair)) complex = listsOf(float, [2]);
  return { float, complex, bigint: small.type === large.type ? small : { anyOf: [small, large] } };
}
