// What the package costs besides time per call: bytes in a bundle, time to load, memory, and growth with size.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse, stringify } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { build } from 'rolldown';
import { ROOT } from '../../scripts/entries.ts';
import { loadDocuments, recordsText } from '../documents.ts';
import { race } from '../measure.ts';

const folder = mkdtempSync(join(tmpdir(), 'jsonwright-'));

/** The median of the numbers that a program prints, each time in a new process. */
function medianOf(program: string, runs: number, type = 'module'): number {
  const run = (): number =>
    Number(execFileSync(process.execPath, [`--input-type=${type}`, '-e', program], { cwd: ROOT, encoding: 'utf8' }));
  return Array.from({ length: runs }, run).sort((a, b) => a - b)[runs >> 1] as number;
}

console.log('\n| import | kB, minified and gzipped |\n| --- | --- |');
for (const names of ['*', '{ parse }', '{ stringify }']) {
  const input = join(folder, 'entry.js');
  writeFileSync(input, `export ${names} from ${JSON.stringify(join(ROOT, 'dist/esm/index.js'))};`);
  const { output } = await build({ input, write: false, output: { minify: true } });
  console.log(
    `| ${names === '*' ? 'everything' : `\`${names}\``} | ${(gzipSync(output[0].code, { level: 9 }).length / 1000).toFixed(1)} |`,
  );
}

console.log('\n| loading the root entry | ms |\n| --- | --- |');
// An empty module first: the loader's own start is no cost of ours.
writeFileSync(join(folder, 'empty.mjs'), '');
writeFileSync(join(folder, 'empty.cjs'), '');
for (const [how, type, load, empty] of [
  ['import', 'module', 'await import', 'empty.mjs'],
  ['require', 'commonjs', 'require', 'empty.cjs'],
] as const) {
  const program = `${load}(${JSON.stringify(join(folder, empty))}); const start = performance.now(); ${load}('jsonwright'); console.log(performance.now() - start);`;
  console.log(`| ${how} | ${medianOf(program, 21, type).toFixed(1)} |`);
}

console.log('\n| peak memory, against the built-in | parse | stringify |\n| --- | --- | --- |');
for (const [label, text] of loadDocuments()) {
  if (text.length < 1000) continue;
  const file = join(folder, 'large.json');
  writeFileSync(file, `[${Array(Math.ceil(50e6 / text.length)).fill(text)}]`);
  const peak = (library: string, work: string): number =>
    medianOf(
      `import * as jsonwright from 'jsonwright'; import { readFileSync } from 'node:fs';
      import { peakBytes } from './bench/peak-memory.js';
      const { parse, stringify } = ${library}; const text = readFileSync(${JSON.stringify(file)}, 'utf8');
      ${work}; console.log(peakBytes());`,
      1,
    );
  const ratios = ['parse(text)', 'Number(stringify(parse(text)))'].map((work) =>
    (peak('jsonwright', work) / peak('JSON', work)).toFixed(2),
  );
  console.log(`| ${label} | ${ratios.join(' | ')} |`);
}

console.log('\n| time for 100,000 records against 10,000 | parse | stringify |\n| --- | --- | --- |');
const texts = [10_000, 100_000].map((count) => Buffer.from(recordsText(count, true)).toString());
for (const [label, codec] of Object.entries({ 'built-in': JSON, jsonwright: { parse, stringify }, tagged })) {
  const values = texts.map((text) => (codec === JSON ? JSON.parse(text) : parse(text)) as unknown);
  const written = values.map((value) => Buffer.from(codec.stringify(value)).toString());
  const growth = async (
    run: (index: number) => unknown,
    check: (result: unknown, index: number) => boolean,
  ): Promise<string> => {
    const [small, large] = await race(
      [0, 1].map((index) => ({
        name: `jsonwright ${index}`,
        run: () => run(index),
        check: (result) => check(result, index),
      })),
      5,
    );
    return ((large?.ms ?? NaN) / (small?.ms ?? NaN)).toFixed(1);
  };
  const reading = await growth(
    (index) => codec.parse(written[index] as string),
    (value, index) => codec.stringify(value) === written[index],
  );
  const writing = await growth(
    (index) => codec.stringify(values[index]),
    (text, index) => text === written[index],
  );
  console.log(`| ${label} | ${reading} | ${writing} |`);
}

rmSync(folder, { recursive: true });
