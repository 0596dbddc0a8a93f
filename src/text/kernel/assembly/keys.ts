// The keys of the open objects, on a stack. An object keeps its latest key, for paths and for selecting; or, where
// repeats matter, all of them, chained in one hash table. Keys leave a chain in the order opposite to their coming.

// biome-ignore-all lint/correctness/noPrecisionLoss: in AssemblyScript these literals are 64-bit integers

import {
  BUCKET_BITS,
  BUCKETS,
  EARLIER_KEY,
  FIRST_KEY_AT,
  HASH,
  KEY_BYTES,
  KEY_LENGTH,
  KEYS,
  LAST_KEY,
  NEXT_IN_BUCKET,
  WINDOW,
} from '../protocol';
import { AS_KEY, copyUnescaped } from './escapes';
import { copy } from './lanes';
import { lastEscape } from './tokens';

/** A longer chain means many millions of keys, or ones made to collide. */
const LONGEST_CHAIN = 48;
const MOST_PAGES = 1 << 14;

export const NEW = 0;
export const REPEATED = 1;
export const TOO_MANY = 2;

let top: usize = KEYS;
/** Past this address the next key may not fit. */
let full: usize = 0;

function bucketOf(hash: u32): usize {
  return BUCKETS + ((hash >> (32 - BUCKET_BITS)) << 2);
}

function hashOf(from: usize, to: usize): u32 {
  let hash: u64 = to - from;
  let at = from;
  for (; at + 8 <= to; at += 8) hash = rotl((hash ^ load<u64>(at)) * 0x9e3779b97f4a7c15, 29);
  const rest = load<u64>(at) & (((<u64>1) << ((to - at) << 3)) - 1);
  hash = (hash ^ rest) * 0x9e3779b97f4a7c15;
  return <u32>(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

/** Whether a key on the stack is the bytes from `from` to `to`. */
export function keyEquals(key: usize, from: usize, to: usize): bool {
  const length = load<usize>(key, KEY_LENGTH);
  if (length !== to - from) return false;
  for (let offset: usize = 0; offset < length; offset += 16) {
    const unequal = i8x16.bitmask(i8x16.ne(v128.load(key + offset, KEY_BYTES), v128.load(from + offset)));
    if (unequal) return offset + ctz(unequal) >= length;
  }
  return true;
}

/** Puts the key between `from` and `to` at `key`, and returns its end there. */
function write(key: usize, from: usize, to: usize): usize {
  const bytes = key + KEY_BYTES;
  const end = lastEscape >= from ? copyUnescaped(bytes, from, to, AS_KEY) : inline.always(copy(bytes, from, to));
  store<usize>(key, end - bytes, KEY_LENGTH);
  return end;
}

function makeRoom(): bool {
  const pages = memory.size();
  if (full !== 0 && (pages >= MOST_PAGES || memory.grow(pages) < 0)) return false;
  full = (memory.size() << 16) - 2 * WINDOW;
  return true;
}

/** Makes it the only key of the object at `level`. */
export function replaceKey(level: usize, from: usize, to: usize): i32 {
  if (top > full && !makeRoom()) return TOO_MANY;
  const key = load<usize>(level, LAST_KEY) || top;
  store<usize>(level, key, LAST_KEY);
  store<usize>(key, 0, EARLIER_KEY);
  top = (inline.always(write(key, from, to)) + 7) & ~7;
  return NEW;
}

/** Adds it to the keys of the object at `level`, unless the result is `TOO_MANY`, or it is a repeat that is refused. */
export function addKey(level: usize, from: usize, to: usize, takesRepeats: bool): i32 {
  if (top > full && !makeRoom()) return TOO_MANY;
  const key = top;
  const end = inline.always(write(key, from, to));
  const hash = inline.always(hashOf(key + KEY_BYTES, end));
  const first = load<usize>(bucketOf(hash));
  const outcome = first ? search(level, first, hash, key + KEY_BYTES, end) : NEW;
  if (outcome === TOO_MANY || (outcome === REPEATED && !takesRepeats)) return outcome;
  store<usize>(key, load<usize>(level, LAST_KEY), EARLIER_KEY);
  store<u32>(key, hash, HASH);
  store<usize>(key, first, NEXT_IN_BUCKET);
  store<usize>(bucketOf(hash), key);
  store<usize>(level, key, LAST_KEY);
  top = (end + 7) & ~7;
  return outcome;
}

function search(level: usize, first: usize, hash: u32, from: usize, to: usize): i32 {
  // The keys below this belong to enclosing objects.
  const bottom = load<usize>(level, FIRST_KEY_AT);
  let length = 0;
  for (let key = first; key >= bottom; key = load<usize>(key, NEXT_IN_BUCKET)) {
    if (load<u32>(key, HASH) === hash && keyEquals(key, from, to)) return REPEATED;
    if (++length > LONGEST_CHAIN) return TOO_MANY;
  }
  return NEW;
}

export function openKeys(level: usize): void {
  store<usize>(level, 0, LAST_KEY);
  store<usize>(level, top, FIRST_KEY_AT);
}

export function dropKeys(level: usize, areChained: bool): void {
  top = load<usize>(level, FIRST_KEY_AT);
  if (!areChained) return;
  for (let key = load<usize>(level, LAST_KEY); key; key = load<usize>(key, EARLIER_KEY)) {
    store<usize>(bucketOf(load<u32>(key, HASH)), load<usize>(key, NEXT_IN_BUCKET));
  }
}
