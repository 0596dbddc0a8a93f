// The driver of assembly/finder.ts. It needs Node's Buffer, the only quick way from a string into memory, so it is
// never compiled in a browser, where trying could cause a policy report.

import { BINARY } from './compiled/finder.js';
import { EVENTS, MARGIN, NARROW, PIECE, WIDE } from './finder-protocol.js';
import { Loader } from './load.js';

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly runLength: WebAssembly.Global;
  begin(longestNumber: number, care: number): void;
  count(offset: number, length: number): number;
  follow(offset: number, length: number): number;
  readRun(offset: number, length: number, takesRows: boolean): number;
}

interface HostBuffer {
  write(text: string, offset: number, encoding: string): number;
}

/** Compiling takes about as long as the finder saves on this many characters, in texts that are not small. */
const WORTH_COMPILING = 1 << 18;
const NOT_SMALL = 1 << 15;
/** Below this, calling into WebAssembly costs more than it saves. */
const WORTH_CALLING = 1 << 9;

const loader = /* @__PURE__ */ new Loader(BINARY);
let finder: Finder | undefined;
let lengthSoFar = 0;

export class Finder {
  /** What `follow` or `readRun` has found: see EVENT_WORDS. */
  readonly words: Int32Array;
  readonly magnitudes: BigUint64Array;
  readonly doubles: Float64Array;
  private readonly exports: Exports;
  private readonly buffer: HostBuffer;

  constructor(exports: Exports) {
    const { buffer } = exports.memory;
    this.exports = exports;
    this.buffer = Buffer.from(buffer) as HostBuffer;
    this.words = new Int32Array(buffer, EVENTS);
    this.magnitudes = new BigUint64Array(buffer, EVENTS);
    this.doubles = new Float64Array(buffer, EVENTS);
  }

  /** Starts on a text. Numbers of more than `mostDigits` characters are always reported. */
  begin(mostDigits: number, care: number): void {
    this.exports.begin(Math.min(mostDigits, MARGIN), care);
  }

  /** Whether any number may need care. Only the low byte of each character is seen, which can cause a false alarm. */
  findsAny(text: string): boolean {
    for (let offset = 0; offset < text.length; offset += PIECE) {
      const written = this.buffer.write(text.slice(offset, offset + PIECE + MARGIN), NARROW, 'latin1');
      if (this.exports.count(offset, written) > 0) return true;
    }
    return false;
  }

  /** For the piece at `offset` of a valid text, after those before it: how many events, or -1 if it is too deep. */
  follow(text: string, offset: number): number {
    return this.exports.follow(offset, this.load(text, offset, PIECE + MARGIN));
  }

  /** Reads the numbers of an array from the comma at `offset`, at most `reach` characters far: how many events. */
  readRun(text: string, offset: number, reach: number, takesRows: boolean): number {
    return this.exports.readRun(offset, this.load(text, offset, reach), takesRows);
  }

  /** How many characters the last run has taken. */
  get runLength(): number {
    return this.exports.runLength.value;
  }

  private load(text: string, offset: number, length: number): number {
    return this.buffer.write(text.slice(offset, offset + length), WIDE, 'utf16le') / 2;
  }
}

/** The finder, if it has been compiled. */
export function readyFinder(): Finder | undefined {
  return finder && loader.isAvailable ? finder : undefined;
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
