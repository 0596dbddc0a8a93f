import { isDeepStrictEqual } from 'node:util';
import { parse as river } from 'jsonriver';
import { createPartialParser, parsePartial } from 'jsonwright/stream';
import { parse as partialJson } from 'partial-json';
import { recordsText } from '../documents.ts';
import { type Contender, printTable, race, type Timing } from '../measure.ts';

const PIECE_LENGTH = 16;

/** A model's answer: a few sections of long prose. */
function proseText(length: number): string {
  const sentence = 'The café by the river opens at nine, and "quiet hours" last until noon.\n';
  const section = { title: 'Opening hours', body: sentence.repeat(130) };
  return JSON.stringify({ sections: Array(Math.ceil(length / 10_000)).fill(section) });
}

function piecesOf(text: string): string[] {
  const length = Math.ceil(text.length / PIECE_LENGTH);
  const cut = (index: number): string => text.slice(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH);
  // Through bytes, so that each piece is a string of its own, as it is when it comes from a socket.
  return Array.from({ length }, (_, index) => Buffer.from(cut(index)).toString());
}

async function* arriving(pieces: readonly string[]): AsyncGenerator<string> {
  for (const piece of pieces) yield piece;
}

async function lastOf(values: AsyncIterable<unknown>): Promise<unknown> {
  let last: unknown;
  for await (last of values);
  return last;
}

function pushAll(pieces: readonly string[], looks: boolean): unknown {
  const parser = createPartialParser();
  for (const piece of pieces) {
    parser.push(piece);
    if (looks) parser.value;
  }
  return parser.end();
}

function parseEachPrefix(pieces: readonly string[]): unknown {
  let text = '';
  let value: unknown;
  for (const piece of pieces) {
    text += piece;
    value = partialJson(text);
  }
  return value;
}

/** The same records in lists of 50, so that no open array is long. */
function pagedText(count: number): string {
  const records: unknown[] = JSON.parse(recordsText(count));
  return JSON.stringify(Array.from({ length: count / 50 }, (_, page) => records.slice(page * 50, page * 50 + 50)));
}

// jsonriver changes one value in place, and gives it after each chunk. `parsePartial` gives a snapshot that never
// changes after each chunk, from the same async source; only in the row of one array does it join chunks, past the first
// thousand records. `push` has no async source: alone it makes no snapshot, and with `value` it makes one for each chunk.
const rows = new Map<string, Timing[]>();
for (const [label, text] of [
  ['records in one array, 1 MB', recordsText(5000)],
  ['records in lists of 50, 1 MB', pagedText(5000)],
  ['prose, 1 MB', proseText(1e6)],
  ['records, 10 kB', recordsText(50)],
] as const) {
  const pieces = piecesOf(text);
  const expected = JSON.parse(text);
  const runs: [string, Contender['run']][] = [
    ['jsonriver', () => lastOf(river(arriving(pieces)))],
    ['jsonwright parsePartial', () => lastOf(parsePartial(arriving(pieces)))],
    ['jsonwright push, no snapshots', () => pushAll(pieces, false)],
    ['jsonwright push, a snapshot for each', () => pushAll(pieces, true)],
  ];
  if (text.length < 1e5) runs.push(['partial-json', () => parseEachPrefix(pieces)]);
  const check = (value: unknown): boolean => isDeepStrictEqual(value, expected);
  rows.set(label, await race(runs.map(([name, run]) => ({ name, run, check }))));
}
printTable(`pieces of ${PIECE_LENGTH} characters`, rows);
