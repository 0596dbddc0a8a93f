import { refused } from '../../../codec/dialect.js';
import { contents, tag } from '../../../codec/write/marks.js';
import { tagOf } from '../../../text/engine.js';
import { shortestFloat32 } from '../../../text/numbers/float-format.js';
import { decodeBigint } from './scalars.js';
import { check, isText, keyOfClass, lack, type Tag, type Tags, textTag } from './tag.js';

interface NumberArrayClass {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): { [index: number]: unknown };
}

const host = globalThis as unknown as Record<string, NumberArrayClass | undefined> & {
  Buffer?: { isBuffer(value: unknown): boolean; from(buffer: ArrayBuffer): Uint8Array };
};

const LISTED = 'Int8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64'.split(' ');

/** Bytes go as base64, which is how a DataView is written inside a tag; numbers as a list that can be queried. */
export function encodeBinary(value: ArrayBufferView): unknown {
  const name = host.Buffer?.isBuffer(value) ? 'Buffer' : tagOf(value);
  if (name !== 'Buffer' && name !== value.constructor.name) return refused;
  const key = keyOfClass(name.replace('Shared', ''));
  if (name.startsWith('Big')) return tag(key, digitsOf(value as BigInt64Array));
  if (name.startsWith('Float')) return tag(key, contents(value));
  if (name.endsWith('Array') && name !== 'Uint8Array') return tag(key, value);
  return tag(key, new DataView(value.buffer ?? value, value.byteOffset, value.byteLength));
}

/** The elements as they are written: those of a narrow float array with no more digits than it has. */
export function elementsOf(list: Iterable<unknown>): unknown[] {
  return /Float(16|32)/.test(tagOf(list)) ? Array.from(list as Float32Array, shortestFloat32) : [...list];
}

function* digitsOf(array: BigInt64Array): Generator<string, void> {
  for (const element of array) yield `${element}`;
}

function listTag(name: string): [string, Tag] {
  const isBig = name.startsWith('Big');
  const isFloat = name.startsWith('Float');
  const tag: Tag = {
    accepts: (written) => Array.isArray(written) && (!isBig || written.every(isText)),
    decode(list: string[], place, reading) {
      const ArrayClass = host[name] ?? lack(name, place);
      reading.budget.spend(list.length * ArrayClass.BYTES_PER_ELEMENT, place);
      const array = new ArrayClass(list.length);
      for (let index = 0; index < list.length; index++) {
        const element = isBig ? decodeBigint(list[index] as string, place, reading) : list[index];
        check(isBig || typeof element === 'number');
        array[index] = element;
        check(isFloat || array[index] === element);
      }
      return array;
    },
  };
  return [keyOfClass(name), tag];
}

function bytesTag(wrap: (buffer: ArrayBuffer) => unknown): Tag {
  return textTag((text, place, reading) => wrap(reading.fromBase64(text, place)));
}

export const BINARY_TAGS: Tags = {
  ...Object.fromEntries(LISTED.map((type) => listTag(`${type}Array`))),
  $uint8Array: bytesTag((buffer) => new Uint8Array(buffer)),
  $buffer: bytesTag((buffer) => host.Buffer?.from(buffer) ?? new Uint8Array(buffer)),
  $arrayBuffer: bytesTag((buffer) => buffer),
  $dataView: bytesTag((buffer) => new DataView(buffer)),
};
