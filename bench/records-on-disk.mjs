// node records-on-disk.mjs write|read FILE MEGABYTES
// Plain JavaScript in a process of its own, so that the peak memory it prints is the library's and Node's alone.

import { readChunks, writeJsonFile } from 'jsonwright/node';
import { parseStream } from 'jsonwright/stream';
import { peakBytes } from './peak-memory.js';

const [action, file, megabytes] = process.argv.slice(2);
const FIRST_ID = 2n ** 62n;
const NOTE = 'north river signal amber café ledger orbit quiet "quoted" meadow; '.repeat(2);
/** Each record takes more than 200 bytes. */
const count = Number(megabytes) * 5000;

async function* cursor() {
  for (let index = 0; index < count; index++) {
    yield { id: FIRST_ID + BigInt(index), price: index / 100, tags: ['a', 'b'], note: NOTE };
  }
}

const start = performance.now();
if (action === 'write') {
  await writeJsonFile(file, { rows: cursor() });
} else {
  let index = 0;
  for await (const { id, note } of parseStream(readChunks(file), { select: '/rows/*' })) {
    if (id !== FIRST_ID + BigInt(index++) || note !== NOTE) throw new Error(`Record ${index} is wrong`);
  }
  if (index !== count) throw new Error(`Read ${index} records of ${count}`);
}
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, peakMegabytes: peakBytes() / 1e6 }));
