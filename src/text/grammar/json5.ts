// What JSON5 adds to the spelling of tokens. Their order is the scanner's business.

export const JSON5_SPACE = /[\s\ufeff]/;
export const JSON5_NUMBER =
  /^[+-]?(?:0[xX][\da-fA-F]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|Infinity)$/;
/** As far as a number or bare key could reach; what it takes in is checked afterwards. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the record separator ends a word
export const JSON5_WORD = /[^\s\x1e,:[\]{}"'/]*/y;
export const JSON5_ESCAPE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|0(?!\d)|\r\n|[^ux\d])/y;

const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };

let notInName: RegExp | undefined;

export function isJson5Name(word: string): boolean {
  // A search for one wrong character, since matching all the right ones overflows the stack on a long word.
  // biome-ignore lint/complexity/useRegexLiterals: for a literal, the engine loads its Unicode tables at every start
  notInName ??= new RegExp('^(?![\\p{ID_Start}$_])|[^\\p{ID_Continue}$\\u200c\\u200d]', 'u');
  return !/\\(?!u[\da-fA-F]{4})/.test(word) && !notInName.test(unescapeJson5(word));
}

/** A thousand escapes at a time: one `replace` would keep millions of matches in memory. */
export function unescapeJson5(body: string): string {
  return body.replace(/(?:\\(?:\r\n|.)[^\\]*){1,999}/gs, (part) =>
    part.replace(/\\(u.{4}|x..|\r\n|.)/gs, (_, sequence: string) => {
      if (/^[ux]/.test(sequence)) return String.fromCharCode(Number.parseInt(sequence.slice(1), 16));
      return /[\n\r\u2028\u2029]/.test(sequence) ? '' : (ESCAPED[sequence] ?? sequence);
    }),
  );
}

/** The same value in JSON's spelling, with the same digits where JSON has them. */
export function respellJson5Number(literal: string, asDouble?: boolean): string {
  const magnitude = literal.replace(/^[+-]/, '');
  const sign = literal[0] === '-' && magnitude !== 'NaN' ? '-' : '';
  if (/^0x/i.test(magnitude)) return sign + (asDouble && Number(magnitude) === Infinity ? '1e999' : BigInt(magnitude));
  return sign + magnitude.replace(/^\./, '0.').replace(/\.(?!\d)/, '.0');
}
