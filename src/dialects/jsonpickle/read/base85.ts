import type { ByteBudget, Place } from '../../../kit/index.js';
import { expected, stringIn } from '../../common/python/payloads.js';

const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** Python's `b85decode`: five digits make four bytes, and a short last group makes one byte fewer than its digits. */
export function decodeBase85(payload: unknown, budget: ByteBudget, place: Place): Uint8Array {
  const text = stringIn(payload, 'py/b85');
  const length = text.length - Math.ceil(text.length / 5);
  budget.spend(length, place);
  const bytes = new Uint8Array(length);
  for (let group = 0; group * 5 < text.length; group++) {
    const digits = Array.from(text.slice(group * 5, group * 5 + 5).padEnd(5, '~'), (digit) => ALPHABET.indexOf(digit));
    const word = digits.reduce((sum, digit) => sum * 85 + digit, 0);
    if (digits.includes(-1) || word >= 2 ** 32 || text.length % 5 === 1) throw expected('valid base85');
    for (let at = 0; at < 4 && group * 4 + at < length; at++) bytes[group * 4 + at] = word >>> (24 - 8 * at);
  }
  return bytes;
}
