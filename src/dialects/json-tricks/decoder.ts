import {
  ByteBudget,
  type DialectCall,
  decodeBase64,
  decodeTree,
  type Members,
  type Place,
  spendOnKeys,
} from '../../kit/index.js';
import { readDecimal } from '../common/numbers/decimals.js';
import { readComplex } from '../common/python/classes.js';
import { bigintIn, checkMembers, expected, listIn, stringIn } from '../common/python/payloads.js';
import { Fraction, Path, Slice } from '../common/python/values.js';
import { readArray } from './arrays.js';
import { readEnum, readInstance } from './classes.js';
import { readFrame, readSeries } from './frames.js';
import { readDate, readDatetime, readTime, readTimedelta } from './times.js';

type Reader<Json> = (json: Json, place: Place, call: DialectCall, budget: ByteBudget) => unknown;

/** A tag whose payload is its own value. */
function single(tag: string, read: Reader<unknown>): [string, Reader<Members>] {
  return [
    tag,
    (object, ...rest) => {
      checkMembers(object, tag);
      return read(object[tag], ...rest);
    },
  ];
}

function readUtf8(payload: unknown, place: Place, _: DialectCall, budget: ByteBudget): Uint8Array {
  const text = stringIn(payload, 'bytes');
  if (/\p{Surrogate}/u.test(text)) throw expected('text without lone surrogates for bytes');
  const bytes = new TextEncoder().encode(text);
  budget.spend(bytes.length, place);
  return bytes;
}

function readSet(payload: unknown, place: Place, _: DialectCall, budget: ByteBudget): Set<unknown> {
  const members = listIn(payload, 'a set');
  spendOnKeys(members, budget, place);
  return new Set(members);
}

function readFraction(object: Members): Fraction {
  checkMembers(object, '__fraction__', ['numerator', 'denominator']);
  return new Fraction(bigintIn(object.numerator, 'numerator'), bigintIn(object.denominator, 'denominator'));
}

function readSlice(object: Members): Slice {
  checkMembers(object, '__slice__', ['start', 'stop', 'step']);
  return new Slice(object.start, object.stop, object.step);
}

export const READERS: ReadonlyMap<string, Reader<Members>> = new Map<string, Reader<Members>>([
  ['__date__', readDate],
  ['__time__', readTime],
  ['__datetime__', readDatetime],
  ['__timedelta__', readTimedelta],
  ['__fraction__', readFraction],
  ['__slice__', readSlice],
  ['__enum__', readEnum],
  ['__instance_type__', readInstance],
  ['__ndarray__', readArray],
  ['__pandas_dataframe__', readFrame],
  ['__pandas_series__', readSeries],
  single('__complex__', (parts, place, call) => readComplex(parts, call, place)),
  single('__decimal__', (text, place, call) => readDecimal(text, call, place)),
  single('__set__', readSet),
  single('__pathlib__', (text) => new Path(stringIn(text, 'a path'))),
  single('__bytes_utf8__', readUtf8),
  single('__bytes_b64__', (text, place, _, budget) => decodeBase64(text, budget, place)),
]);

export function decode(json: unknown, call: DialectCall, root: Place): unknown {
  return decodeTree(json, call, root, {
    object(object, place) {
      for (const key of Object.keys(object)) {
        const read = key[0] === '_' && READERS.get(key);
        if (read) return read(object, place, call, ByteBudget.of(call, root, json));
      }
      return object;
    },
  });
}
