import { decodeInput, type Input } from '../encodings/encoding.js';
import { BOOLEAN, checkOptions, INDENT, type OptionRules, SYNTAX, TEXT } from '../errors/check-options.js';
import { tooLong } from '../errors/error.js';
import type { Syntax } from '../grammar/lexer.js';
import { Scanner } from '../grammar/scanner.js';
import { layOut } from '../kernel/whole.js';
import { Formatter, SortingFormatter } from './formatter.js';

export interface TextOptions {
  /** `'json'` (the default); `'python'`, with NaN and Infinity; `'jsonc'`, with comments; or `'json5'`. */
  syntax?: Syntax | undefined;
  /** The legacy encoding of an input in bytes, such as `'windows-1252'`. */
  encoding?: string | undefined;
}

export interface FormatOptions extends TextOptions {
  /** Spaces or white space for each level. Without it, or with 0, the result is compact. */
  indent?: number | string | null | undefined;
  /** Order the members of each object by key, as `stringify` does. Comments go with their members. */
  sortKeys?: boolean | undefined;
}

export const TEXT_RULES: OptionRules = { syntax: SYNTAX, encoding: TEXT };
export const FORMAT_RULES: OptionRules = { ...TEXT_RULES, indent: INDENT, sortKeys: BOOLEAN };

/** What lays out the tokens of a scanner that has `punctuation` on, as these options say. */
export function formatterFor(scanner: Scanner, { indent, sortKeys }: FormatOptions): Formatter | SortingFormatter {
  return sortKeys ? new SortingFormatter(scanner, indent) : new Formatter(scanner, indent);
}

/**
 * Lays out a text anew. Numbers, escapes, key order, repeated keys and comments stay as written. Lines end in
 * line feeds, whatever the input has. In JSONC and JSON5 one blank line stays between groups.
 *
 * @example format('{ "price": 10.20 }') // {"price":10.20}
 */
export function format(input: Input, options: FormatOptions = {}): string {
  checkOptions(options, FORMAT_RULES, 'format');
  try {
    return layOut(input, options) ?? formatTokens(input, options);
  } catch (error) {
    throw error instanceof RangeError ? tooLong(error) : error;
  }
}

function formatTokens(input: Input, options: FormatOptions): string {
  const scanner = new Scanner({ syntax: options.syntax, punctuation: true }, decodeInput(input, options.encoding));
  let text = '';
  for (const piece of formatterFor(scanner, options).read()) text += piece;
  return text;
}
