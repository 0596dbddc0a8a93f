// What each `py/id` points at. Lists, dicts and instances are numbered in the order of the text.
//
// A small NumPy view repeats its elements as lists, for people to read. jsonpickle 4 numbers those lists and 5 does
// not, and the text does not say which wrote it. So it is taken for 4 until it shows something that only 5 writes.
// The release candidates up to 5.0.0rc2 count as 4 does, so their `py/default_factory` shows nothing.

import { NDArray } from '../../../arrays/index.js';
import { type ByteBudget, type DialectCall, kindOf, malformed, type Place } from '../../../kit/index.js';
import { integerIn } from '../../common/python/payloads.js';
import { TextValue } from '../../common/python/values.js';

export const UNFINISHED: unique symbol = Symbol();
/** Stands for a number that no value has, or that of a list which Python made only to write an array. */
const NOTHING = Symbol();

/** Whoever takes a longer text or number has to work through it again. */
const LONGEST_FREE = 1000;

interface Reader {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
}

export class Referents {
  /** How many references have led to a list. */
  sharedLists = 0;
  private readonly reader: Reader;
  private readonly values: unknown[] = [];
  /** From the first view on: the positions in `values` that jsonpickle 5 numbers. */
  private positionsIn5: number[] | undefined;
  private version: 4 | 5 | undefined;
  private hasGuessed = false;

  constructor(reader: Reader, version: 4 | 5 | undefined) {
    this.reader = reader;
    this.version = version;
  }

  get count(): number {
    return this.values.length;
  }

  add(value: unknown): void {
    this.positionsIn5?.push(this.count);
    this.values.push(value);
  }

  /** Passes over the numbers of values that are not built. */
  skip(count: number): void {
    for (let left = count; left > 0; left--) this.add(NOTHING);
  }

  /** Takes the next number. Call the result with the value as soon as that exists. */
  reserve(): <T>(value: T) => T {
    const position = this.count;
    this.add(UNFINISHED);
    return (value) => {
      this.values[position] = value;
      return value;
    };
  }

  /** Says that all from `start` on were the lists of an array. The cells of an array of objects can be shared. */
  endArray(start: number, holdsObjects: boolean, isView: boolean): void {
    this.values.fill(NOTHING, start, holdsObjects ? start + 1 : undefined);
    if (!isView) return;
    this.positionsIn5 ??= [...this.values.keys()];
    while ((this.positionsIn5.at(-1) ?? -1) >= start) this.positionsIn5.pop();
  }

  /** Says that the document holds something that only jsonpickle 5 writes. */
  noteVersion5(place: Place): void {
    if (this.version === undefined && this.hasGuessed)
      throw malformed('This is from jsonpickle 5, but a py/id before it was read as in 4', place, 'Set version: 5.');
    this.version ??= 5;
  }

  /** `isBase`: it is that of a view, which is an array, and may be `UNFINISHED`. */
  find(payload: unknown, place: Place, isBase = false): unknown {
    if (place.call.base) {
      const remedy = 'It counts from the start of the document: read that whole.';
      throw malformed('A py/id cannot be followed in a selected value', place, remedy);
    }
    const id = integerIn(payload, 'py/id');
    const value = this.positionsIn5 ? this.afterView(id, place, isBase) : this.at(id);
    if (value === NOTHING) throw malformed(`Nothing before it has the py/id ${id}`, place);
    if (value === UNFINISHED && !isBase) {
      const remedy = 'If it is a class of yours, give its type create and fill instead of decode.';
      throw malformed(`The py/id ${id} points at a value that is still being built`, place, remedy);
    }
    if (Array.isArray(value)) this.sharedLists++;
    else if (this.isScalar(value)) {
      const { length } = String(value);
      if (length > LONGEST_FREE) this.reader.budget.spendValues(length, place, 8);
    }
    return value;
  }

  private at(position = -1): unknown {
    return position >= 0 && position < this.count ? this.values[position] : NOTHING;
  }

  private afterView(id: number, place: Place, isBase: boolean): unknown {
    const [in4, in5] = [this.at(id), this.at(this.positionsIn5?.[id])];
    const fits = (value: unknown): boolean =>
      isBase ? value instanceof NDArray || value === UNFINISHED : value !== NOTHING;
    if (this.version === undefined && in4 !== in5) {
      if (!fits(in5)) this.version = 4;
      else if (fits(in4)) this.hasGuessed = true;
      else this.noteVersion5(place);
    }
    return this.version === 5 ? in5 : in4;
  }

  private isScalar(value: unknown): boolean {
    const kind = kindOf(value);
    if (value instanceof TextValue) return true;
    if (kind !== 'instance') return typeof value === 'string' || kind === 'json-number';
    return this.reader.call.types.some(
      (type) => type.decimal && type.class && value instanceof (type.class as typeof Object),
    );
  }
}
