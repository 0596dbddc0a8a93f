import * as Char from './characters.js';

export interface Escaper {
  /** A string as a JSON literal. */
  quote(value: string): string;
  /** Adds the extra escapes to finished JSON, in which those characters can only stand inside strings. */
  escapeJson(json: string): string;
  /** Whether a string can go between quotes as it is. */
  isClean(value: string): boolean;
}

const ALWAYS = '"\\\\\\0-\\x1f\\ud800-\\udfff';
const HTML = '<>&\\u2028\\u2029';
const PAST_ASCII = '\\x7f-\\uffff';
/** Up to this length a loop is done before a regular expression has started. */
const SHORT = 12;

const sequences: (string | undefined)[] = [];

function escapeRun(run: string): string {
  // At full length from the start, the table stays a plain array and not a dictionary.
  sequences.length = 0x10000;
  let escaped = '';
  for (let index = 0; index < run.length; index++) {
    const code = run.charCodeAt(index);
    sequences[code] ??= `\\u${code.toString(16).padStart(4, '0')}`;
    escaped += sequences[code];
  }
  return escaped;
}

function createEscaper(extra: string): Escaper {
  const special = new RegExp(`[${ALWAYS}${extra}]`);
  const extraRuns = new RegExp(`[${extra}]+`, 'g');
  const loopLimit = extra.includes(HTML) ? 0 : SHORT;
  const escapeJson = (json: string): string => (extra ? json.replace(extraRuns, escapeRun) : json);
  const isClean = (value: string): boolean => {
    if (value.length > loopLimit) return !special.test(value);
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code > 126) return !special.test(value);
      if (code < Char.SPACE || code === Char.QUOTE || code === Char.BACKSLASH) return false;
    }
    return true;
  };
  return { isClean, escapeJson, quote: (value) => (isClean(value) ? `"${value}"` : escapeJson(JSON.stringify(value))) };
}

const escapers: Escaper[] = [];

export function escaperFor(ascii = false, htmlSafe = false): Escaper {
  const slot = Number(ascii) + 2 * Number(htmlSafe);
  escapers[slot] ??= createEscaper((ascii ? PAST_ASCII : '') + (htmlSafe ? HTML : ''));
  return escapers[slot];
}
