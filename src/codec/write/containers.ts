// The built-in rules for values that hold others.

import { toBytes } from '../../text/encodings/encoding.js';
import { tagOf } from '../../text/engine.js';
import { tooLong } from '../../text/errors/error.js';
import { type Kind, kindOf } from '../kinds.js';
import { errorMembers } from '../members.js';
import { ASYNC_ITERATOR, ELEMENTS, type Frame, ITERATOR, MEMBERS, PIECES } from './frame.js';
import { piecesOf } from './pieces.js';
import type { WritePlan } from './plan.js';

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
      frame.feed = ELEMENTS;
      return '[';
    }
    case 'set':
    case 'iterable':
      frame.feed = ITERATOR;
      frame.iterator = (container as Iterable<unknown>)[Symbol.iterator]();
      return '[';
    case 'async-iterable':
      // The writer opens it, in the way that its driver chooses.
      frame.feed = ASYNC_ITERATOR;
      return '[';
    case 'primitive':
    case 'array-buffer':
    case 'data-view':
      frame.feed = PIECES;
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
  frame.feed = MEMBERS;
  return '{';
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value === null || kindOf(value) === 'json-number';
}
