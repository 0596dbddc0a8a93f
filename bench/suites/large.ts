// Whole processes on files: the command beside jq, and a document far past the longest string.

import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { recordsText } from '../documents.ts';
import { printTable, race } from '../measure.ts';

const CLI = fileURLToPath(new URL('../../dist/esm/cli.js', import.meta.url));
const RECORDS_ON_DISK = fileURLToPath(new URL('../records-on-disk.mjs', import.meta.url));
const MEGABYTES = process.env.MEGABYTES ?? '2000';

async function raceFormatters(folder: string): Promise<void> {
  const [input, output] = [join(folder, 'in.json'), join(folder, 'out.json')];
  const text = recordsText(520_000);
  writeFileSync(input, text);
  const expected = `${JSON.stringify(JSON.parse(text), null, 2)}\n`;
  const contender = (name: string, command: string, ...rest: string[]) => ({
    name,
    run() {
      const file = openSync(output, 'w');
      const { error } = spawnSync(command, [...rest, input], { stdio: ['ignore', file, 'inherit'] });
      closeSync(file);
      if (error) throw error;
    },
    check: () => readFileSync(output, 'utf8') === expected,
  });
  const timings = await race(
    [contender('jsonwright fmt', process.execPath, CLI, 'fmt'), contender('jq .', 'jq', '.')],
    3,
  );
  printTable('format', new Map([[`${Math.round(statSync(input).size / 1e6)} MB of records`, timings]]));
}

function measureMemory(folder: string): void {
  const file = join(folder, 'large.json');
  console.log('\n| record by record | size | time | peak resident memory |\n| --- | --- | --- | --- |');
  for (const action of ['write', 'read']) {
    const printed = execFileSync(process.execPath, [RECORDS_ON_DISK, action, file, MEGABYTES], { encoding: 'utf8' });
    const { seconds, peakMegabytes } = JSON.parse(printed);
    const size = (statSync(file).size / 1e9).toFixed(2);
    console.log(`| ${action} | ${size} GB | ${seconds.toFixed(1)} s | ${Math.round(peakMegabytes)} MB |`);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'jsonwright-'));
try {
  // First, while this process is small: a child's peak starts from what its parent held.
  measureMemory(folder);
  await raceFormatters(folder);
} finally {
  rmSync(folder, { recursive: true });
}
