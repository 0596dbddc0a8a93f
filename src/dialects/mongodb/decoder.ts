import { JsonNumber, parse } from '../../index.js';
import {
  ByteBudget,
  checkDepth,
  type DialectCall,
  hookFailure,
  isLiteral,
  isPlainObject,
  type Members,
  type Place,
} from '../../kit/index.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { toLong } from './bson-numbers.js';
import type { Bson, ReadingOptions } from './options.js';
import { isInt32, isInt64, wholeDoubles } from './values.js';
import { type Reading, readWrapper, wrapperKeyOf } from './wrappers.js';

/** The driver stores a plain number as an int32 or a double, by its value. Any other needs its class. */
function toBsonNumber(value: unknown, bson: Bson): unknown {
  if (value instanceof JsonNumber) {
    const double = Number(value);
    return Number.isInteger(double) ? new bson.Double(double) : double;
  }
  const isLong = typeof value === 'bigint' ? isInt64(value) : Number.isSafeInteger(value) && !isInt32(value as number);
  return isLong ? toLong(value as number | bigint, bson) : value;
}

/** A number as the caller wants it. Anything else comes back as it is. */
function toNumber(json: unknown, { bson, call }: Reading): unknown {
  // Past int64, a bare integer is a double that a JavaScript program wrote out in full.
  const value = typeof json === 'bigint' && !isInt64(json) ? restoreDouble(json) : json;
  if (typeof value === 'object' && !(value instanceof JsonNumber && isLiteral(value))) return value;
  if (bson) return toBsonNumber(value, bson);
  if (typeof value !== 'object' || !call.options.wantsPlainNumbers) return value;
  const text = String(value);
  return /^[-.\d]{1,15}$/.test(text) ? Number(text) : parse(text, { limits: call.options.limits });
}

function rememberDouble(container: object, key: string | number): void {
  const keys = wholeDoubles.get(container);
  if (keys) keys.add(key);
  else wholeDoubles.set(container, new Set([key]));
}

interface Visit {
  readonly container: Members | unknown[];
  readonly place: Place;
  /** How many containers are around its members. */
  readonly depth: number;
}

/** It reads each value from its container, which `decodeTree` does not show: that is where a double is remembered. */
export class Decoder implements Reading {
  readonly call: DialectCall<ReadingOptions>;
  readonly bson: Bson | undefined;
  private readonly root: Place;
  private readonly pending: Visit[] = [];
  private place: Place;

  constructor(call: DialectCall<ReadingOptions>, root: Place) {
    this.call = call;
    this.bson = call.options.bson;
    this.root = root;
    this.place = root;
  }

  get budget(): ByteBudget {
    return ByteBudget.of(this.call, this.root);
  }

  run(json: unknown): unknown {
    try {
      const value = toNumber(this.unwrap(json, this.root, 0), this);
      for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) {
        const { container } = visit;
        if (Array.isArray(container)) for (let index = 0; index < container.length; index++) this.member(visit, index);
        else for (const key of Object.keys(container)) this.member(visit, key);
      }
      return value;
    } catch (cause) {
      throw hookFailure(cause, { path: this.place.path });
    }
  }

  private member({ container, place, depth }: Visit, key: string | number): void {
    const json = (container as Members)[key];
    if (typeof json === 'string' || json === null || (typeof json === 'number' && !this.bson)) return;
    const value = toNumber(typeof json === 'object' ? this.unwrap(json, place.child(key), depth) : json, this);
    if (value === json) return;
    (container as Members)[key] = value;
    if (Number.isInteger(value) && (json as Members).$numberInt === undefined) rememberDouble(container, key);
  }

  /** The value of a wrapper. Any other container is left for later. */
  private unwrap(json: unknown, place: Place, depth: number): unknown {
    const isObject = isPlainObject(json);
    if (!isObject && !Array.isArray(json)) return json;
    this.place = place;
    checkDepth(depth, this.call, place);
    const key = isObject && wrapperKeyOf(json);
    if (!key) {
      this.pending.push({ container: json, place, depth: depth + 1 });
      return json;
    }
    const value = readWrapper(json, key, this, place);
    if (key === '$code' && json.$scope)
      this.pending.push({ container: json.$scope as Members, place: place.child('$scope'), depth: depth + 2 });
    return value;
  }
}
