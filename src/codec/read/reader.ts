import { hookFailure } from '../../text/errors/error.js';
import { excerpt, toPointer } from '../../text/errors/pointer.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { type Members, setMember } from '../members.js';
import { Place } from '../place.js';
import { omit } from '../symbols.js';
import { cutArray, readRun } from './fast/number-runs.js';
import { readNumber } from './numbers.js';
import type { Pair } from './objects.js';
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

  /** `base` is the pointer to the value, if it is part of a larger document. */
  constructor(scanner: Scanner, plan: ReadPlan, base = '') {
    this.scanner = scanner;
    this.plan = plan;
    this.base = base;
    this.literals = plan.options.reviver && new Map([[this, new Map()]]);
  }

  /** Reads on from `token`, which the scanner has just given, to the end of the value. */
  read(token: number): unknown {
    const { scanner, plan } = this;
    const { duplicateKeys, parseInt, parseFloat, syntax } = plan.options;
    const hasPlainNumbers = !parseInt && !parseFloat && syntax !== 'json5';
    const takesRuns = hasPlainNumbers && !this.literals;
    const keepsFirst = duplicateKeys === 'first';
    let open = this.open;
    let numbersInARow = 0;
    for (; ; token = scanner.next()) {
      let value: unknown;
      switch (token) {
        case Token.MORE:
          this.open = open;
          return INCOMPLETE;
        case Token.BEGIN_OBJECT:
        case Token.BEGIN_ARRAY:
          open = this.begin(open, token === Token.BEGIN_ARRAY);
          continue;
        case Token.KEY:
          (open as Open).key = scanner.keyValue();
          if (duplicateKeys === 'throw') this.checkKey(open as Open);
          continue;
        case Token.END_OBJECT:
        case Token.END_ARRAY:
          value = this.finish(open as Open);
          open = (open as Open).parent;
          break;
        case Token.STRING:
          value = scanner.stringValue();
          break;
        case Token.INTEGER:
        case Token.REAL:
          if (hasPlainNumbers)
            value = readNumber(scanner.decimal, scanner.text, scanner.start, scanner.end, plan.numbers);
          if (value === undefined) value = this.unusualNumber(token);
          break;
        case Token.CONSTANT:
          value = this.unusualNumber(token);
          break;
        default:
          value = token === Token.NULL ? null : token === Token.TRUE;
      }
      if (this.literals && token > Token.KEY) this.keepLiteral(open, value, keepsFirst);
      if (!open) return value === omit ? undefined : value;
      if (typeof value === 'symbol' && value === omit) continue;
      if (!open.members) this.items[this.count++] = open.isArray ? value : [open.key, value];
      else if (!keepsFirst || !Object.hasOwn(open.members, open.key)) setMember(open.members, open.key, value);
      if (token === Token.INTEGER || token === Token.REAL) numbersInARow++;
      else if (token !== Token.END_ARRAY) numbersInARow = 0;
      if (numbersInARow >= RUN_FROM && takesRuns && open.isArray && this.count - open.start >= RUN_FROM)
        this.count = readRun(scanner, plan.numbers, this.items, this.count);
    }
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

  private checkKey({ keys, key }: Open): void {
    if (keys?.has(key)) {
      throw this.scanner.error(
        'duplicate-key',
        `Duplicate key ${excerpt(key)}`,
        "Remove one, or set duplicateKeys to 'first' or 'last'.",
      );
    }
    keys?.add(key);
  }

  private keepLiteral(open: Open | undefined, value: unknown, keepsFirst: boolean): void {
    const literals = open ? open.literals : this.literals?.get(this);
    const key = open ? String(this.keyIn(open)) : '';
    const { text, start, end } = this.scanner;
    if (!(keepsFirst && literals?.has(key))) literals?.set(key, { value, source: text.slice(start, end) });
  }

  /** A number for a hook, in JSON5's spelling, or one that `'strict'` refuses. */
  private unusualNumber(token: number): unknown {
    const { scanner, plan } = this;
    const { parseInt, parseFloat, parseConstant = Number } = plan.options;
    const hook = token === Token.INTEGER ? parseInt : token === Token.REAL ? parseFloat : parseConstant;
    const text = scanner.numberText();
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
