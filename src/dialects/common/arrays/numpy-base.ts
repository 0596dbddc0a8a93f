// What the dialects share that are Python's `json` with one hook for NumPy.

import { Complex, NDArray, type TypedArray } from '../../../arrays/index.js';
import {
  ByteBudget,
  type Dialect,
  type DialectCall,
  decodeTree,
  type Members,
  type Place,
} from '../../../kit/index.js';
import { pythonBase } from '../python/base.js';
import { refuseKeys } from '../python/reserved-keys.js';
import { CLAIMS, claiming } from './claim.js';
import { readLongPayloads } from './long-payloads.js';

export interface ArrayForm<Own> {
  readonly name: string;
  /** An object with one of these keys is an array. The first holds plain base64. */
  readonly keys: readonly [string, ...string[]];
  write(array: NDArray, call: DialectCall<Own>): unknown;
  read(object: Members, budget: ByteBudget, place: Place): NDArray;
}

export function arrayDialect<Own>({ name, keys, write, read }: ArrayForm<Own>): Dialect<Own> {
  const isArray = (object: Members): boolean => keys.some((key) => Object.hasOwn(object, key));

  function decode(json: unknown, call: DialectCall, root: Place): unknown {
    const budget = ByteBudget.of(call, root, json);
    return decodeTree(json, call, root, {
      object: (object, place) => (isArray(object) ? read(object, budget, place) : object),
    });
  }

  return {
    ...pythonBase,
    name,
    defaults: { ...pythonBase.defaults, types: CLAIMS } as NonNullable<Dialect<Own>['defaults']>,
    escapeKey: refuseKeys(keys, name),
    encoder: (call) =>
      claiming(call, {
        encode(value, kind) {
          if (value instanceof Complex) return write(NDArray.fromList(value), call);
          if (kind === 'typed-array') return write(new NDArray(value as TypedArray), call);
          return value instanceof NDArray ? write(value, call) : value;
        },
      }),
    read: (text, call, root) =>
      readLongPayloads(text, call, root, { key: keys[0], decode: (json) => decode(json, call, root) }),
    decode,
  };
}
