import { decodeInput, type Input } from '../encodings/encoding.js';
import { checkOptions } from '../errors/check-options.js';
import { excerpt, toPointer } from '../errors/pointer.js';
import { advance, type Position, TEXT_START } from '../errors/position.js';
import { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';
import { KeySet } from '../keys/key-set.js';
import { exactDouble } from '../numbers/decimal.js';
import { TEXT_RULES, type TextOptions } from './format.js';

/** Something that `JSON.parse` would change or drop without a word. */
export interface Finding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** Looks through the tokens of a scanner for as long as it has any. */
export class Auditor {
  private readonly scanner: Scanner;
  /** The keys seen so far in each open object. */
  private readonly keys: KeySet[] = [];
  /** The last finding's position: counting lines from there keeps many findings linear. */
  private position: Position = TEXT_START;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** The findings up to where the scanner is at its end or needs more text. */
  *read(): Generator<Finding, void> {
    const { scanner, keys } = this;
    for (let token = scanner.next(); token > Token.MORE; token = scanner.next()) {
      let message: string | undefined;
      if (token === Token.BEGIN_OBJECT) keys.push(new KeySet());
      else if (token === Token.END_OBJECT) keys.pop();
      else if (token === Token.KEY) message = repeatedKey(keys.at(-1) as KeySet, scanner.stringValue());
      else if (token === Token.INTEGER || token === Token.REAL) message = changedNumber(scanner.numberText(), token);
      if (message) yield this.finding(message);
    }
  }

  private finding(message: string): Finding {
    const { origin, text, start } = this.scanner;
    const from = this.position.offset > origin.offset ? this.position : origin;
    this.position = advance(from, text.slice(from.offset - origin.offset, start));
    const { line, column } = this.position;
    return { path: toPointer(this.scanner.path()), line, column, message };
  }
}

function repeatedKey(seen: KeySet, key: string): string | undefined {
  return seen.add(key) ? undefined : `Duplicate key ${excerpt(key)}: JSON.parse drops the earlier value`;
}

function changedNumber(literal: string, token: number): string | undefined {
  if (!Number.isNaN(exactDouble(literal, 0, literal.length))) {
    // Such an integer prints as it was written, but holds another value.
    const isRounded = token === Token.INTEGER && literal.length > 15 && BigInt(Number(literal)) !== BigInt(literal);
    return isRounded ? `JSON.parse changes ${shown(literal)} to ${shown(String(BigInt(Number(literal))))}` : undefined;
  }
  return `JSON.parse changes ${shown(literal)} to ${Number(literal)}`;
}

function shown(literal: string): string {
  return excerpt(literal).slice(1, -1);
}

/**
 * What `JSON.parse` would silently change or drop: numbers that a double does not hold, and repeated keys.
 *
 * @example audit('{"id":9007199254740993}') // [{ path: '/id', line: 1, column: 7, message: '…' }]
 */
export function audit(input: Input, options: TextOptions = {}): Finding[] {
  checkOptions(options, TEXT_RULES, 'audit');
  return [...new Auditor(new Scanner({ syntax: options.syntax }, decodeInput(input, options.encoding))).read()];
}
