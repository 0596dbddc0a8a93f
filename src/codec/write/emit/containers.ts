// The built-in rules for values that hold others.

import { encodeBase64 } from '../../../text/encodings/base64.js';
import { toBytes } from '../../../text/encodings/encoding.js';
import type { Escaper } from '../../../text/encodings/escape.js';
import { tagOf } from '../../../text/engine.js';
import { tooLong } from '../../../text/errors/error.js';
import { type Kind, kindOf } from '../../kinds.js';
import { errorMembers } from '../../members.js';
import type { Frame } from '../frame.js';
import type { WritePlan } from '../plan.js';
import { labelsAfter } from './keys.js';

/** Longer strings are streamed in pieces. A multiple of 3, so that pieces of base64 join up. */
export const PIECE_LENGTH = 3 << 14;
const LONGEST_STRING = 2 ** 29;

/** Sets a frame up to read its kind of container, and returns the opening character. */
export function prepare(frame: Frame, kind: Kind, plan: WritePlan, isOneString: boolean): string {
  const { container, isData, place } = frame;
  switch (kind) {
    case 'array':
    case 'typed-array': {
      const array = container as unknown[];
      const { length } = array;
      // Holes cost nothing to make but five characters each to write.
      if (isOneString && length > LONGEST_STRING / 5 && !(length >>> 1 in array)) throw tooLong(undefined, place.path);
      if (kind !== 'array')
        frame.floatWidth = /^Float64/.test(tagOf(array)) ? 64 : /^Float/.test(tagOf(array)) ? 32 : 0;
      if (length && length <= plan.layout.inlineLength && array.every(isScalar)) frame.spacing = plan.layout.inline;
      frame.feed = 'elements';
      return '[';
    }
    case 'set':
    case 'iterable':
      frame.feed = 'iterator';
      frame.iterator = (container as Iterable<unknown>)[Symbol.iterator]();
      return '[';
    case 'async-iterable':
      // The writer opens it, in the way that its driver chooses.
      frame.feed = 'async-iterator';
      return '[';
    case 'primitive':
    case 'array-buffer':
    case 'data-view':
      frame.feed = 'pieces';
      frame.iterator = piecesOf(toBytes(container) ?? (container as string), plan.escaper);
      return '"';
    case 'map':
    case 'error': {
      const map = kind === 'map' ? container : new Map(Object.entries(errorMembers(container as Error)));
      [frame.shape, frame.values] = plan.keys.ofMap(map as Map<unknown, unknown>, isData, place);
      break;
    }
    default:
      frame.shape = plan.keys.ofObject(container as object, isData);
  }
  frame.labels = labelsAfter(frame.spacing.beforeNext, frame.shape);
  frame.feed = 'members';
  return '{';
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null || kindOf(value) === 'json-number';
}

/** What stands between the quotes of a long string or of base64. */
function* piecesOf(value: string | Uint8Array, escaper: Escaper): Generator<string, void> {
  for (let start = 0, end = 0; start < value.length; start = end) {
    end = start + PIECE_LENGTH;
    if (typeof value !== 'string') {
      yield encodeBase64(value.subarray(start, end));
      continue;
    }
    // The halves of a surrogate pair would be escaped if they stood alone.
    if ((value.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield escaper.quote(value.slice(start, end)).slice(1, -1);
  }
}
