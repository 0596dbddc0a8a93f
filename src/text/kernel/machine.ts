// An instance of assembly/machine.ts: its memory, its task, and what can be read from it when it has stopped.

import { decodeShort } from '../encodings/utf8.js';
import type { PathSegment } from '../errors/pointer.js';
import { BINARY } from './compiled/machine.js';
import { Loader } from './load.js';
import * as Protocol from './protocol.js';

/** What the machine is to do besides checking. */
export interface Task {
  /** The flags of protocol.ts. */
  readonly flags: number;
  readonly maxDepth?: number | undefined;
  readonly maxDigits?: number | undefined;
  /** The keys and indices that lead to the matches, where `undefined` stands for any. None selects the root. */
  readonly steps?: readonly (string | undefined)[];
  /** How matches are written: the white space for a level, a match's own level, and the text around each. */
  readonly indent?: string;
  readonly level?: number;
  readonly before?: string;
  readonly after?: string;
}

interface Register {
  readonly value: number;
}

export interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly cursor: Register;
  readonly state: Register;
  readonly depth: Register;
  readonly leastDepth: Register;
  readonly tokenStart: Register;
  readonly lineFeeds: Register;
  readonly out: Register;
  readonly isHolding: Register;
  readonly holdNumber: Register;
  readonly holdInput: Register;
  readonly holdOutput: Register;
  readonly holdExpecting: Register;
  setTask(flags: number, maxDepth: number, maxDigits: number, stepCount: number): void;
  setIndent(byte: number, width: number, level: number): void;
  begin(at: number): void;
  reset(): void;
  run(from: number, to: number): number;
  clearOutput(): void;
  endOfUtf8(from: number, to: number): number;
  countUnits(from: number, to: number): number;
}

/** Compiling takes about as long as the scanner does for this many bytes, in a process that has just started. */
const WORTH_COMPILING = Protocol.LONGEST_CARRIED - 256;
/** With an instance at hand: for fewer, setting a task costs more than it saves. */
const WORTH_STARTING = 1 << 9;
const LONGEST_TEXTS = 2048;
/** Deeper indentation would make much text of little, which the general code does not have to hold. */
const DEEPEST_INDENTED = 64;

const loader = /* @__PURE__ */ new Loader(BINARY);
/** One instance is kept for the next task, since its memory is dear to make. */
let idle: Machine | undefined;

/** From how many bytes on an input repays the machine. */
export function leastWorthwhile(): number {
  if (!loader.isAvailable || typeof TextEncoder === 'undefined') return Infinity;
  return idle ? WORTH_STARTING : WORTH_COMPILING;
}

/** Whether a task is within the machine's bounds. */
export function isFeasible({ indent = '', steps = [] }: Task): boolean {
  const isUniform = indent.length <= Protocol.WIDEST_INDENT && /^( *|\t*)$/.test(indent);
  // Half a surrogate pair has no UTF-8, and leaving all surrogates out is simpler.
  const pointer = steps.join('/');
  return isUniform && pointer.length < LONGEST_TEXTS && steps.length < 256 && !/[\ud800-\udfff]/.test(pointer);
}

export class Machine {
  readonly exports: Exports;
  /** They are made anew when the memory has grown. */
  bytes: Uint8Array<ArrayBuffer>;
  private view: DataView;
  private readonly firstSize: number;

  /** `undefined` where WebAssembly is missing or forbidden. */
  static open(task: Task): Machine | undefined {
    const exports = idle ? undefined : loader.instantiate<Exports>();
    const machine = exports ? new Machine(exports) : idle;
    idle = undefined;
    machine?.setTask(task);
    return machine;
  }

  private constructor(exports: Exports) {
    this.exports = exports;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.view = new DataView(exports.memory.buffer);
    this.firstSize = this.bytes.length;
  }

  /** Nothing may use it afterwards. */
  close(): void {
    if (this.bytes.length > this.firstSize) return;
    this.exports.reset();
    idle = this;
  }

  /** Reads on from `from`, and returns the reason for stopping. */
  run(from: number, to: number): number {
    const { exports } = this;
    const behind = this.bytes[to] as number;
    this.bytes[to] = 0;
    const reason = exports.run(from, to);
    if (this.bytes.length === 0) {
      this.bytes = new Uint8Array(exports.memory.buffer);
      this.view = new DataView(exports.memory.buffer);
    }
    this.bytes[to] = behind;
    return reason;
  }

  isArray(level: number): boolean {
    return this.field(level, Protocol.IS_ARRAY) !== 0;
  }

  /** The current index or latest key in the container at `level`, counted from 1. */
  stepAt(level: number): PathSegment {
    return this.isArray(level) ? this.field(level, Protocol.INDEX) : this.keyAt(this.field(level, Protocol.LAST_KEY));
  }

  /** The keys that the object at `level` has kept, in order: all where the task looks for repeats, else the latest. */
  keysAt(level: number): string[] {
    const keys: string[] = [];
    for (let key = this.field(level, Protocol.LAST_KEY); key; key = this.word(key + Protocol.EARLIER_KEY)) {
      keys.push(this.keyAt(key));
    }
    return keys.reverse();
  }

  private keyAt(key: number): string {
    const start = key + Protocol.KEY_BYTES;
    return decodeShort(this.bytes, start, start + this.word(key + Protocol.KEY_LENGTH));
  }

  private field(level: number, offset: number): number {
    return this.word(Protocol.LEVELS + level * Protocol.LEVEL_SIZE + offset);
  }

  private word(address: number): number {
    return this.view.getInt32(address, true);
  }

  private setTask(task: Task): void {
    const { flags, maxDepth = Infinity, maxDigits = Infinity, steps = [], indent = '', before = '', after = '' } = task;
    const { exports, bytes, view } = this;
    const deepest = indent ? DEEPEST_INDENTED : Protocol.DEEPEST;
    exports.setTask(flags, Math.min(maxDepth, deepest), Math.min(maxDigits, Protocol.WINDOW), steps.length);
    exports.setIndent(indent.charCodeAt(0), indent.length, task.level ?? 0);
    const encoder = new TextEncoder();
    let address = Protocol.TEXTS;
    for (const text of [before, after, ...steps]) {
      const { written } = encoder.encodeInto(text ?? '', bytes.subarray(address + Protocol.TEXT_HEAD, Protocol.LEVELS));
      view.setInt32(address, indexOf(text), true);
      view.setInt32(address + 4, written, true);
      address += Protocol.TEXT_HEAD + written;
    }
  }
}

function indexOf(step: string | undefined): number {
  if (step === undefined) return Protocol.ANY_INDEX;
  return /^(0|[1-9]\d*)$/.test(step) && Number(step) < 2 ** 31 ? Number(step) : Protocol.NO_INDEX;
}
