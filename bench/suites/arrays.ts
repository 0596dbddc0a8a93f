import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import * as devalue from 'devalue';
import { parse, stringify } from 'jsonwright';
import { NDArray } from 'jsonwright/arrays';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { numpy } from 'jsonwright/dialects/numpy';
import { plotly } from 'jsonwright/dialects/plotly';
import { tagged } from 'jsonwright/dialects/tagged';
import { type Contender, printTable, race, type Timing } from '../measure.ts';

const data = Float64Array.from({ length: 1_000_000 }, (_, index) => Math.sin(index) * 1000);
const bytes = Buffer.from(data.buffer);
const list = Array.from(data);

interface Form {
  write(): string;
  read(text: string): unknown;
}

const inDocument = (codec: Pick<typeof numpy, 'parse' | 'stringify'>, shape = [data.length]): Form => ({
  write: () => codec.stringify({ result: new NDArray(data, shape) }),
  read: (text) => (codec.parse(text) as { result: NDArray }).result.data,
});

const asLists = (shape: number[], numbers: 'exact' | 'double' = 'exact'): Form => ({
  write: () => stringify(new NDArray(data, shape)),
  read: (text) => NDArray.fromList(parse(text, { numbers }), 'float64').data,
});

const BASE64: Record<string, Form> = {
  "Node's base64": { write: () => bytes.toString('base64'), read: (text) => Buffer.from(text, 'base64') },
  'the same in quotes': {
    write: () => `"${bytes.toString('base64')}"`,
    read: (text) => Buffer.from(JSON.parse(text), 'base64'),
  },
  'jsonwright numpy': inDocument(numpy),
  'jsonwright json-numpy': inDocument(jsonNumpy),
  'jsonwright plotly': inDocument(plotly),
  'jsonwright tagged': inDocument(tagged),
  devalue: { write: () => devalue.stringify({ result: data }), read: (text) => devalue.parse(text).result },
};

const LISTS: Record<string, Form> = {
  'built-in': { write: () => JSON.stringify(list), read: JSON.parse },
  jsonwright: asLists([data.length]),
  "jsonwright, numbers: 'double'": asLists([data.length], 'double'),
  'jsonwright, 1000 rows': asLists([1000, 1000]),
  'jsonwright numpy': inDocument(numpy.extend({ form: 'list' })),
};

function isData(result: unknown): boolean {
  if (!ArrayBuffer.isView(result)) return isDeepStrictEqual(result, list);
  return bytes.equals(new Uint8Array(result.buffer, result.byteOffset, result.byteLength));
}

async function compare(title: string, forms: Record<string, Form>): Promise<void> {
  const entries = Object.entries(forms);
  const writers = entries.map(
    ([name, { write, read }]): Contender => ({ name, run: write, check: (text) => isData(read(text as string)) }),
  );
  const readers = entries.map(([name, { write, read }]): Contender => {
    // As it would come from a file: flat, and not the pieces that it was built from.
    const text = Buffer.from(write()).toString();
    return { name, run: () => read(text), check: isData };
  });
  // A text made by `+` is joined when it is first read, which for 10 MB costs more than base64 does.
  const unread = writers.map(
    ({ name, run, check }): Contender => ({ name, run: () => [run()], check: (box) => check((box as string[])[0]) }),
  );
  const rows = new Map<string, Timing[]>();
  rows.set('write', await race(unread));
  rows.set('write, and join the text', await race(writers));
  rows.set('read', await race(readers));
  printTable(title, rows);
}

await compare('a million float64, base64', BASE64);
await compare('a million float64, lists', LISTS);

console.log("\n| peak memory, in the array's bytes | write | read |\n| --- | --- | --- |");
const probe = fileURLToPath(new URL('../array-memory.js', import.meta.url));
for (const dialect of ['numpy', 'json-numpy', 'plotly', 'tagged']) {
  const peak = (verb: string): string =>
    execFileSync(process.execPath, ['--expose-gc', probe, dialect, verb], { encoding: 'utf8' }).trim();
  console.log(`| ${dialect} | ${peak('write')} | ${peak('read')} |`);
}
