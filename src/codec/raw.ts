import { decodeInput, type Input } from '../text/encodings/encoding.js';
import { Scanner } from '../text/grammar/scanner.js';
import * as Token from '../text/grammar/token.js';

export const RAW_BRAND: unique symbol = /* @__PURE__ */ Symbol.for('jsonwright.raw');

/** Checked JSON text. */
export interface RawJson {
  /** The text. */
  readonly rawJSON: string;
}

/**
 * JSON text to be written as it is. It is checked here, once.
 *
 * @example stringify({ cached: raw('{"a": 1.0}') }) // {"cached":{"a": 1.0}}
 */
export function raw(json: Input): RawJson {
  const text = decodeInput(json);
  const scanner = new Scanner({}, text);
  while (scanner.next() !== Token.END);
  return Object.freeze(Object.assign(Object.create(rawPrototype), { rawJSON: text }));
}

const rawPrototype = /* @__PURE__ */ Object.fromEntries([[RAW_BRAND, true]]);
