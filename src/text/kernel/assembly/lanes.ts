// Sixteen bytes at a time.

export const LINE_FEED: u32 = 0x0a;
export const SPACE: u32 = 0x20;
export const QUOTE: u32 = 0x22;
export const PLUS: u32 = 0x2b;
export const COMMA: u32 = 0x2c;
export const MINUS: u32 = 0x2d;
export const DOT: u32 = 0x2e;
export const ZERO: u32 = 0x30;
export const COLON_SIGN: u32 = 0x3a;
export const OPEN_BRACKET: u32 = 0x5b;
export const BACKSLASH: u32 = 0x5c;
export const CLOSE_BRACKET: u32 = 0x5d;
export const LOWER_E: u32 = 0x65;
export const OPEN_BRACE: u32 = 0x7b;
export const CLOSE_BRACE: u32 = 0x7d;
/** With this bit set, a capital is its small letter and a bracket is the matching brace. */
export const CASE_BIT: u32 = 0x20;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

/** Sixteen copies of each byte, which `prepareLanes` fills in. */
const COPIES: usize = memory.data(256 * 16, 16);

export function prepareLanes(): void {
  for (let byte: u32 = 0; byte < 256; byte++) v128.store(COPIES + (byte << 4), i8x16.splat(<i8>byte));
}

/** A byte in every lane. Engines build a vector constant anew wherever it is used, which takes longer than a load. */
export function all(byte: u32): v128 {
  return v128.load(COPIES + (byte << 4));
}

/** The characters from `first` to 9 among the sixteen at `at`. The sum takes them to the top of the signed bytes. */
export function upToNine(at: usize, first: u32): v128 {
  const lift = 0x7f - (ZERO + 9);
  return i8x16.gt_s(i8x16.add(v128.load(at), all(lift)), all(first + lift - 1));
}

/** A bit for each of the 32 characters at `at` that is no digit, and a last one. */
export function nonDigits(at: usize): u64 {
  return ~(<u64>(<u32>(i8x16.bitmask(upToNine(at, ZERO)) | (i8x16.bitmask(upToNine(at + 16, ZERO)) << 16))));
}

/** Copies whole vectors, so it may write up to 15 bytes more. Most tokens take one. Returns the end of the copy. */
export function copy(target: usize, from: usize, to: usize): usize {
  let offset: usize = 0;
  do {
    v128.store(target + offset, v128.load(from + offset));
    offset += 16;
  } while (from + offset < to);
  return target + (to - from);
}
