// The text of numbers, and what a writer needs to know of a JsonNumber. A bundle that has this can do without the class.

import { JsonError } from '../errors/error.js';
import { excerpt } from '../errors/pointer.js';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
export const SCANNED = /* @__PURE__ */ Symbol();

export const JSON_NUMBER_BRAND = Symbol.for('jsonwright.JsonNumber');

/** Whether a reader made it of a bare literal. Dialects write such a one bare, and any other as a decimal. */
export function isLiteral(number: { readonly text: string }): boolean {
  return (number as { [SCANNED]?: boolean })[SCANNED] === true;
}

export function isNumberText(text: unknown): text is string {
  return typeof text === 'string' && NUMBER.test(text);
}

export function checkNumberText(text: unknown): string {
  if (isNumberText(text)) return text;
  const remedy = 'Give text such as -10.20 or 1e400.';
  throw new JsonError('syntax', `${excerpt(String(text))} is not a JSON number`, { remedy });
}

/** The significant digits of a finite double's shortest text. */
export function shortestDigits(double: number): string {
  return double.toExponential().replace(/^-|\.|e.*/g, '');
}
