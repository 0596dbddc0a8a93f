// node --expose-gc array-memory.js DIALECT write|read
// Prints the most memory that one call on a million float64 needs, with its input and its result, as a multiple of
// the array's bytes. A peak never falls, so each measurement needs a process of its own.

import { NDArray } from 'jsonwright/arrays';
import { peakBytes } from './peak-memory.js';

const [dialect, verb] = process.argv.slice(2);
const codec = (await import(`jsonwright/dialects/${dialect}`))[dialect.replace('-n', 'N')];
const arrayOf = (length) => new NDArray(new Float64Array(length).fill(Math.PI));
const LENGTH = 1_000_000;

codec.parse(codec.stringify(arrayOf(2000)));
globalThis.gc();
const before = process.memoryUsage.rss();

if (verb === 'write') {
  // Reading the text makes the engine join its pieces.
  Number(codec.stringify(arrayOf(LENGTH)));
} else {
  // Built from one repeated piece, so that making the input has no peak of its own.
  const [head, tail] = codec
    .stringify(arrayOf(3000))
    .replace('3000', LENGTH + 2)
    .split(/[\w+/]{100,}/);
  const piece = Buffer.from(arrayOf(3).toBytes()).toString('base64');
  codec.parse(head + piece.repeat((LENGTH + 2) / 3) + tail);
}
console.log(((peakBytes() - before) / (8 * LENGTH)).toFixed(1));
