// Runs bytes through the machine. A line of JSON Lines, or a match that must be whole, is held: its input is kept and
// its results wait. So wherever the machine gives up, the scanner can take over from a point before which all results
// have been given, and after which none.

import type { Position } from '../errors/position.js';
import { LINE_FEED } from '../grammar/characters.js';
import { Machine, type Task } from './machine.js';
import * as Protocol from './protocol.js';
import { Window } from './window.js';

/** A task, and how its results are made. */
export interface Job<T> {
  readonly task: Task;
  /** A longer match or line is left to the scanner, which needs no copy of its text. */
  readonly longestHeld?: number;
  /** Makes results of what the machine has written. The last piece lies in its memory, and must not be kept. */
  fromOutput?(pieces: Uint8Array[]): Iterable<T>;
  /** Called whenever the machine has stopped. For a result, it takes what that needs and returns how to make it. */
  atStop?(reason: number, pump: Pump<T>): (() => T) | undefined;
}

/** Where the scanner takes over: the state of the grammar there, and the bytes around it. */
export interface Remainder {
  readonly position: Position;
  /** How many of the machine's containers are open there. */
  readonly depth: number;
  readonly expecting: number;
  readonly lead: Uint8Array;
  readonly unread: Uint8Array[];
}

interface Hold<T> {
  readonly number: number;
  readonly position: Position;
  /** The address of its input in the window. What the window has let go of is in `lead` and `input`. */
  from: number;
  lead?: Uint8Array;
  readonly input: Uint8Array[];
  length: number;
  readonly output: Uint8Array[];
  readonly results: (() => T)[];
}

const NOTHING: readonly never[] = [];

/** Results come in batches, each of which must be used up before the next is asked for. */
export class Pump<T> {
  readonly machine: Machine;
  readonly window: Window;
  hasGivenUp = false;
  /** While set, results are dropped: someone else has given them already. */
  isMuted = false;
  private readonly job: Job<T>;
  /** The latest hold, and whether it lasts. */
  private hold: Hold<T> | undefined;
  private isHolding = false;

  /** `undefined` where WebAssembly is missing or forbidden. The input goes on from `start`, outside any document. */
  static open<T>(job: Job<T>, start?: Position): Pump<T> | undefined {
    const machine = Machine.open(job.task);
    return machine && new Pump(machine, job, start);
  }

  private constructor(machine: Machine, job: Job<T>, start: Position | undefined) {
    this.machine = machine;
    this.window = new Window(machine, start);
    this.job = job;
    machine.exports.begin(Protocol.INPUT);
  }

  /** Gives the results in the bytes, and returns those that it has not taken in, which are none unless it gives up. */
  *push(bytes: Uint8Array): Generator<Iterable<T>, Uint8Array> {
    const { window } = this;
    let rest = bytes;
    while (rest.length > 0 && !this.hasGivenUp) {
      if (window.isFull) this.shift();
      rest = window.load(rest);
      yield* this.run();
      const isTooLong = this.isHolding && (this.hold?.length ?? 0) > (this.job.longestHeld ?? Infinity);
      if (window.hasInvalidBytes || isTooLong) this.hasGivenUp = true;
    }
    return rest;
  }

  /** Gives the last results, or gives up if the input is not complete. */
  *end(): Generator<Iterable<T>, void> {
    const { window, machine } = this;
    const { depth, state } = machine.exports;
    if (depth.value === 0 && state.value !== Protocol.REST_OF_STRING && window.valid === window.loaded) {
      // It ends a number and a line, and is no part of the input.
      machine.bytes[window.valid++] = LINE_FEED;
      yield* this.run();
      const mayBeEmpty = this.job.task.flags & (Protocol.LINES | Protocol.SEQUENCE);
      if (window.cursor === window.valid && (mayBeEmpty || this.hasDocument)) return yield this.release([]);
    }
    this.hasGivenUp = true;
  }

