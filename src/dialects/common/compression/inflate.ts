// gzip, zlib and zip, inflated no further than the length that the caller expects and the budget allows.

import { Inflate } from 'fflate';
import { type ByteBudget, malformed, type Place } from '../../../kit/index.js';
import { adler32, crc32 } from './checksums.js';

type Format = 'gzip' | 'zlib' | 'zip';

/** A deflate stream, and what its wrapper says about it. */
interface Stream {
  readonly body: Uint8Array;
  readonly checksum: number;
  readonly length?: number;
  readonly isStored?: boolean;
}

/** No byte of a deflate stream stands for more than this. */
const HIGHEST_RATIO = 1032;
/** So one step yields at most 8 MiB. */
const STEP = 1 << 13;
/** No block is longer. fflate hoards what follows the last one, in quadratic time. */
const LONGEST_SILENCE = 1 << 17;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const damaged = (format: Format, place: Place): Error => malformed(`The ${format} data is damaged`, place);

/** 0 if the bytes do not begin with a gzip header. */
function gzipHeaderLength(bytes: Uint8Array): number {
  const [first, second, method, flags = 0] = bytes;
  if (first !== 0x1f || second !== 0x8b || method !== 8) return 0;
  let length = 10 + (flags & 4 ? 2 + (bytes[10] ?? 0) + 256 * (bytes[11] ?? 0) : 0);
  for (const hasText of [flags & 8, flags & 16]) if (hasText) length = bytes.indexOf(0, length) + 1 || bytes.length;
  return length + (flags & 2);
}

/** The output for each `STEP` bytes of a deflate stream. */
function* inflateSteps(body: Uint8Array, format: Format, place: Place): Generator<Uint8Array[]> {
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((piece) => piece.length && ready.push(piece));
  for (let start = 0, silence = 0; start < body.length; start += STEP) {
    try {
      inflater.push(body.subarray(start, start + STEP), start + STEP >= body.length);
    } catch {
      throw damaged(format, place);
    }
    silence = ready.length ? 0 : silence + STEP;
    if (silence > LONGEST_SILENCE) throw damaged(format, place);
    yield ready.splice(0);
  }
}

function join(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    bytes.set(part, filled);
    filled += part.length;
  }
  return bytes;
}

const UNWRAP: Record<Format, (bytes: Uint8Array, view: DataView) => Stream | undefined> = {
  gzip(bytes, view) {
    const start = gzipHeaderLength(bytes);
    const end = bytes.length - 8;
    const checksum = view.getUint32(end, true);
    return start ? { body: bytes.subarray(start, end), checksum, length: view.getUint32(end + 4, true) } : undefined;
  },
  zlib(bytes, view) {
    if ((view.getUint16(0) & 0x0f20) !== 0x0800 || view.getUint16(0) % 31) return undefined;
    return { body: bytes.subarray(2, -4), checksum: view.getUint32(bytes.length - 4) };
  },
  /** An archive of one file. Only its directory is sure to have the sizes. */
  zip(bytes, view) {
    const short = (at: number): number => view.getUint16(at, true);
    const long = (at: number): number => view.getUint32(at, true);
    let end = bytes.length - 22;
    while (long(end) !== 0x06054b50) end--;
    const entry = long(end + 16);
    const method = short(entry + 10);
    if (short(end + 10) !== 1 || long(entry) !== 0x02014b50 || (method !== 0 && method !== 8)) return undefined;
    const header = long(entry + 42);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const body = bytes.subarray(start, start + long(entry + 20));
    return { body, checksum: long(entry + 16), length: long(entry + 24), isStored: method === 0 };
  },
};

/** Reads a compressed payload from its start, so that a header can say how long the rest must be. */
export class Inflow {
  private readonly format: Format;
  private readonly budget: ByteBudget;
  private readonly place: Place;
  private readonly stream: Stream;
  private readonly pieces: Iterator<Uint8Array>;
  private piece: Uint8Array = new Uint8Array();
  private taken = 0;
  private sum: number;

  constructor(bytes: Uint8Array, format: Format, budget: ByteBudget, place: Place) {
    this.format = format;
    this.budget = budget;
    this.place = place;
    this.sum = format === 'zlib' ? 1 : 0;
    let stream: Stream | undefined;
    try {
      stream = UNWRAP[format](bytes, viewOf(bytes));
    } catch {
      // An offset led outside the bytes.
    }
    if (!stream)
      throw malformed(`Expected ${format === 'zip' ? 'a zip archive of one file' : `${format} data`}`, place);
    this.stream = stream;
    this.pieces = stream.isStored ? [stream.body].values() : this.inflate(stream.body);
  }

