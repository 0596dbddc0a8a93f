import { type Position, TEXT_START } from '../errors/position.js';
import { LINE_FEED } from '../grammar/characters.js';
import type { Machine } from './machine.js';
import { INPUT, LEAD, LONGEST_CARRIED, WINDOW } from './protocol.js';

const LIMIT = INPUT + LONGEST_CARRIED + WINDOW;

/** The part of an input that is in a machine's memory, and where it stands in the whole. All else are addresses. */
export class Window {
  /** The first byte that the machine has not read, the end of the valid characters, and the end of all bytes. */
  cursor = INPUT;
  valid = INPUT;
  loaded = INPUT;
  private readonly machine: Machine;
  /** The last place whose position was asked for. */
  private counted = INPUT;
  private position: Position;

  constructor(machine: Machine, start = TEXT_START) {
    this.machine = machine;
    this.position = start;
    machine.bytes.fill(LINE_FEED, INPUT - LEAD, INPUT);
  }

  /** Whether `shift` must come before the next `load`. */
  get isFull(): boolean {
    return this.loaded > LIMIT - WINDOW && this.cursor > INPUT;
  }

  /** Whether what follows the valid characters is more than the start of one. */
  get hasInvalidBytes(): boolean {
    const { valid, loaded } = this;
    return loaded > valid && (loaded - valid > 3 || (this.machine.bytes[loaded - 1] as number) < 0x80);
  }

  /** Appends as many of the bytes as fit, and returns the others. */
  load(bytes: Uint8Array): Uint8Array {
    const count = Math.min(bytes.length, LIMIT - this.loaded);
    this.machine.bytes.set(bytes.subarray(0, count), this.loaded);
    this.loaded += count;
    this.valid = this.machine.exports.endOfUtf8(this.valid, this.loaded);
    return bytes.subarray(count);
  }

  /** Lets go of what has been read, and moves the rest to the front. */
  shift(): void {
    const distance = this.cursor - INPUT;
    this.positionAt(this.cursor);
    this.machine.bytes.copyWithin(INPUT - LEAD, this.cursor - LEAD, this.loaded);
    this.cursor = this.counted = INPUT;
    this.valid -= distance;
    this.loaded -= distance;
  }

  /** Counting goes forward only, so no address may come after a higher one. */
  positionAt(address: number): Position {
    const { exports, bytes } = this.machine;
    const { offset, line, column } = this.position;
    const units = exports.countUnits(this.counted, address);
    const lines = exports.lineFeeds.value;
    const lineStart = lines && bytes.lastIndexOf(LINE_FEED, address - 1) + 1;
    this.counted = address;
    this.position = {
      offset: offset + units,
      line: line + lines,
      column: lines ? exports.countUnits(lineStart, address) + 1 : column + units,
    };
    return this.position;
  }
}
