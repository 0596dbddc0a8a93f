import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/entries.ts';
import { temporaryFolder } from '../support/temporary-folder.js';

const CLI = join(ROOT, 'dist/esm/cli.js');
const RECORDS_ON_DISK = join(ROOT, 'bench/records-on-disk.mjs');
const OLD = JSON.stringify(Array(20_000).fill([[[1]]]));

function oldFile() {
  const folder = temporaryFolder();
  fs.writeFileSync(join(folder, 'data.json'), OLD);
  return { folder, path: join(folder, 'data.json') };
}

test('a document several times the size of the heap is written, read and put through each command', () => {
  const path = join(temporaryFolder(), 'large.json');
  const inSmallHeap = (...words) =>
    execFileSync(process.execPath, ['--max-old-space-size=24', ...words], { stdio: ['ignore', 'ignore', 'inherit'] });
  inSmallHeap(RECORDS_ON_DISK, 'write', path, '80');
  expect(fs.statSync(path).size).toBeGreaterThan(80e6);
  inSmallHeap(RECORDS_ON_DISK, 'read', path, '80');
  inSmallHeap(CLI, 'check', path);
  inSmallHeap(CLI, 'get', '/rows/*/id', path);
  inSmallHeap(CLI, 'hash', '--as-written', path);
  inSmallHeap(CLI, 'convert', '--select', '/rows/*', '--output', `${path}l`, path);
  inSmallHeap(CLI, 'convert', '--output', path, `${path}l`);
  inSmallHeap(CLI, 'fmt', '--write', path);
  inSmallHeap(CLI, 'fmt', '--check', path);
});

test('a string of 200 MB that is not selected passes through get, check and fmt in a heap of 64 MB', () => {
  const path = join(temporaryFolder(), 'long.json');
  fs.writeFileSync(path, '{"blob":"');
  const part = Buffer.from('ab\\né\\"cd'.repeat(1e6));
  for (let count = 0; count < 20; count++) fs.appendFileSync(path, part);
  fs.appendFileSync(path, '","id":7}\n');
  const inSmallHeap = (...words) =>
    execFileSync(process.execPath, ['--max-old-space-size=64', CLI, ...words, path], { maxBuffer: 2 ** 28 });
  expect(String(inSmallHeap('get', '/id'))).toBe('7\n');
  expect(String(inSmallHeap('check'))).toBe('');
  expect(inSmallHeap('fmt', '--compact').equals(fs.readFileSync(path))).toBe(true);
});

describe.runIf(process.platform === 'linux')('the old file is whole', () => {
  async function untilWriting(folder) {
    const isBegun = (name) => name.endsWith('.tmp') && fs.statSync(join(folder, name)).size > 0;
    while (!fs.readdirSync(folder).some(isBegun)) await new Promise((resolve) => setTimeout(resolve, 10));
  }

  test('after a kill', async () => {
    const { folder, path } = oldFile();
    const child = spawn(process.execPath, [RECORDS_ON_DISK, 'write', path, '1000']);
    await untilWriting(folder);
    child.kill('SIGKILL');
    expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
    expect(fs.readFileSync(path, 'utf8')).toBe(OLD);
  });

  test.each(['SIGINT', 'SIGTERM'])('after %s, which leaves nothing beside it', async (signal) => {
    const { folder, path } = oldFile();
    const child = spawn(process.execPath, [CLI, 'convert', '--from-lines', '--output', path]);
    child.stdin.on('error', () => {}).write('[1,2,3]\n'.repeat(50_000));
    await untilWriting(folder);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual([OLD, ['data.json']]);
  });

  const WRITERS = [
    ['writeJsonFile', `"${RECORDS_ON_DISK}" write data.json 5`],
    ['fmt --write', `"${CLI}" fmt --write data.json`],
  ];

  test.each(WRITERS)('after %s meets the limit on the size of files', (_, writer) => {
    const { folder, path } = oldFile();
    const script = `ulimit -f 100; exec "${process.execPath}" ${writer}`;
    expect(spawnSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' }).stderr).toMatch(/file too large/);
    expect([fs.readFileSync(path, 'utf8'), fs.readdirSync(folder)]).toEqual([OLD, ['data.json']]);
  });

  // A small disk that only the child sees. Not every system lets a process make one.
  const inOwnMounts = (script, cwd) => spawnSync('unshare', ['-rm', 'sh', '-c', script], { cwd, encoding: 'utf8' });
  describe.runIf(inOwnMounts('true').status === 0)('on a full disk', () => {
    test.each(WRITERS)('after %s', (_, writer) => {
      const script = `mkdir disk && mount -t tmpfs -o size=512k none disk && cp data.json disk && cd disk &&
        ! "${process.execPath}" ${writer} && cmp data.json ../data.json && ls -A`;
      const { stdout, stderr } = inOwnMounts(script, oldFile().folder);
      expect(stderr).toMatch(/no space left on device/);
      expect(stdout).toBe('data.json\n');
    });
  });
});
