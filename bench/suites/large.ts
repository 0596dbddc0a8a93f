// Whole processes on files: the command beside jq and its kin, and a document far past the longest string.

import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { recordsText } from '../documents.ts';
import { type Contender, printTable, race, type Timing } from '../measure.ts';

const CLI = fileURLToPath(new URL('../../dist/esm/cli.js', import.meta.url));
const RECORDS_ON_DISK = fileURLToPath(new URL('../records-on-disk.mjs', import.meta.url));
const MEGABYTES = process.env.MEGABYTES ?? '2000';

/** Each takes jq's flags and filters. */
const PEERS = ['jq', 'gojq', 'jaq', 'qj'];
const RECORDS = Number(process.env.RECORDS ?? 520_000);
/** In the rest of the environment Node may find certificates and options, which take longer to load than the command. */
const env = { PATH: process.env.PATH };

interface Job {
  readonly name: string;
  readonly file: string;
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
  readonly expected: string;
}

/** The peers that are on the PATH, by their name and version. */
function findPeers(): Map<string, string> {
  const found = new Map<string, string>();
  for (const peer of PEERS) {
    const { stdout, error } = spawnSync(peer, ['--version'], { encoding: 'utf8' });
    if (error) console.log(`${peer} is not on the PATH.`);
    else found.set(`${peer} ${/\d[\d.]*/.exec(stdout)?.[0]}`, peer);
  }
  return found;
}

function createJobs(folder: string): Job[] {
  const [document, lines] = [join(folder, 'in.json'), join(folder, 'in.jsonl')];
  const records: { id: unknown }[] = JSON.parse(recordsText(RECORDS));
  const asLines = (values: unknown[]): string => values.map((value) => `${JSON.stringify(value)}\n`).join('');
  const [compact, each, ids] = [asLines([records]), asLines(records), asLines(records.map(({ id }) => id))];
  writeFileSync(document, compact);
  writeFileSync(lines, each);
  const job = (name: string, file: string, ours: string, theirs: string, expected: string): Job => {
    return { name, file, ours: ours.split(' '), theirs: theirs.split(' '), expected };
  };
  return [
    job('fmt', document, 'fmt', '.', `${JSON.stringify(records, null, 2)}\n`),
    job('check', document, 'check', 'empty', ''),
    job('get', document, 'get /*/id', '.[].id', ids),
    job('convert to JSON Lines', document, 'convert --to jsonl', '-c .[]', each),
    job('convert from JSON Lines', lines, 'convert', '-c -s .', compact),
    job('get on JSON Lines', lines, 'get /id', '.id', ids),
  ];
}

async function raceCommands(folder: string): Promise<void> {
  const output = join(folder, 'out');
  const peers = findPeers();
  const jobs = createJobs(folder);
  const rows = new Map<string, Timing[]>();
  for (const { name, file, ours, theirs, expected } of jobs) {
    const contender = (label: string, command: string, words: readonly string[]): Contender => ({
      name: label,
      run() {
        const descriptor = openSync(output, 'w');
        const { status } = spawnSync(command, [...words, file], { stdio: ['ignore', descriptor, 'inherit'], env });
        closeSync(descriptor);
        if (status !== 0) throw new Error(`${label} failed`);
      },
      check: () => readFileSync(output, 'utf8') === expected,
    });
    const others = [...peers].map(([label, peer]) => contender(label, peer, theirs));
    rows.set(name, await race([contender('jsonwright', process.execPath, [CLI, ...ours]), ...others], 3));
  }
  printTable(`the command on ${Math.round(statSync(jobs[0]?.file as string).size / 1e6)} MB of records`, rows);
  console.log('\n* Its output differs from ours in the order of keys or the spelling of numbers or strings.');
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
  await raceCommands(folder);
} finally {
  rmSync(folder, { recursive: true });
}
