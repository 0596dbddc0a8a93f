import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text as readAll } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { CLI, contentsOf, folderWith, isLinux, onTerminal, output, run, shell } from './support.js';

test('a closed pipe ends it quietly', async () => {
  const cwd = folderWith({ 'a.json': JSON.stringify(Array(500_000).fill(1)) });
  const child = spawn(process.execPath, [CLI, 'fmt', 'a.json'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([readAll(child.stderr), once(child, 'exit')])).toEqual(['', [141, null]]);
});

describe.runIf(isLinux)('exit 0 means that all was written', () => {
  const LINES = '{"id":1e999}\n'.repeat(30_000);
  const files = () => folderWith({ 'a.jsonl': LINES, 'bad.jsonl': `${LINES}?\n`, log: 'first\n' });
  const PRINTERS = ['fmt', 'check', 'convert', 'get /id', 'hash --as-written', 'convert -o /dev/stdout'];

  test.each(PRINTERS)('%s fails when the last write is short', (line) => {
    const cwd = folderWith({ 'a.jsonl': LINES.slice(0, 13 * 300) });
    const { status, stderr } = shell(`ulimit -f 1; jsonwright ${line} a.jsonl > out`, cwd);
    expect([status, stderr]).toEqual([2, expect.stringContaining('file too large')]);
  });

  test.each(['fmt a.jsonl', 'fmt --check <<< [1]', '--help', '--version'])('%s fails on a full device', (line) => {
    const { status, stderr } = shell(`jsonwright ${line} > /dev/full`, files());
    expect([status, stderr]).toEqual([2, expect.stringContaining('no space left on device')]);
  });

  test('standard output that is open for reading is an error', () => {
    expect(shell('jsonwright fmt a.jsonl 1< log', files()).status).toBe(2);
  });

  test('a check that is cut off is no success', () => {
    expect(shell('jsonwright check bad.jsonl | head -1', files())).toMatchObject({ status: 141, stderr: '' });
  });

  test('a failure keeps its code when standard error is full', () => {
    expect(shell('jsonwright fmt bad.jsonl > /dev/null 2> /dev/full', files()).status).toBe(1);
  });

  test('a slow reader gets all, also through a pipe that does not block', () => {
    // Node sets a pipe not to block when it makes a stream of it.
    const unblocking = `'${process.execPath}' --import 'data:text/javascript,process.stdout' '${CLI}'`;
    for (const line of ['fmt', 'convert --lines -o /dev/stdout']) {
      expect(shell(`${unblocking} ${line} a.jsonl | (sleep 1; cmp - a.jsonl)`, files()).status).toBe(0);
    }
  });

  test('a descriptor is written to, not replaced', () => {
    const cwd = files();
    shell('echo 1 | jsonwright convert -o /dev/stdout >> log; echo 2 | jsonwright convert -o /dev/fd/7 7>> log', cwd);
    expect(contentsOf(cwd, 'log')).toBe('first\n1\n2\n');
  });

  test.each([3, 4, 5, 6, 7, 8])('descriptor %i, which the shell did not open, is an error', (number) => {
    expect(shell(`jsonwright convert -o /dev/fd/${number} <<< 1 ${number}>&-`).status).toBe(2);
  });

  test('a pipe of the shell is written to by its name', () => {
    expect(shell('jsonwright convert -o >(cat) <<< 1')).toMatchObject({ status: 0, stdout: '1\n' });
  });

  test('SIGTERM ends the wait for the reader of a named pipe', () => {
    const script = `mkfifo pipe; timeout --preserve-status -k 20 1 '${process.execPath}' '${CLI}' convert a.jsonl -o pipe`;
    expect(shell(script, files()).status).toBe(143);
  });
});

test.runIf(isLinux).each(['hash', 'check', 'fmt --check', 'get /none', 'fmt --syntax'])(
  '%s shows a name as text',
  (line) => {
    const name = 'a\x1b[2J\u202e\nb';
    const { stdout, stderr } = run(`${line} ${name} ${name}`, '', folderWith({ [name]: '[1e999]' }));
    expect(stdout + stderr).toContain('a\\u001b[2J\\u202e');
    expect([...(stdout + stderr)].filter((character) => '\x1b\u202e'.includes(character))).toEqual([]);
  },
);

describe('colour', () => {
  const STYLE_NAMES = { '1;34': 'key', 32: 'string', 36: 'number', 35: 'word', 2: 'comment', 0: '' };
  const named = (text) =>
    text.replaceAll('\x1b', '~').replace(/~\[([\d;]+)m/g, (_, code) => (code === '0' ? '>' : `<${STYLE_NAMES[code]} `));

  test('tells the tokens apart', () => {
    const text = String.raw`{a:['\'//',"\\",-1e5,null],/*/"*/"b":{}}`;
    expect(named(output('fmt -c --color --syntax json5', text))).toBe(
      `${String.raw`{<key a>:[<string '\'//'>,<string "\\">,<number -1e5>,<word null>],<comment /*/"*/><key "b">:{}}`}\n`,
    );
  });

  test.runIf(isLinux)('is for a terminal without NO_COLOR', () => {
    const lines = ['jsonwright fmt a', 'jsonwright get "" a', 'NO_COLOR=1 jsonwright fmt a', 'jsonwright fmt a | cat'];
    expect(named(onTerminal(lines.join(';'), folderWith({ a: '1' })))).toBe('<number 1>\n<number 1>\n1\n1\n');
  });
});

describe.runIf(isLinux)('on a terminal', () => {
  test('a document sends no commands', () => {
    const cwd = folderWith({ a: '"\\u001b[2J\u009b\\n\u202e"' });
    expect(onTerminal('jsonwright get -r "" a', cwd)).toBe('\\u001b[2J\\u009b\n\\u202e\n');
    expect(output('get -r /0', '["\\u001b"]')).toBe('\x1b\n');
  });

  test('slow work shows progress, and clears it', () => {
    expect(onTerminal("(printf '[1,'; sleep 3; printf '2]') | jsonwright check")).toBe('\r\x1b[K<stdin>: 0 MB\r\x1b[K');
  });
});
