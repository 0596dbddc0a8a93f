import { DEFAULT_LIMITS, type WriteOptions } from '../codec/options.js';
import { JsonError, tooLong } from '../text/errors/error.js';
import { advance, type Position, TEXT_START } from '../text/errors/position.js';
import type { Syntax } from '../text/grammar/lexer.js';
import { Outline } from '../text/outline/outline.js';
import { NewValues } from './new-values.js';
import { print } from './print.js';
import { type Comments, Spacing } from './spacing.js';
import { styleOf } from './style.js';
import { Value } from './tree.js';

// What copies cost against `limits.bytes`. A byte of the heap counts eight times, as it does for decoders.
const CHARACTER_BYTES = 2;
const OUTLINED_CHARACTER_BYTES = 16;
const MEMBER_BYTES = 512;

const MARGIN = { indent: '', isOwn: true };

/** A text that is being edited. */
export class Document {
  root: Value;
  readonly spacing: Spacing;
  readonly newValues: NewValues;
  private readonly outline: Outline;
  /** The syntax of new text, which may have a bare NaN that the input's does not allow. */
  private readonly newSyntax: Syntax;
  /** The text before the root. */
  private header: string;
  private readonly limit: number;
  private spent = 0;
  /** As much text as the input has may be copied for nothing. */
  private freeCopying: number;

  constructor(text: string, syntax: Syntax, options: WriteOptions) {
    const { digits = DEFAULT_LIMITS.digits, bytes = DEFAULT_LIMITS.bytes, depth } = options.limits ?? {};
    this.outline = new Outline(text, { syntax, maxDigits: digits, maxDepth: depth });
    this.header = text.slice(0, this.outline.start(0));
    const indent = /^[ \t]*/.exec(this.header.slice(this.header.lastIndexOf('\n') + 1))?.[0] ?? '';
    this.root = new Value(this.outline, 0, { ...MARGIN, indent });
    const style = styleOf(this.outline, options.indent);
    this.spacing = new Spacing(style, syntax);
    this.newValues = new NewValues(style, options);
    this.newSyntax = options.nonFinite === 'literal' ? 'json5' : syntax;
    this.limit = bytes;
    this.freeCopying = text.length;
  }

  setRoot(value: Value, comments: Comments | undefined): void {
    if (comments) this.header += this.spacing.overRoot(comments);
    value.line = this.root.line;
    this.root = value;
  }

  /** The value of a text that an operation brings. */
  read(text: string, syntax = this.newSyntax): Value {
    this.spent -= CHARACTER_BYTES * text.length;
    return new Value(new Outline(text, { syntax }), 0, MARGIN);
  }

  copyOf(value: Value): Value {
    const line = { ...MARGIN, indent: value.indent };
    const charge = (members: number): void => this.spend(MEMBER_BYTES * members);
    if (!value.container) return new Value(value.outline, value.rank, line, charge);
    const text = print(value, value.indent, (length) => {
      const free = Math.min(length, this.freeCopying);
      this.freeCopying -= free;
      this.spend(OUTLINED_CHARACTER_BYTES * (length - free));
    });
    return new Value(new Outline(text, { syntax: this.newSyntax }), 0, line, charge);
  }

  /** Where a value stood in the input, if it did. */
  positionOf({ outline, start }: Value): Position | undefined {
    return outline === this.outline ? advance(TEXT_START, outline.text.slice(0, start)) : undefined;
  }

  toText(): string {
    const { root, outline } = this;
    this.spent -= CHARACTER_BYTES * outline.text.length;
    try {
      const body = print(root, root.line.indent, (length) => this.spend(CHARACTER_BYTES * length));
      return this.header + body + outline.text.slice(outline.end(0));
    } catch (error) {
      throw error instanceof RangeError ? tooLong(error) : error;
    }
  }

  private spend(bytes: number): void {
    this.spent += bytes;
    if (this.spent <= this.limit) return;
    const remedy = 'Raise limits.bytes to apply it.';
    throw new JsonError('limit', `The patch needs more than ${this.limit} bytes`, { remedy });
  }
}