  /** The input of the latest hold up to the cursor, and its position. The last piece must not be kept. */
  held(): [pieces: Uint8Array[], start: Position] {
    const { input, from, position } = this.hold as Hold<T>;
    return [[...input, this.machine.bytes.subarray(from, this.window.cursor)], position];
  }

  remainder(): Remainder {
    const { machine, window, job } = this;
    const { exports, bytes } = machine;
    const { flags, steps = [] } = job.task;
    const hold = this.isHolding ? this.hold : undefined;
    const from = hold?.from ?? Math.min(window.cursor, window.loaded);
    return {
      position: hold?.position ?? window.positionAt(from),
      depth: hold ? (flags & Protocol.LINES ? 0 : steps.length) : exports.depth.value,
      expecting: (hold ? exports.holdExpecting : exports.state).value,
      lead: hold?.lead ?? bytes.slice(from - Protocol.LEAD, from),
      unread: [...(hold?.input ?? []), bytes.slice(from, window.loaded)],
    };
  }

  private get hasDocument(): boolean {
    return this.machine.exports.state.value === Protocol.SEPARATOR;
  }

  private *run(): Generator<Iterable<T>, void> {
    const { machine, window, job } = this;
    for (let reason = Protocol.OUTPUT_IS_FULL; reason > Protocol.GAVE_UP; ) {
      reason = machine.run(window.cursor, window.valid);
      window.cursor = machine.exports.cursor.value;
      this.hasGivenUp = reason === Protocol.GAVE_UP;
      const freed = this.settle();
      if (freed !== NOTHING) yield freed;
      const result = job.atStop?.(reason, this);
      if (result && this.isHolding) this.hold?.results.push(result);
      else if (result && !this.isMuted) yield [result()];
    }
  }

  /** Catches up with the machine's holds, and gives all that no longer waits. */
  private settle(): Iterable<T> {
    const { exports, bytes } = this.machine;
    const number = exports.holdNumber.value;
    const out = exports.out.value;
    const isNew = number !== (this.hold?.number ?? 0);
    const isHolding = exports.isHolding.value !== 0;
    const heldFrom = isHolding ? (isNew ? exports.holdOutput.value : Protocol.OUTPUT) : out;
    const hasFreed = isNew || !isHolding;
    const freed = hasFreed
      ? this.release(heldFrom > Protocol.OUTPUT ? [bytes.subarray(Protocol.OUTPUT, heldFrom)] : [])
      : NOTHING;

    if (isNew) {
      const from = exports.holdInput.value;
      this.hold = {
        number,
        position: this.window.positionAt(from),
        from,
        input: [],
        length: 0,
        output: [],
        results: [],
      };
    }
    this.isHolding = isHolding;
    if (heldFrom < out) this.hold?.output.push(bytes.slice(heldFrom, out));
    exports.clearOutput();
    return freed;
  }

  /** The results that the hold has kept back, and those of the output after it. */
  private release(later: Uint8Array[]): Iterable<T> {
    const { hold } = this;
    const results = hold?.results.splice(0) ?? [];
    const output = hold?.output.length ? [...hold.output.splice(0), ...later] : later;
    if (this.isMuted || output.length + results.length === 0) return NOTHING;
    return output.length > 0 ? (this.job.fromOutput?.(output) ?? NOTHING) : madeInTurn(results);
  }

  private shift(): void {
    const { window, hold } = this;
    if (hold && this.isHolding) {
      const { bytes } = this.machine;
      hold.lead ??= bytes.slice(hold.from - Protocol.LEAD, hold.from);
      hold.input.push(bytes.slice(hold.from, window.cursor));
      hold.length += window.cursor - hold.from;
      hold.from = Protocol.INPUT;
    }
    window.shift();
  }
}

function* madeInTurn<T>(results: (() => T)[]): Generator<T, void> {
  for (const result of results) yield result();
}
