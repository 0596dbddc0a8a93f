// A fast path for documents that are mostly arrays. Long payloads are cut out before the parser sees the text:
// it would copy and scan base64 that the strict decoder checks anyway, and weigh each digit of a list of floats.

import { parse } from '../../../index.js';
import { builtIn, type DialectCall, decodeTree, type Members, type Place } from '../../../kit/index.js';

const SHORTEST = 1 << 12;
const FLOAT_DTYPE = /^float(16|32|64)$/;

export interface PayloadForm {
  /** The member that holds base64, or lists. */
  readonly key: string;
  /** Whether `decode` is sure to take the object at this place for an array. By default, all with the key. */
  isArray?(place: Place, object: Members): boolean;
  decode(json: unknown): unknown;
}

function hasInfinity(list: unknown[]): boolean {
  if (Array.isArray(list[0])) return (list as unknown[][]).some(hasInfinity);
  return list.includes(Infinity) || list.includes(-Infinity);
}

/** Lists that are to be floats need no more than the nearest doubles. `undefined` where that may be wrong. */
function readFloats(text: string, { options }: DialectCall): unknown {
  if (options.numbers || options.limits?.digits !== undefined || text.includes('I')) return undefined;
  const lists = builtIn.parse(options.syntax === 'python' ? text.replaceAll('NaN', 'null') : text);
  return hasInfinity(lists) ? undefined : lists;
}

/** plotly.py and PHP escape every slash. */
function readString(text: string, start: number, end: number): string {
  const content = text.slice(start + 1, end - 1);
  return content.includes('\\') ? builtIn.parse(text.slice(start, end)) : content;
}

/** The text with `mark` and a count in the place of each long payload, and the payloads by those stand-ins. */
function cutOut(text: string, key: string, mark: string, call: DialectCall): [string, Map<unknown, unknown>] {
  const label = `"${key}":`;
  const payloads = new Map<unknown, unknown>();
  let rest = '';
  let copied = 0;
  for (let at = text.indexOf(label); at >= 0; at = text.indexOf(label, at)) {
    const start = at + label.length + (text[at + label.length] === ' ' ? 1 : 0);
    const quote = text.indexOf('"', start + 1);
    at = Math.max(quote, start);
    if (quote - start < SHORTEST) continue;
    const isFloats = text[start] === '[' && /^"dtype": ?"float/.test(text.slice(quote, quote + 20));
    const end = isFloats ? text.lastIndexOf(']', quote) + 1 : quote + 1;
    const payload = isFloats
      ? readFloats(text.slice(start, end), call)
      : text[start] === '"' && readString(text, start, end);
    if (!payload) continue;
    const standIn = mark + payloads.size;
    payloads.set(standIn, payload);
    rest += `${text.slice(copied, start)}"${standIn}"`;
    at = copied = end;
  }
  return [rest + text.slice(copied), payloads];
}

/** For a dialect's `read`. It gives `undefined` at any doubt or error, and the general path says what is wrong. */
export function readLongPayloads(text: string, call: DialectCall, root: Place, form: PayloadForm): unknown {
  if (text.length < SHORTEST) return undefined;
  const { key, isArray } = form;
  const { syntax = 'json', numbers = 'exact', limits = {} } = call.options;
  try {
    // Random, so that a document cannot forge a stand-in.
    const [rest, payloads] = cutOut(text, key, `${Math.random()}:`, call);
    if (payloads.size === 0) return undefined;
    const putBack = (object: Members, place: Place): Members => {
      const standIn = object[key];
      const payload = payloads.get(standIn);
      const isSure = typeof payload === 'string' || (payload && FLOAT_DTYPE.test(object.dtype as string));
      if (isSure && isArray?.(place, object) !== false && payloads.delete(standIn)) object[key] = payload;
      return object;
    };
    const json = decodeTree(parse(rest, { syntax, numbers, limits }), call, root, { object: putBack });
    // One that is left stood somewhere else, and nothing would check its text.
    return payloads.size === 0 ? form.decode(json) : undefined;
  } catch {
    return undefined;
  }
}
