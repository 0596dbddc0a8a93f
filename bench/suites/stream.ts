import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { isDeepStrictEqual } from 'node:util';
import { stringifyChunked } from '@discoveryjs/json-ext';
import { JSONParser } from '@streamparser/json';
import { parse, stringify } from 'jsonwright';
import { parseLines, parseStream, stringifyChunks, stringifyStream } from 'jsonwright/stream';
import chain from 'stream-chain';
import { parser } from 'stream-json';
import { pick } from 'stream-json/filters/pick.js';
import { streamArray } from 'stream-json/streamers/stream-array.js';
import { loadDocuments, recordsText } from '../documents.ts';
import { type Contender, printTable, race, type Timing } from '../measure.ts';

/** As a file stream gives them. */
const CHUNK_SIZE = 1 << 16;

type Take = (record: unknown) => void;

function chunksOf(bytes: Buffer): Buffer[] {
  const count = Math.ceil(bytes.length / CHUNK_SIZE);
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * CHUNK_SIZE, (index + 1) * CHUNK_SIZE));
}

/** Each reader hands its records to a function. When timed that drops them, as a user of streams would. */
function readers(expected: unknown, entries: Record<string, (take: Take) => unknown>): Contender[] {
  return Object.entries(entries).map(([name, read]) => ({
    name,
    run: () => read(() => {}),
    async check() {
      const records: unknown[] = [];
      await read((record) => records.push(record));
      return isDeepStrictEqual(records, expected);
    },
  }));
}

function selectors(text: string, key: string): Contender[] {
  const bytes = Buffer.from(text);
  const chunks = chunksOf(bytes);
  return readers((parse(text) as Record<string, unknown>)[key], {
    'built-in, whole text': (take) => JSON.parse(text)[key].forEach(take),
    // The streams start from bytes too.
    'built-in, from bytes': (take) => JSON.parse(bytes.toString())[key].forEach(take),
    async jsonwright(take) {
      for await (const record of parseStream(chunks, { select: `/${key}/*` })) take(record);
    },
    '@streamparser/json'(take) {
      const reader = new JSONParser({ paths: [`$.${key}.*`], keepStack: false });
      reader.onValue = ({ value }) => take(value);
      for (const chunk of chunks) reader.write(chunk);
    },
    'stream-json'(take) {
      const stream = chain([
        Readable.from(chunks),
        parser({ streamValues: false }),
        pick({ filter: key }),
        streamArray(),
      ]);
      return finished(
        stream.on('data', ({ value }) => take(value)),
        { writable: false },
      );
    },
  });
}

function lineReaders(text: string): Contender[] {
  const records = parse(text) as unknown[];
  const lines = Buffer.from(records.map((record) => stringify(record)).join('\n'));
  const whole = lines.toString();
  return readers(records, {
    'built-in, whole text'(take) {
      for (const line of whole.split('\n')) take(JSON.parse(line));
    },
    async jsonwright(take) {
      for await (const record of parseLines(chunksOf(lines))) take(record);
    },
  });
}

function writers(value: unknown): Contender[] {
  const expected = JSON.stringify(value);
  const entries: Record<string, () => Iterable<string> | AsyncIterable<string>> = {
    'built-in, whole text': () => [JSON.stringify(value)],
    'jsonwright stringifyChunks': () => stringifyChunks(value),
    'jsonwright stringifyStream': () => stringifyStream(value),
    'json-ext': () => stringifyChunked(value),
  };
  const drain = async (chunks: Iterable<string> | AsyncIterable<string>, take: (bytes: Buffer) => void) => {
    for await (const chunk of chunks) take(Buffer.from(chunk));
  };
  return Object.entries(entries).map(([name, write]) => ({
    name,
    run: () => drain(write(), () => {}),
    async check() {
      const parts: Buffer[] = [];
      await drain(write(), (bytes) => parts.push(bytes));
      return Buffer.concat(parts).toString() === expected;
    },
  }));
}

/** The key of a document's longest array of several elements, if it has one at the top. */
function keyOfRecords(text: string): string | undefined {
  const arrays = Object.entries(JSON.parse(text)).filter(([, value]) => Array.isArray(value) && value.length > 9);
  return arrays.sort(([, a], [, b]) => JSON.stringify(b).length - JSON.stringify(a).length)[0]?.[0];
}

const documents = [...loadDocuments()]
  .filter(([label]) => !label.startsWith('message'))
  .map(([label, text]) => [label, text.startsWith('[') ? Buffer.from(`{"rows":${text}}`).toString() : text] as const);

const selecting = new Map<string, Timing[]>();
const writing = new Map<string, Timing[]>();
for (const [label, text] of documents) {
  const key = keyOfRecords(text);
  if (key) selecting.set(label, await race(selectors(text, key)));
  writing.set(label, await race(writers(JSON.parse(text))));
}
printTable('select records', selecting);
printTable('write in chunks', writing);
printTable('read JSON Lines', new Map([['records', await race(lineReaders(recordsText(5000)))]]));
