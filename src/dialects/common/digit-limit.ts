import { JsonError } from '../../index.js';

/** For a number that stands in a string, where the reader's own limit has not seen it. */
export function tooManyDigits(limit: number, path?: string): JsonError {
  const remedy = 'Raise limits.digits to read it.';
  return new JsonError('limit', `A number has more than ${limit} digits`, { remedy, path });
}
