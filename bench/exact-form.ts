import Decimal from 'decimal.js';
import { parse } from 'lossless-json';

/** A document's value with each number as its decimal value, by libraries other than the one under test. */
export function exactForm(text: string): unknown {
  return parse(text, null, (literal) => `number ${new Decimal(literal)}`);
}