  /** The next `length` bytes. */
  take(length: number): Uint8Array<ArrayBuffer> {
    if (this.taken + length > this.stream.body.length * HIGHEST_RATIO) throw this.wrongLength('fewer', length);
    this.budget.spend(length, this.place);
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length; ) {
      if (!this.hasMore()) throw this.wrongLength('fewer', length);
      const part = this.piece.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      this.piece = this.piece.subarray(part.length);
    }
    this.taken += length;
    this.sum = (this.format === 'zlib' ? adler32 : crc32)(this.sum, bytes);
    return bytes;
  }

  /** All the rest, which must be `length` bytes. gzip and zip can tell that themselves. */
  rest(length: number = (this.stream.length ?? 0) - this.taken): Uint8Array<ArrayBuffer> {
    const left = this.stream.length === undefined ? length : this.stream.length - this.taken;
    if (left !== length || length < 0) throw this.wrongLength(left < length ? 'fewer' : 'more', length);
    const bytes = this.take(length);
    if (this.hasMore()) throw this.wrongLength('more', length);
    if (this.sum !== this.stream.checksum) throw damaged(this.format, this.place);
    return bytes;
  }

  /** All the rest, where nothing says how long it is. */
  all(): Uint8Array<ArrayBuffer> {
    const parts: Uint8Array[] = [];
    while (this.hasMore()) parts.push(this.take(this.piece.length));
    this.rest(0);
    return join(parts);
  }

  private hasMore(): boolean {
    if (this.piece.length === 0) this.piece = this.pieces.next().value ?? this.piece;
    return this.piece.length > 0;
  }

  private *inflate(body: Uint8Array): Generator<Uint8Array> {
    for (const pieces of inflateSteps(body, this.format, this.place)) yield* pieces;
  }

  private wrongLength(comparison: string, length: number): Error {
    const problem = `The ${this.format} data holds ${comparison} than the ${length} bytes that its shape or header needs`;
    return malformed(problem, this.place);
  }
}

/** `length` is what the result must have, such as a header's `byteLength`. gzip alone can do without. */
export function inflate(
  bytes: Uint8Array,
  format: 'gzip' | 'zlib',
  length: number | undefined,
  budget: ByteBudget,
  place: Place,
): Uint8Array<ArrayBuffer> {
  return new Inflow(bytes, format, budget, place).rest(length);
}

/** About what an inflater allocates, however short its stream. */
const INFLATER_BYTES = 1024;

/**
 * Inflates the member at the start of `bytes` into `parts`, and returns what follows it and its padding.
 * fflate does not say where a stream ends, so the end is where the checksum and the length of the output stand.
 */
function takeMember(bytes: Uint8Array, parts: Uint8Array[], budget: ByteBudget, place: Place): Uint8Array {
  const body = bytes.subarray(gzipHeaderLength(bytes) || bytes.length);
  const view = viewOf(body);
  let [sum, length, at] = [0, 0, 1];
  for (const pieces of inflateSteps(body, 'gzip', place)) {
    for (const piece of pieces) {
      budget.spend(piece.length, place);
      parts.push(piece);
      sum = crc32(sum, piece);
      length += piece.length;
    }
    for (const last = Math.min(at + STEP - 1, body.length - 8); at <= last; at++) {
      if (view.getUint32(at, true) !== sum || view.getUint32(at + 4, true) !== length % 2 ** 32) continue;
      while (body[at + 8] === 0) at++;
      const rest = body.subarray(at + 8);
      if (rest.length === 0 || gzipHeaderLength(rest)) return rest;
    }
  }
  throw damaged('gzip', place);
}

/** A whole gzip file, which may have several members, as `cat` and appending make them, and zeros between those. */
export function gunzip(bytes: Uint8Array, budget: ByteBudget, place: Place): Uint8Array<ArrayBuffer> {
  const parts: Uint8Array[] = [];
  for (
    let rest = takeMember(bytes, parts, budget, place);
    rest.length > 0;
    rest = takeMember(rest, parts, budget, place)
  )
    budget.spend(INFLATER_BYTES, place);
  return join(parts);
}
