import * as Char from './characters.js';

export interface Escaper {
  /** A string as a JSON literal. */
  quote(value: string): string;
  /** Adds the extra escapes to finished JSON, in which those characters can only stand inside strings. */
  escapeJson(json: string): string;
  /** Whether a string can go between quotes as it is. */
  isClean(value: string): boolean;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON escapes
const SPECIAL = /["\\\0-\x1f\ud800-\udfff]/;
/** Up to this length a loop is done before a regular expression has started. */
const SHORT = 16;

function isClean(value: string): boolean {
  if (value.length > SHORT) return !SPECIAL.test(value);
  for (let index = 0; index < value.length; index++) {
    const code = value.charCodeAt(index);
    if (code < Char.SPACE || code === Char.QUOTE || code === Char.BACKSLASH) return false;
    if (code >= 0xd800 && code <= 0xdfff) return false;
  }
  return true;
}

/** A string as a JSON literal, with the built-in's escapes. */
export function quote(value: string): string {
  return isClean(value) ? `"${value}"` : JSON.stringify(value);
}

const sequences: (string | undefined)[] = [];

function escapeRun(run: string): string {
  let escaped = '';
  for (let index = 0; index < run.length; index++) {
    const code = run.charCodeAt(index);
    sequences[code] ??= `\\u${code.toString(16).padStart(4, '0')}`;
    escaped += sequences[code];
  }
  return escaped;
}

function createEscaper(extra: string): Escaper {
  // At full length from the start, the table stays a plain array and not a dictionary.
  sequences.length = 0x10000;
  const special = new RegExp(SPECIAL.source.replace(']', `${extra}]`));
  const extraRuns = new RegExp(`[${extra}]+`, 'g');
  const escapeJson = (json: string): string => json.replace(extraRuns, escapeRun);
  return {
    escapeJson,
    isClean: (value) => !special.test(value),
    quote: (value) => (special.test(value) ? escapeJson(JSON.stringify(value)) : `"${value}"`),
  };
}

const escapers: Escaper[] = [{ quote, isClean, escapeJson: (json) => json }];

export function escaperFor(ascii = false, htmlSafe = false): Escaper {
  const slot = Number(ascii) + 2 * Number(htmlSafe);
  escapers[slot] ??= createEscaper((ascii ? '\\x7f-\\uffff' : '') + (htmlSafe ? '<>&\\u2028\\u2029' : ''));
  return escapers[slot];
}
