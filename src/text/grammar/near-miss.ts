/** Where a syntax error stands, as far as that tells its likely cause. */
export type Situation = 'start' | 'after-comma' | 'key' | 'after-document' | 'other';

const readWith = (syntax: string): string => `read with syntax: '${syntax}'.`;

/** Names the likely cause of a syntax error and its remedy, from the text that begins there. */
export function explainNearMiss(rest: string, situation: Situation): string | undefined {
  if (/^\/[/*]/.test(rest)) return `JSON has no comments: remove it, or ${readWith('jsonc')}`;
  if (situation === 'after-comma' && /^[\]}]/.test(rest)) {
    return `JSON allows no trailing comma: remove it, or ${readWith('jsonc')}`;
  }
  const isBetweenDocuments = situation === 'start' || situation === 'after-document';
  if (rest[0] === '\x1e' ? isBetweenDocuments : situation === 'after-document' && /^[[{"\dtfn-]/.test(rest)) {
    return 'If this is JSON Lines or a run of values, use parseLines or parseValues from jsonwright/stream.';
  }
  if (/^-?(NaN|Infinity)/.test(rest)) return `JSON has no NaN or Infinity: ${readWith('python')}`;
  if (/^(None|True|False|-?inf|nan)\b|^[bu]?'/.test(rest)) {
    const repr =
      'This looks like a Python repr (None, True, single quotes): write it with json.dumps, not str or print';
    return rest[0] === "'" ? `${repr}; for single quotes alone, ${readWith('json5')}` : `${repr}.`;
  }
  if (/^[‘-„]/.test(rest)) return 'These are curly quotes, as word processors type them: use straight ones (").';
  if (situation === 'start' && rest[0] === '<') {
    return 'This looks like an HTML or XML page, perhaps an error page: check the URL and the response status.';
  }
  if (rest.startsWith('```')) return 'Remove the Markdown fence around the JSON.';
  if (/^(undefined|object )/.test(rest)) return 'This looks like a value turned into text without stringify.';
  if (/^[\u00a0\u2000-\u200f\u2060\u3000\ufeff]/.test(rest)) return 'Remove this invisible character.';
  if (/^(ï»¿|ÿþ|\ufffd|\0)/.test(rest)) return 'The text was decoded with the wrong encoding: pass the bytes instead.';
  if (situation !== 'other' && situation !== 'start' && /^[\w$]+ *:/.test(rest)) {
    return `Put the key in double quotes, or ${readWith('json5')}`;
  }
  return undefined;
}

/** What stands at the start of `rest`, for a message. */
export function describeFound(rest: string): string {
  const word = /^-?\w{1,20}|^[!-~]/.exec(rest)?.[0];
  if (word) return word === "'" ? `"'"` : `'${word}'`;
  return `U+${rest.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}
