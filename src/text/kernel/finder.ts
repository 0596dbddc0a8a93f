// The driver of assembly/finder.ts. It needs Node's Buffer, the only quick way from a string into memory, so it is
// never compiled in a browser, where trying could cause a policy report.

import { BINARY } from './compiled/finder.js';
import { EVENTS, MARGIN, NARROW, PIECE, WIDE } from './finder-protocol.js';
import { Loader } from './load.js';

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly longElements: WebAssembly.Global;
  begin(longestNumber: number, care: number): void;
  count(offset: number, length: number): number;
  follow(offset: number, length: number): number;
}

interface HostBuffer {
  write(text: string, offset: number, encoding: string): number;
}

/** Compiling takes about as long as the finder saves on this many characters, in texts that are not small. */
const WORTH_COMPILING = 1 << 18;
const NOT_SMALL = 1 << 15;
/** Below this, calling into WebAssembly costs more than it saves. */
const WORTH_CALLING = 1 << 9;
const SAMPLE = 2048;
/** With a long real in every so many characters of a text's arrays, reading it once beats mending what was parsed. */
const DENSE = 60;

const loader = /* @__PURE__ */ new Loader(BINARY);
let finder: Finder | undefined;
let lengthSoFar = 0;

export class Finder {
  /** What `follow` has found: see EVENT_WORDS. */
  readonly words: Int32Array;
  readonly magnitudes: BigUint64Array;
  private readonly exports: Exports;
  private readonly buffer: HostBuffer;

  constructor(exports: Exports) {
    const { buffer } = exports.memory;
    this.exports = exports;
    this.buffer = Buffer.from(buffer) as HostBuffer;
    this.words = new Int32Array(buffer, EVENTS);
    this.magnitudes = new BigUint64Array(buffer, EVENTS);
  }

  /** Starts on a text. Numbers of more than `mostDigits` characters are always reported. */
  begin(mostDigits: number, care: number): void {
    this.exports.begin(Math.min(mostDigits, MARGIN), care);
  }

  /** Whether any number may need care. Only the low byte of each character is seen, which can cause a false alarm. */
  findsAny(text: string): boolean {
    for (let offset = 0; offset < text.length; offset += PIECE) {
      if (this.count(text, offset, PIECE + MARGIN) > 0) return true;
    }
    return false;
  }

  /** Whether most of the text is arrays of reals that a double would change, going by three samples. */
  findsLongArrays(text: string): boolean {
    const length = Math.min(SAMPLE, text.length >> 2);
    let found = 0;
    for (let quarter = 1; quarter <= 3; quarter++) {
      this.count(text, (text.length >> 2) * quarter, length);
      found += this.exports.longElements.value;
    }
    return found * DENSE > 3 * length;
  }

  /** For the piece at `offset` of a valid text, after those before it: how many events, or -1 if it is too deep. */
  follow(text: string, offset: number): number {
    const written = this.buffer.write(text.slice(offset, offset + PIECE + MARGIN), WIDE, 'utf16le');
    return this.exports.follow(offset, written / 2);
  }

  private count(text: string, offset: number, length: number): number {
    return this.exports.count(offset, this.buffer.write(text.slice(offset, offset + length), NARROW, 'latin1'));
  }
}

/** The finder, if it can run here and a text of this length repays it. */
export function finderFor(length: number): Finder | undefined {
  if (length < (finder ? WORTH_CALLING : NOT_SMALL) || !loader.isAvailable) return undefined;
  lengthSoFar += length;
  if (!finder && lengthSoFar >= WORTH_COMPILING && globalThis.process?.versions?.node && typeof Buffer === 'function') {
    const exports = loader.instantiate<Exports>();
    finder = exports && new Finder(exports);
  }
  return finder;
}
