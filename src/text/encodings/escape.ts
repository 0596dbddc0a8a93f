import { builtIn } from '../engine.js';
import * as Char from '../grammar/characters.js';
import { toAscii } from './ascii.js';

export interface Escaper {
  /** A string as a JSON literal. */
  quote(value: string): string;
  /** Adds the extra escapes to finished JSON, in which those characters can only stand inside strings. */
  escapeJson(json: string): string;
  /** Whether a string can go between quotes as it is. */
  isClean(value: string): boolean;
}

/** Up to this length a loop is done before a regular expression has started. */
const SHORT = 16;
const SLICE = 1 << 16;
const HTML = /[<>&\u2028\u2029]/g;
const HTML_ESCAPES: Record<string, string> = {
  '<': '\\u003c',
  '>': '\\u003e',
  '&': '\\u0026',
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

/** In slices, since `replace` keeps all the matches of one call, at many times the size of the text. */
function toHtmlSafe(json: string): string {
  let safe = '';
  for (let start = 0; start < json.length; start += SLICE)
    safe += json.slice(start, start + SLICE).replace(HTML, (character) => HTML_ESCAPES[character] as string);
  return safe;
}

function createEscaper(ascii: boolean, htmlSafe: boolean): Escaper {
  // Matching all of a clean string is quicker than searching it for what is not.
  const beyond = ascii ? '' : htmlSafe ? '\\x7f-\\u2027\\u202a-\\ud7ff' : '\\x7f-\\ud7ff\\ue000-\\uffff';
  const clean = new RegExp(`^[ !${htmlSafe ? "#-%'-;=?" : '#'}-[\\]-~${beyond}]*$`);
  const longestLoop = htmlSafe ? 0 : SHORT;
  const highest = ascii ? 0x7e : 0xd7ff;

  const isClean = (value: string): boolean => {
    if (value.length > longestLoop) return clean.test(value);
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code < Char.SPACE || code === Char.QUOTE || code === Char.BACKSLASH) return false;
      if (code > highest) return clean.test(value);
    }
    return true;
  };
  const escapeJson = (json: string): string => {
    const safe = htmlSafe ? toHtmlSafe(json) : json;
    return ascii && /[\x7f-\uffff]/.test(safe) ? toAscii(safe) : safe;
  };
  return {
    isClean,
    escapeJson,
    quote: (value) => (isClean(value) ? `"${value}"` : escapeJson(builtIn.stringify(value))),
  };
}

const escapers: Escaper[] = [];

export function escaperFor(ascii = false, htmlSafe = false): Escaper {
  const slot = Number(ascii) + 2 * Number(htmlSafe);
  escapers[slot] ??= createEscaper(ascii, htmlSafe);
  return escapers[slot];
}

/** A string as a JSON literal, with the built-in's escapes. */
export const quote: (value: string) => string = /* @__PURE__ */ (() => escaperFor().quote)();
