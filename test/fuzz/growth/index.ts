// Work and memory must follow the input or the limit: hostile documents for every reader, alone and under a model.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'rolldown';
import { ENTRIES, ROOT } from '../../../scripts/entries.js';
import type { Case } from './cases.js';

export interface Search {
  /** The seeds from `first` up to `end`, for as long as `seconds` of processor time last. */
  readonly first: number;
  readonly end?: number;
  readonly seconds?: number;
  readonly isLong?: boolean;
  onFinding(report: string): void;
}

/** How often each reader gave a value, and each kind of error. */
export type Tally = Record<string, Record<string, number>>;

/** The source as one program, so that it needs no build and starts quickly after a crash. */
async function bundleTrial(folder: string): Promise<string> {
  const readers = Object.keys(ENTRIES).flatMap((entry) => {
    const name = /^(?:dialects\/|(?=transformer))(.*)/.exec(entry)?.[1];
    const exported = name?.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return name ? `'${name}': (await import('jsonwright/${entry}')).${exported}` : [];
  });
  const input = join(folder, 'main.js');
  const trial = JSON.stringify(join(ROOT, 'test/fuzz/growth/trial.ts'));
  writeFileSync(input, `import { tryCases } from ${trial}; tryCases({ ${readers.join()} });`);
  const resolveId = (id) => ENTRIES[id === 'jsonwright' ? 'index' : id.split('jsonwright/')[1]];
  const output = { dir: join(folder, 'out'), entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({ input, output, platform: 'node', logLevel: 'silent', plugins: [{ name: 'source', resolveId }] });
  return join(output.dir, 'main.mjs');
}

function describe({ seed, reader, options, schema, recipe }: Case, fault: string): string {
  const model = schema ? `, under a model of ${schema.join(' > ')}` : '';
  return `Seed ${seed}: ${reader} with ${JSON.stringify(options)}${model}\n  ${recipe}\n  ${fault}`;
}

/** Goes on after a case that hangs or runs out of memory. */
export async function searchGrowth({ first, end = 2 ** 31, seconds = 1e6, isLong = false, onFinding }: Search) {
  const folder = mkdtempSync(join(tmpdir(), 'jsonwright-'));
  const tally: Tally = {};
  let [seed, left] = [first, seconds];
  try {
    const flags = ['--max-old-space-size=512', '--single-threaded-gc', '--expose-gc', await bundleTrial(folder)];
    while (seed < end && left > 0) {
      const task = JSON.stringify({ first: seed, end, isLong, seconds: Math.min(left, 30) });
      const child = spawnSync(process.execPath, [...flags, task], { encoding: 'utf8', maxBuffer: 2 ** 30 });
      const lines = child.stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
      const isUnfinished = lines.at(-1)?.begun;
      if (child.status !== 0 && !isUnfinished) throw new Error(`The search itself failed: ${child.stderr}`);
      if (!lines.length) break;
      left -= lines.at(-1).spent / 1000;
      const crash = /FATAL.*|Fatal.*/.exec(child.stderr)?.[0] ?? child.stderr;
      if (isUnfinished) lines.push({ outcome: 'crash', fault: crash || 'it did not end' });
      for (let at = 0; at < lines.length; at += 2) {
        const [{ begun }, { outcome, fault }] = lines.slice(at, at + 2);
        tally[begun.reader] ??= {};
        tally[begun.reader][outcome] = (tally[begun.reader][outcome] ?? 0) + 1;
        if (fault) onFinding(describe(begun, fault));
        seed = begun.seed + 1;
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return tally;
}
