import { decodeInput, type Input } from '../encodings/encoding.js';
import { decodeShort } from '../encodings/utf8.js';
import { checkOptions } from '../errors/check-options.js';
import { excerpt, type PathSegment, toPointer } from '../errors/pointer.js';
import { advance, type Position, TEXT_START } from '../errors/position.js';
import { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';
import { AT_NUMBER, AT_REPEAT, GAVE_UP, STOPS_AT_NUMBERS, STOPS_AT_REPEATS } from '../kernel/protocol.js';
import type { Job, Pump } from '../kernel/pump.js';
import { pumpWhole } from '../kernel/whole.js';
import { KeySet } from '../keys/key-set.js';
import { exactDouble } from '../numbers/decimal.js';
import { TEXT_RULES, type TextOptions } from './format.js';

/** Something that `JSON.parse` would change or drop without a word. */
export interface Finding {
  /** JSON Pointer to the number, or to the member whose key is repeated. */
  readonly path: string;
  /** Its line, from 1. */
  readonly line: number;
  /** Its column, from 1, in UTF-16 units. */
  readonly column: number;
  /** What would happen to it, as a sentence. */
  readonly message: string;
}

/** The pointers of findings. They share what they have in common, so that many long ones take little memory. */
class Pointers {
  /** The pointer to the child of each open container, and how many of those still hold. */
  private readonly byLevel = [''];
  private valid = 0;

  /** Says that the reading has been in the container at `depth`, whose step may so have changed. */
  visit(depth: number): void {
    if (this.valid >= depth) this.valid = Math.max(depth - 1, 0);
  }

  at(depth: number, source: { stepAt(level: number): PathSegment | undefined }): string {
    const { byLevel } = this;
    for (let level = this.valid + 1; level <= depth; level++) {
      byLevel[level] = byLevel[level - 1] + toPointer([source.stepAt(level) as PathSegment]);
    }
    this.valid = Math.max(depth - 1, 0);
    return byLevel[depth] as string;
  }
}

/** Looks through the tokens of a scanner for as long as it has any. */
export class Auditor {
  private readonly scanner: Scanner;
  /** The keys seen so far in each open object. */
  private readonly keys: KeySet[] = [];
  private readonly pointers = new Pointers();
  /** The last finding's position: counting lines from there keeps many findings linear. */
  private position: Position = TEXT_START;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** The findings up to where the scanner is at its end or needs more text. */
  *read(): Generator<Finding, void> {
    const { scanner } = this;
    for (let token = scanner.next(); token > Token.MORE; token = scanner.next()) {
      const message = this.look(token);
      if (message) yield this.finding(message);
    }
  }

  /** Takes the tokens that the scanner has, whose findings have been given already. */
  catchUp(): void {
    for (let token = this.scanner.next(); token > Token.MORE; token = this.scanner.next()) this.look(token);
  }

  private look(token: number): string | undefined {
    const { scanner, keys } = this;
    if (token === Token.INTEGER || token === Token.REAL) {
      return changedNumber(scanner.numberText(true), scanner.text.slice(scanner.start, scanner.end));
    }
    if (token === Token.KEY) {
      const key = scanner.stringValue();
      return keys.at(-1)?.add(key) ? undefined : repeatedKey(key);
    }
    if (token === Token.BEGIN_OBJECT) keys.push(new KeySet());
    if (token === Token.END_OBJECT) keys.pop();
    if (Token.closes(token)) this.pointers.visit(scanner.depth);
    return undefined;
  }

  private finding(message: string): Finding {
    const { origin, text, start, depth } = this.scanner;
    const from = this.position.offset > origin.offset ? this.position : origin;
    this.position = advance(from, text.slice(from.offset - origin.offset, start));
    const { line, column } = this.position;
    return { path: this.pointers.at(depth, this.scanner), line, column, message };
  }
}

/** The same findings from the kernel, for as long as the text is plain JSON. `framing` is a flag of its tasks. */
export function auditJob(framing = 0): Job<Finding> {
  const pointers = new Pointers();
  const atStop = (reason: number, { machine, window }: Pump<Finding>): (() => Finding) | undefined => {
    const { depth, leastDepth, tokenStart } = machine.exports;
    pointers.visit(reason === GAVE_UP ? 0 : leastDepth.value);
    let message: string | undefined;
    if (reason === AT_REPEAT) message = repeatedKey(machine.stepAt(depth.value) as string);
    if (reason === AT_NUMBER) message = changedNumber(decodeShort(machine.bytes, tokenStart.value, window.cursor));
    if (!message) return undefined;
    const { line, column } = window.positionAt(tokenStart.value);
    const finding = { path: pointers.at(depth.value, machine), line, column, message };
    return () => finding;
  };
  return { task: { flags: framing | STOPS_AT_NUMBERS | STOPS_AT_REPEATS }, atStop };
}

function repeatedKey(key: string): string {
  return `Duplicate key ${excerpt(key)}: JSON.parse drops the earlier value`;
}

/** `literal` is in JSON's spelling, or stands for a number past the doubles that was `written` in hexadecimal. */
function changedNumber(literal: string, written = literal): string | undefined {
  const double = exactDouble(literal, 0, literal.length);
  if (Number.isNaN(double)) {
    const nearest = Number(literal);
    return `JSON.parse changes ${shown(Number.isFinite(nearest) ? literal : written)} to ${nearest}`;
  }
  // Such an integer prints as it was written, but may hold another value.
  const isRounded = literal.length > 15 && !/[.e]/i.test(literal) && BigInt(double) !== BigInt(literal);
  return isRounded ? `JSON.parse changes ${shown(literal)} to ${shown(String(BigInt(double)))}` : undefined;
}

function shown(literal: string): string {
  return literal.length > 60 ? excerpt(literal).slice(1, -1) : literal;
}

/**
 * What `JSON.parse` would silently change or drop: numbers that a double does not hold, and repeated keys.
 *
 * @example audit('{"id":9007199254740993}') // [{ path: '/id', line: 1, column: 7, message: '…' }]
 */
export function audit(input: Input, options: TextOptions = {}): Finding[] {
  checkOptions(options, TEXT_RULES, 'audit');
  const findings: Finding[] = [];
  if (pumpWhole(input, options.encoding, auditJob(), (finding) => findings.push(finding))) return findings;
  return [...new Auditor(new Scanner({ syntax: options.syntax }, decodeInput(input, options.encoding))).read()];
}
