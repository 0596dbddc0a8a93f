import { contents, decodeBase64, malformed, type Place, tag, tagOf, toBytes } from '../../kit/index.js';
import { asBase64 } from '../common/arrays/payload.js';
import { decodeBigint, toDouble } from './scalars.js';
import { keyOfClass, type Reading, type Tag, type Tags } from './tag.js';

interface NumberArrayClass {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): { [index: number]: unknown };
}

const host = globalThis as unknown as Record<string, NumberArrayClass | undefined> & {
  Buffer?: { isBuffer(value: unknown): boolean; from(buffer: ArrayBuffer): Uint8Array };
};

const LISTED = [
  'Int8',
  'Uint8Clamped',
  'Int16',
  'Uint16',
  'Int32',
  'Uint32',
  'Float16',
  'Float32',
  'Float64',
  'BigInt64',
  'BigUint64',
];

export function isBuffer(value: unknown): boolean {
  return host.Buffer?.isBuffer(value) === true;
}

/** Bytes go as base64; numbers as a list that can be read and queried. */
export function encodeBinary(value: object): unknown {
  const name = isBuffer(value) ? 'Buffer' : tagOf(value).replace('Shared', '');
  if (name.startsWith('Big')) return tag(keyOfClass(name), digitsOf(value as BigInt64Array));
  if (name.startsWith('Float')) return tag(keyOfClass(name), contents(value));
  if (name.endsWith('Array') && name !== 'Uint8Array') return tag(keyOfClass(name), value);
  return tag(keyOfClass(name), asBase64(toBytes(value) as Uint8Array));
}

function* digitsOf(array: BigInt64Array): Generator<string, void> {
  for (const element of array) yield `${element}`;
}

function listTag(name: string): Tag {
  const key = keyOfClass(name);
  return {
    decode(payload, place, reading) {
      const ArrayClass = host[name];
      if (!ArrayClass) throw malformed(`This runtime has no ${name}`, place, 'Read it on a newer one.');
      if (!Array.isArray(payload)) throw malformed(`Expected a list in ${key}`, place);
      reading.budget.spend(payload.length * ArrayClass.BYTES_PER_ELEMENT, place);
      const array = new ArrayClass(payload.length);
      const isFloat = name.startsWith('Float');
      const isBig = name.startsWith('Big');
      for (let index = 0; index < payload.length; index++) {
        const element: unknown = isBig ? decodeBigint(payload[index], place, reading) : toDouble(payload[index]);
        if (isBig || typeof element === 'number') array[index] = element;
        if (isFloat ? typeof element !== 'number' : array[index] !== element) {
          throw malformed(`An element does not fit in ${key}`, place.child(key).child(index));
        }
      }
      return array;
    },
  };
}

function bytesTag(wrap: (buffer: ArrayBuffer) => unknown): Tag {
  return {
    decode: (payload: unknown, place: Place, { budget }: Reading) => wrap(decodeBase64(payload, budget, place).buffer),
  };
}

export const BINARY_TAGS: Tags = {
  ...Object.fromEntries(LISTED.map((type) => [keyOfClass(`${type}Array`), listTag(`${type}Array`)])),
  $uint8Array: bytesTag((buffer) => new Uint8Array(buffer)),
  $buffer: bytesTag((buffer) => host.Buffer?.from(buffer) ?? new Uint8Array(buffer)),
  $arrayBuffer: bytesTag((buffer) => buffer),
  $dataView: bytesTag((buffer) => new DataView(buffer)),
};
