import type { Type } from '../../index.js';
import {
  compareCodePoints,
  type DialectCall,
  type Encoder,
  kindOf,
  type Members,
  slot,
  verbatim,
} from '../../kit/index.js';
import { reservedKey } from '../common/python/reserved-keys.js';
import { clockText, dateText, pythonTime } from '../common/times/python.js';
import { type JsonwebOptions, requiredFields, TYPE_KEY, UNDEFINED_KEY } from './options.js';

export function encoder(call: DialectCall<JsonwebOptions>): Encoder {
  const { suppress = [], excludeNulls, exclude } = call.options;

  const isWritten = (type: Type, key: string, value: unknown): boolean => {
    const isPrivate = type.byFields && !type.fields && key.startsWith('_');
    return !isPrivate && !suppress.includes(key) && !(excludeNulls && value === null);
  };

  return {
    tag(type, encoded) {
      if (kindOf(encoded) !== 'object') return undefined;
      const members = new Map<string, unknown>();
      for (const key of Object.keys(encoded as Members).sort(compareCodePoints)) {
        const value = (encoded as Members)[key];
        if (!isWritten(type, key, value)) continue;
        if (key === TYPE_KEY) throw reservedKey(key, 'jsonweb');
        members.set(key, slot(value, key));
      }
      const isUntagged = [suppress, type.exclude, exclude?.keys].some((keys) => keys?.includes(TYPE_KEY));
      if (isUntagged) return verbatim(members);
      const absent = requiredFields(type, call.options).filter((key) => (encoded as Members)[key] === undefined);
      if (absent.length > 0) members.set(UNDEFINED_KEY, absent);
      return verbatim(members.set(TYPE_KEY, type.name));
    },
    encode(value, kind) {
      const fields = pythonTime(value, kind);
      if (fields?.type === 'datetime') return `${dateText(fields)}T${clockText(fields, 0)}`;
      return fields?.type === 'date' ? dateText(fields) : value;
    },
  };
}
