import { JsonError } from '../../../index.js';
import { excerpt } from '../../../kit/index.js';

/** For a format without an escape, whose reader would take the object for something else. */
export function reservedKey(key: string, dialect: string): JsonError {
  const remedy = 'Rename the key, or write the tag by hand with raw.';
  return new JsonError('invalid-key', `The key ${excerpt(key)} is a tag in ${dialect}`, { remedy });
}

/** An `escapeKey` that refuses these keys. */
export function refuseKeys(tags: Iterable<string>, dialect: string): (key: string) => string {
  const reserved = new Set(tags);
  return (key) => {
    if (reserved.has(key)) throw reservedKey(key, dialect);
    return key;
  };
}
