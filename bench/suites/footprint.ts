// What the package costs besides time per call: bytes in a bundle, time to load, memory, and growth with size.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse, stringify } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { bundleSize } from '../../scripts/bundle-size.ts';
import { ENTRIES, ROOT } from '../../scripts/entries.ts';
import { loadDocuments, recordsText } from '../documents.ts';
import { race } from '../measure.ts';

const folder = mkdtempSync(join(tmpdir(), 'jsonwright-'));

/** What a program prints. It gets no environment, where Node would find certificates and options to load. */
function runNode(args: string[], cwd = ROOT): string {
  return execFileSync(process.execPath, args, { cwd, env: {}, encoding: 'utf8' });
}

console.log('\n| import | kB, minified and gzipped |\n| --- | --- |');
for (const names of ['*', '{ parse }', '{ stringify }']) {
  console.log(
    `| ${names === '*' ? 'all of `jsonwright`' : `\`${names}\``} | ${((await bundleSize(names)) / 1000).toFixed(1)} |`,
  );
}

for (const entry of Object.keys(ENTRIES).filter((name) => name !== 'index' && name !== 'node')) {
  console.log(`| \`jsonwright/${entry}\` | ${((await bundleSize('*', entry)) / 1000).toFixed(1)} |`);
}

// A package of one line shows what Node charges for any.
const packages = join(folder, 'node_modules');
mkdirSync(join(packages, 'one-line'), { recursive: true });
writeFileSync(join(packages, 'one-line/package.json'), '{ "type": "module", "exports": "./index.js" }');
writeFileSync(join(packages, 'one-line/index.js'), 'export const one = 1;');
for (const name of ['package.json', 'dist'])
  cpSync(join(ROOT, name), join(packages, 'jsonwright', name), { recursive: true });

console.log('\n| starting Node, ms | empty program | a package of one line adds | jsonwright adds |');
console.log('| --- | --- | --- | --- |');
for (const [how, extension] of [
  ['import', 'mjs'],
  ['require', 'cjs'],
]) {
  const programs = ['', 'one-line', 'jsonwright'].map((name) => {
    const file = `start-${name}.${extension}`;
    writeFileSync(join(folder, file), name && (how === 'import' ? `import '${name}';` : `require('${name}');`));
    return { name, run: () => runNode([file], folder), check: (output: unknown) => output === '' };
  });
  const [empty = NaN, ...loading] = (await race(programs, 101)).map(({ ms }) => ms);
  console.log(`| ${how} | ${empty.toFixed(1)} | ${loading.map((ms) => (ms - empty).toFixed(1)).join(' | ')} |`);
}

console.log('\n| peak memory, against the built-in | parse | stringify |\n| --- | --- | --- |');
for (const [label, text] of loadDocuments()) {
  if (text.length < 1000) continue;
  const file = join(folder, 'large.json');
  writeFileSync(file, `[${Array(Math.ceil(50e6 / text.length)).fill(text)}]`);
  const peak = (library: string, work: string): number =>
    Number(
      runNode([
        '--input-type=module',
        '-e',
        `import * as jsonwright from 'jsonwright'; import { readFileSync } from 'node:fs';
      import { peakBytes } from './bench/peak-memory.js';
      const { parse, stringify } = ${library}; const text = readFileSync(${JSON.stringify(file)}, 'utf8');
      ${work}; console.log(peakBytes());`,
      ]),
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
