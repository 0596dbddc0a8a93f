import { hookFailure } from '../../text/errors/error.js';
import { excerpt, toPointer } from '../../text/errors/pointer.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { type Members, setMember } from '../members.js';
import { Place } from '../place.js';
import { omit } from '../symbols.js';
import { readRun } from './fast/number-runs.js';
import { readNumber } from './numbers.js';
import { cutArray, type Pair } from './objects.js';
import type { ReadPlan } from './plan.js';

/** `Reader.read` returns this when the scanner needs more text. */
export const INCOMPLETE: unique symbol = Symbol();

/** After this many numbers, and elements of one array, more are likely to follow. */
const RUN_FROM = 6;

/** For a reviver: the values and texts of one container's primitives, by key. */
export type Literals = Map<string, { value: unknown; source: string }>;

/** A container that is being filled. */
interface Open {
  readonly parent: Open | undefined;
  /** Where its elements begin among the reader's items; or its pairs, for an object that is built at its end. */
  readonly start: number;
  readonly members: Members | undefined;
  readonly isArray: boolean;
  key: string;
  /** The rest is there only for options that need it. */
  readonly keys: Set<string> | undefined;
  readonly place: Place | undefined;
  readonly literals: Literals | undefined;
}

/** Builds one value from a scanner's tokens. It can stop wherever the text does, and go on later. */
export class Reader {
  /** The literals of each container. Those of the root are under the reader itself, with the key `''`. */
  readonly literals: Map<unknown, Literals> | undefined;
  private readonly scanner: Scanner;
  private readonly plan: ReadPlan;
  private readonly base: string;
  private open: Open | undefined;
  /** One stack for all open containers. */
  private readonly items: unknown[] = [];
  private count = 0;
  private numbersInARow = 0;
  /** Whether numbers are in JSON's spelling and reach no hook. */
  private readonly hasPlainNumbers: boolean;
  private readonly keepsFirst: boolean;

  /** `base` is the pointer to the value, if it is part of a larger document. */
  constructor(scanner: Scanner, plan: ReadPlan, base = '') {
    this.scanner = scanner;
    this.plan = plan;
    this.base = base;
    const { parseInt, parseFloat, syntax, duplicateKeys, reviver } = plan.options;
    this.hasPlainNumbers = !parseInt && !parseFloat && syntax !== 'json5';
    this.keepsFirst = duplicateKeys === 'first';
    this.literals = reviver && new Map([[this, new Map()]]);
  }

  /** Reads on from `token`, which the scanner has just given, to the end of the value. */
  read(token: number): unknown {
    const { scanner } = this;
    let open = this.open;
    for (; token !== Token.MORE; token = scanner.next()) {
      let value: unknown;
      if (token > Token.KEY) {
        value = this.scalar(token);
        if (this.literals) this.keepLiteral(open, value);
      } else if (token === Token.KEY) {
        this.takeKey(open as Open);
        continue;
      } else if (token < Token.END_OBJECT) {
        open = this.begin(open, token === Token.BEGIN_ARRAY);
        continue;
      } else {
        value = this.finish(open as Open);
        open = (open as Open).parent;
      }
      if (!open) return value === omit ? undefined : value;
      if (typeof value !== 'symbol' || value !== omit) this.add(open, value, token);
    }
    this.open = open;
    return INCOMPLETE;
  }

  private scalar(token: number): unknown {
    const { scanner } = this;
    if (token === Token.STRING) return scanner.stringValue();
    if (token > Token.CONSTANT) return token === Token.NULL ? null : token === Token.TRUE;
    const isPlain = this.hasPlainNumbers && token !== Token.CONSTANT;
    const value = isPlain
      ? readNumber(scanner.decimal, scanner.text, scanner.start, scanner.end, this.plan.numbers)
      : undefined;
    return value === undefined ? this.unusualNumber(token) : value;
  }

  private takeKey(open: Open): void {
    open.key = this.scanner.stringValue();
    if (open.keys?.has(open.key)) throw this.scanner.duplicateKey(open.key);
    open.keys?.add(open.key);
  }

  /** `token` is the value's last. */
  private add(open: Open, value: unknown, token: number): void {
    if (!open.members) this.items[this.count++] = open.isArray ? value : [open.key, value];
    else if (!this.keepsFirst || !Object.hasOwn(open.members, open.key)) setMember(open.members, open.key, value);

    if (token === Token.INTEGER || token === Token.REAL) this.numbersInARow++;
    else if (token !== Token.END_ARRAY) this.numbersInARow = 0;
    const isInRun = this.numbersInARow >= RUN_FROM && open.isArray && this.count - open.start >= RUN_FROM;
    if (isInRun && this.hasPlainNumbers && !this.literals)
      this.count = readRun(this.scanner, this.plan.numbers, this.items, this.count);
  }

  private begin(parent: Open | undefined, isArray: boolean): Open {
    const { buildObject, options, call } = this.plan;
    const isListed = isArray || buildObject !== undefined;
    return {
      parent,
      start: this.count,
      members: isListed ? undefined : {},
      isArray,
      key: '',
      keys: !isArray && options.duplicateKeys === 'throw' ? new Set() : undefined,
      place: buildObject && (parent?.place?.child(this.keyIn(parent)) ?? new Place({ ...call, base: this.base })),
      literals: this.literals && new Map(),
    };
  }

  private finish(open: Open): unknown {
    let value: unknown = open.members;
    if (!value) {
      value = cutArray(this.items, open.start, this.count);
      this.count = open.start;
      if (!open.isArray) value = this.plan.buildObject?.(value as Pair[], open.place as Place);
    }
    if (open.literals?.size) this.literals?.set(value, open.literals);
    return value;
  }

  private keepLiteral(open: Open | undefined, value: unknown): void {
    const literals = open ? open.literals : this.literals?.get(this);
    const key = open ? String(this.keyIn(open)) : '';
    const { text, start, end } = this.scanner;
    if (!(this.keepsFirst && literals?.has(key))) literals?.set(key, { value, source: text.slice(start, end) });
  }

  /** A number for a hook, in JSON5's spelling, or one that `'strict'` refuses. */
  private unusualNumber(token: number): unknown {
    const { scanner, plan } = this;
    const { parseInt, parseFloat, parseConstant = Number } = plan.options;
    const hook = token === Token.INTEGER ? parseInt : token === Token.REAL ? parseFloat : parseConstant;
    const text = scanner.numberText(!hook && plan.numbers === 'double');
    try {
      if (hook) return hook(text);
    } catch (cause) {
      throw hookFailure(cause, { path: toPointer(scanner.path()), ...scanner.positionOf(scanner.start) });
    }
    const value = readNumber(scanner.decimal, text, 0, scanner.decimal.scan(text, 0), plan.numbers);
    if (value !== undefined) return value;
    const problem = `A double would change ${excerpt(text)} to ${Number(text)}`;
    throw scanner.error('inexact-number', problem, "Read with numbers: 'exact' to keep it.");
  }

  private keyIn(open: Open): string | number {
    return open.isArray ? this.count - open.start : open.key;
  }
}
