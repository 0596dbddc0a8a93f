// The machine's jobs for selecting. They are right where no option can fail, or call a hook, while a value is read
// from its tokens: the machine has checked the text of a match before anything is made of it.

import { readTree } from '../../codec/read/read.js';
import { decodeUtf8 } from '../../text/encodings/utf8.js';
import { type PathSegment, toPointer } from '../../text/errors/pointer.js';
import type { Task } from '../../text/kernel/machine.js';
import * as Protocol from '../../text/kernel/protocol.js';
import type { Job, Pump } from '../../text/kernel/pump.js';
import { type Framing, needsPath, type Query, resultOf, WILDCARD } from '../select/query.js';

/** A longer value is read as it comes, which is slower but needs no copy of its text. */
const LONGEST_HELD = 1 << 26;

export const FRAMING_FLAGS: Readonly<Record<Framing, number>> = {
  document: 0,
  lines: Protocol.LINES,
  values: Protocol.SEQUENCE,
};

/** The task of finding a query's matches, with more `flags`. */
export function selectingTask({ plan, steps, framing }: Query, flags: number): Task {
  const { maxDepth, maxDigits } = plan.scanning;
  const repeats = (plan.options.duplicateKeys ?? 'last') === 'last' ? 0 : Protocol.REFUSES_REPEATS;
  return {
    flags: flags | repeats | FRAMING_FLAGS[framing] | Protocol.SELECTS | Protocol.HOLDS_MATCHES,
    maxDepth,
    maxDigits,
    steps: steps.map((step) => (step === WILDCARD ? undefined : step)),
  };
}

export function valuesJob(query: Query): Job<unknown> | undefined {
  const { plan, steps, framing } = query;
  const { numbers, parseInt, parseFloat, objectHook, pairsHook } = plan.options;
  if (numbers === 'strict' || parseInt || parseFloat || objectHook || pairsHook) return undefined;
  // A line that is wanted whole is cut out quickest by its line feed.
  if (framing === 'lines' && steps.length === 0) return undefined;
  if (plan.canHandOver && !needsPath(query)) return batchJob(query);
  // Later steps may fail, which in JSON Lines spoils a line and not the stream.
  return framing === 'lines' ? undefined : oneByOneJob(query);
}

/** The machine writes the matches as the elements of an array, and the built-in parses many at a time. */
function batchJob(query: Query): Job<unknown> {
  return {
    task: { ...selectingTask(query, Protocol.WRITES), before: ',' },
    longestHeld: LONGEST_HELD,
    fromOutput: (pieces) => readTree(`[${textOf(pieces).slice(1)}]`, query.plan).tree as unknown[],
  };
}

function oneByOneJob(query: Query): Job<unknown> {
  const atMatch = (pump: Pump<unknown>): (() => unknown) => {
    const path = query.steps.map((_, level): PathSegment => pump.machine.stepAt(level + 1));
    const [pieces, start] = pump.held();
    const text = textOf(pieces);
    return () => {
      const base = toPointer(path);
      const { tree, reader } = readTree(text, query.plan, base);
      return resultOf(query, tree, path.at(-1), { reader, base, text, start: () => start });
    };
  };
  return {
    task: selectingTask(query, Protocol.STOPS_AT_MATCHES),
    longestHeld: LONGEST_HELD,
    atStop: (reason, pump) => (reason === Protocol.AT_MATCH ? atMatch(pump) : undefined),
  };
}

export function textOf(pieces: readonly Uint8Array[]): string {
  return pieces.map(decodeUtf8).join('');
}
