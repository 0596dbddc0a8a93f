import { WRITE_RULES, type WriteOptions } from '../codec/options.js';
import { decodeInput, type Input, toBytes } from '../text/encodings/encoding.js';
import { checkOptions, definedOnly } from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';
import { TEXT_RULES, type TextOptions } from '../text/tools/format.js';
import { Document } from './document.js';
import { applyOperation, type Operation } from './operations.js';

export type { Operation };

/** How the input is read, and the options of `stringify` for new values. Their layout follows the input unless given. */
export interface EditOptions extends TextOptions, WriteOptions {}

/**
 * Applies a JSON Patch (RFC 6902) to a text, and keeps every character outside the changes: comments, layout,
 * escapes and the spelling of numbers. If an operation fails, it throws a `JsonError` that names it.
 *
 * @example edit('{ "price": 10.20, "n": 1 }', [{ op: 'replace', path: '/n', value: 2 }]) // { "price": 10.20, "n": 2 }
 */
export function edit(input: Input, operations: readonly Operation[], options: EditOptions = {}): string {
  checkOptions(options, { ...TEXT_RULES, ...WRITE_RULES }, 'edit');
  if (!Array.isArray(operations)) {
    const remedy = "Give a list such as [{ op: 'replace', path: '/a', value: 1 }]; if it is text, parse it first.";
    throw new JsonError('malformed', 'The operations are no array', { remedy });
  }
  const { syntax = 'json', encoding, ...writing } = definedOnly(options);
  const document = new Document(decodeInput(input, encoding), syntax, writing);
  for (const [index, operation] of operations.entries()) applyOperation(document, operation, index);
  return (hasByteOrderMark(input) ? '\ufeff' : '') + document.toText();
}

function hasByteOrderMark(input: Input): boolean {
  if (typeof input === 'string') return input[0] === '\ufeff';
  const head = String.fromCharCode(...(toBytes(input)?.subarray(0, 4) ?? []));
  return ['\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', '\0\0\xfe\xff'].some((mark) => head.startsWith(mark));
}
