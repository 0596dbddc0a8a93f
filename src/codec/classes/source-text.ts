// What the source text of a class tells about where it keeps its state. These are signs, not proofs.

/** Code that reads a private field, a computed key, a WeakMap or the engine's own state. */
export const READS_HIDDEN = /\.#[\w$]+(?![\w$(])|\[native code]|this\[|\.get\(this\)|\(this(\)\.|\s*,)|,\s*this\)/;
/** A getter that fills a cache, counts, takes from a list or draws lots. Looking at it would change it, or prove nothing. */
export const HAS_EFFECTS =
  /this[\w$.#]+\s*(\+\+|--|[-+|?]*=[^=])|(\+\+|--)this|(set|defineProperty)\(this\s*,|\.(pop|shift|random\w*)\(/i;
/** A method that is a getter in all but name. */
export const ONLY_RETURNS = /^[\w$]+\(\)\s*\{\s*return[\s[.]*this[.#\w$[\]]+;?\s*\}$/;
/** What may be a compiler's way to add a private field, once a minifier has taken its name. */
export const MINIFIED_HELPER = /[{;,][\w$]{1,2}\(this,[\w$]+[,)]/;

const COMMENT_OR_STRING = /\s\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
/** A private field, a WeakMap, or what a compiler makes of a private field for older engines. */
const STORE = /\.(#[\w$]+)(?![\w$(])|\b([\w$]+)\.set\(this\s*,|private\w*\(this,\s*([\w$]+)/gi;
/** These set a public field, or are a compiler's record of private methods. */
const NO_STORE = /^(Reflect|_)$|_(instances|brand)$/;
/** A getter that assigns one of these makes room for state, and fills no cache. */
const EMPTY = '\\s*(\\[]|{}|0\\b|new (Map|Set)\\b)';

const known = new WeakMap<object, string>();

/** The source of a function without its comments and strings; `''` for any other value. */
export function codeOf(value: unknown): string {
  if (typeof value !== 'function') return '';
  if (!known.has(value)) known.set(value, Function.prototype.toString.call(value).replace(COMMENT_OR_STRING, ''));
  return known.get(value) as string;
}

/** Whether a class is the engine's, or has a private store that is not static, an accessor or a cache of its `getters`. */
export function hasPrivateState(code: string, getters: string): boolean {
  if (/^function \w+\(\) \{\s*\[native code]/.test(code)) return true;
  const names = new Set(Array.from(code.matchAll(STORE), (match) => (match[1] ?? match[2] ?? match[3]) as string));
  return [...names].some((name) => {
    const word = `${name[0] === '#' ? '' : '\\b'}${name.replaceAll('$', '\\$')}(?![\\w$])`;
    const isNoField = name[0] === '#' ? new RegExp(`\\b(static|get|set)\\s*${word}`).test(code) : NO_STORE.test(name);
    const filling = new RegExp(`${word}(\\s*[?|]*=(?!=|${EMPTY})|\\.set\\(this)|Set\\(this,\\s*${word}`);
    return !isNoField && !filling.test(getters);
  });
}

/** Whether a function is written inside the constructor of a class, after a parameter or a variable. */
export function closesOverState(functionCode: string, classCode: string): boolean {
  const before = classCode.slice(0, Math.max(0, classCode.indexOf(functionCode)));
  return /(\bconstructor|^function[^(]*)\s*\((\s*[^)\s]|[\s\S]*\b(let|const|var)\b)/.test(before);
}
