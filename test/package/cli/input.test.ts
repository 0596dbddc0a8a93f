import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { CLI, contentsOf, folderWith, isLinux, output, run, shell } from './support.js';

test.each(['fmt --lines', 'convert --lines', 'get /a --lines'])('%s answers each line as it comes', async (line) => {
  const child = spawn(process.execPath, [CLI, ...line.split(' ')]);
  for (const number of ['1.50', '2.50']) {
    child.stdin.write(`{"a": ${number}}\n`);
    expect(String(await once(child.stdout, 'data'))).toContain(number);
  }
  child.stdin.write('oops\n');
  expect(await once(child, 'exit')).toEqual([1, null]);
});

describe('--values', () => {
  const [spread, sequence] = ['{\n  "a": 1.0\n}\n{\n  "a": 2\n}\n', '\x1e{"a":1.0}\n\x1e{"a":2}\n'];

  test.each([
    ['check', ''],
    ['get /a', '1.0\n2\n'],
    ['convert', '{"a":1.0}\n{"a":2}\n'],
    ['convert -i 2', spread],
    ['convert --to python', '{"a": 1.0}\n{"a": 2}\n'],
  ])('in %s', (line, expected) => {
    for (const text of [spread, sequence]) expect(output(`${line} --values`, text)).toBe(expected);
  });

  test.each([2, 20_000])('fmt keeps the separators of a sequence of %i', (count) => {
    const expected = '\x1e{\n "a": [\n  "\u2028x"\n ]\n}\n\x1e[]\n\x1e1\n'.repeat(count);
    const cwd = folderWith({ a: '\x1e{"a":["\u2028x"]}\n\x1e\x1e[ ]\x1e1\n'.repeat(count) });
    output('fmt --values -i 1 --write a', '', cwd);
    expect(contentsOf(cwd, 'a') === expected).toBe(true);
    output('fmt --values -i 1 --check a', '', cwd);
  });

  test('in fmt, whatever the name of the file', () => {
    expect(output('fmt --values a.jsonl', '', folderWith({ 'a.jsonl': '{"a":1.0}{"a":2}' }))).toBe(spread);
  });
});

describe('--skip-bad-lines', () => {
  const [good, mixed] = ['{"a":1}\n{"a":3}\n', '{"a":1}\n{"a":2,\n{"a":3}\n'];

  test.each(['fmt', 'get /a', 'convert', 'hash', 'hash --as-written'])('%s reports the line and goes on', (line) => {
    const { status, stdout, stderr } = run(`${line} --skip-bad-lines`, mixed);
    expect([status, stdout]).toEqual([1, output(`${line} --skip-bad-lines`, good)]);
    expect(stderr.match(/^<stdin>:\d+/gm)).toEqual(['<stdin>:2']);
  });

  test('the good lines go to another file, but never over the bad ones', () => {
    const cwd = folderWith({ 'a.jsonl': mixed });
    const lines = ['fmt -w a.jsonl', 'convert a.jsonl -o a.jsonl', 'convert a.jsonl -o b.jsonl'];
    expect(lines.map((line) => run(`${line} --skip-bad-lines`, '', cwd).status)).toEqual([2, 2, 1]);
    expect([contentsOf(cwd, 'a.jsonl'), contentsOf(cwd, 'b.jsonl')]).toEqual([mixed, good]);
  });
});

describe('gzip data that inflates to a huge value', () => {
  const filler = gzipSync(Buffer.alloc(1e7, 'x'));
  const bomb = Buffer.concat([gzipSync('["'), ...Array(100).fill(filler), gzipSync('"]')]);

  test.each(['convert --max-bytes 1000000', 'convert', 'hash', 'remove /0'])('is an error in %s', (line) => {
    const words = ['--max-old-space-size=512', CLI, ...line.split(' ')];
    const { status, stderr } = spawnSync(process.execPath, words, { input: bomb, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('inflates to more than')]);
  });

  test('a document whose values fill half the memory is none', () => {
    const [strings, objects] = [`"${'x'.repeat(1e4)}",`.repeat(1000), '{},'.repeat(15e5)].map((text) => gzipSync(text));
    const input = Buffer.concat([
      gzipSync('{"r":['),
      ...Array(7).fill(strings),
      objects,
      strings,
      strings,
      gzipSync('1]}'),
    ]);
    const words = ['--max-old-space-size=700', CLI, 'convert', '--ascii'];
    expect(spawnSync(process.execPath, words, { input, stdio: ['pipe', 'ignore', 'inherit'] }).status).toBe(0);
  });

  test('passes where it is not selected', () => {
    const words = ['--max-old-space-size=64', CLI, 'get', '/1'];
    const input = Buffer.concat([gzipSync('["'), ...Array(40).fill(filler), gzipSync('", 7]')]);
    expect(spawnSync(process.execPath, words, { input, encoding: 'utf8' }).stdout).toBe('7\n');
  });

  test('--max-bytes counts for each record', () => {
    const lines = '[1,2,3]\n'.repeat(30_000);
    expect(output('convert --lines --max-bytes 100', gzipSync(lines)) === lines).toBe(true);
  });
});

describe.runIf(isLinux)('descriptors', () => {
  test('standard input that cannot be read is no empty input', () => {
    expect(shell('jsonwright check --lines < /')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/Cannot read/),
    });
  });

  test('one that the shell did not open is an error', () => {
    const paths = Array.from({ length: 14 }, (_, index) => `/dev/fd/${index + 3}`);
    const { status, stderr } = spawnSync(process.execPath, [CLI, 'fmt', ...paths], {
      encoding: 'utf8',
      timeout: 20_000,
    });
    expect([status, stderr.match(/Cannot read/g)?.length]).toEqual([2, paths.length]);
  });

  test('standard input is read from where it stands, and a pipe by its name', () => {
    const cwd = folderWith({ a: 'title\n[ 1 ]' });
    expect(shell('{ read -r title; jsonwright fmt -c - <(echo 2); } < a', cwd).stdout).toBe('[1]\n2\n');
  });

  test.each(['fmt --lines a >> a', 'fmt --write /dev/stdin < a', 'fmt --write /dev/fd/3 3<> a'])(
    '%s is refused',
    (line) => {
      const cwd = folderWith({ a: '[ 1 ]\n' });
      expect([shell(`jsonwright ${line}`, cwd).status, contentsOf(cwd, 'a')]).toEqual([2, '[ 1 ]\n']);
    },
  );
});

test('a failure does not wait for the rest of gzip data in a pipe', async () => {
  const child = spawn(process.execPath, [CLI, 'fmt', '--lines']);
  child.stdin.write(gzipSync('oops\n'));
  expect(await once(child, 'exit')).toEqual([1, null]);
});
