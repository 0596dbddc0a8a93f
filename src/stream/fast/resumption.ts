// Says where the machine has given up in a way that a scanner understands: as the start of a document that has the
// same open containers, keys and indices, and `null` for every value.

import { quote } from '../../text/encodings/escape.js';
import type { Machine } from '../../text/kernel/machine.js';
import * as Protocol from '../../text/kernel/protocol.js';
import type { Remainder } from '../../text/kernel/pump.js';
import type { Resumption } from '../read/stage.js';

type Parts = Resumption['parts'];

export function resumptionAt({ position, depth, expecting }: Remainder, machine: Machine): Resumption {
  const levels: Parts[] = [[{ text: depth === 0 && expecting === Protocol.SEPARATOR ? 'null' : '' }]];
  for (let level = 1; level <= depth; level++) {
    // An outer container, like one with an unfinished string, is just before a value.
    const state = level < depth ? Protocol.REST_OF_STRING : expecting;
    levels.push(
      machine.isArray(level)
        ? arrayParts(machine.stepAt(level) as number, state)
        : objectParts(machine.keysAt(level), state),
    );
  }
  return { position, parts: levels.flat(), isInString: expecting === Protocol.REST_OF_STRING };
}

function arrayParts(index: number, state: number): Parts {
  if (state === Protocol.SEPARATOR) return [{ text: '[null', skipped: index }];
  return index === 0 ? [{ text: '[' }] : [{ text: '[null', skipped: index - 1 }, { text: ',' }];
}

function objectParts(keys: readonly string[], state: number): Parts {
  const parts = keys.map((key, index) => ({ text: (index ? ':null,' : '{') + quote(key) }));
  if (state === Protocol.FIRST_KEY) return [{ text: '{' }];
  if (state === Protocol.COLON) return parts;
  if (state === Protocol.NEXT_KEY) return [...parts, { text: ':null,' }];
  return [...parts, { text: state === Protocol.SEPARATOR ? ':null' : ':' }];
}
