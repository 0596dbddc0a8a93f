import { Decimal } from './decimal.js';

const decimal = new Decimal();

/** The double for the JSON number between `start` and `end` if `String` of it has the same decimal value, else NaN. */
export function exactDouble(text: string, start: number, end: number): number {
  decimal.scan(text, start);
  return decimal.exactDouble(text, start, end);
}
