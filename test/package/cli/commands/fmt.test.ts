import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { AWKWARD, contentsOf, folderWith, output, run } from '../support.js';

describe('fmt', () => {
  test('changes white space only', () => {
    const text = '{"a":[1.0,"\\u00e9\\/"],"a":{}}';
    expect(output('fmt', text)).toBe('{\n  "a": [\n    1.0,\n    "\\u00e9\\/"\n  ],\n  "a": {}\n}\n');
    expect(output('fmt --indent tab -', '[1]')).toBe('[\n\t1\n]\n');
    expect(output('fmt --compact', output('fmt --indent 4', AWKWARD))).toBe(`${AWKWARD}\n`);
  });

  test('goes by the names of files, and reads gzip and UTF-16', () => {
    const cwd = folderWith({
      'a.jsonc': '[1, /* one */ ]',
      'b.ndjson.gz': gzipSync('[ 1 ]\r\n\r\n[ 2 ]'),
      'c.json': Buffer.from('\ufeff[ "é" ]\r\n', 'utf16le'),
    });
    expect(output('fmt -c a.jsonc b.ndjson.gz c.json', '', cwd)).toBe('[1,/* one */]\n[1]\n[2]\n["é"]\n');
  });

  test('--check names the files that would change', () => {
    const good = `${JSON.stringify(Array(50_000).fill('é'), null, 2)}\n`;
    const files = {
      good,
      short: good.trimEnd(),
      long: `${good}\n`,
      crlf: good.replaceAll('\n', '\r\n'),
      mark: `\ufeff${good}`,
    };
    const cwd = folderWith(files);
    const { status, stdout } = run(`fmt --check ${Object.keys(files).join(' ')}`, '', cwd);
    expect([status, stdout.match(/^\w+/gm)]).toEqual([1, ['short', 'long', 'crlf', 'mark']]);
    expect(output('fmt --check', good)).toBe('');
  });

  test('--write replaces what needs it, and leaves a bad file whole', () => {
    const bad = `[${'1,'.repeat(100_000)}]`;
    const cwd = folderWith({ bad, real: '[1]', packed: gzipSync('[2]'), tidy: '[]\n' });
    const path = (name) => join(cwd, name);
    fs.symlinkSync('real', path('link'));
    fs.chmodSync(path('real'), 0o640);
    const { ino } = fs.statSync(path('tidy'));
    expect(run('fmt --write bad link packed tidy', '', cwd)).toMatchObject({ status: 1, stdout: '' });
    expect(fs.readFileSync(path('bad'), 'utf8')).toBe(bad);
    expect(fs.readFileSync(path('real'), 'utf8')).toBe('[\n  1\n]\n');
    expect(fs.statSync(path('real')).mode & 0o777).toBe(0o640);
    expect(String(gunzipSync(fs.readFileSync(path('packed'))))).toBe('[\n  2\n]\n');
    expect(fs.statSync(path('tidy')).ino).toBe(ino);
    expect(fs.readdirSync(cwd)).toEqual(['bad', 'link', 'packed', 'real', 'tidy']);
  });
});

test('fmt indents each line on request, but keeps a file of JSON Lines what it is', () => {
  const cwd = folderWith({ 'a.jsonl': '[1]\n2\n' });
  expect(output('fmt -i 1 a.jsonl', '', cwd)).toBe('[\n 1\n]\n2\n');
  expect(run('fmt -i 1 --write a.jsonl', '', cwd).status).toBe(2);
  expect(contentsOf(cwd, 'a.jsonl')).toBe('[1]\n2\n');
});

test('fmt --write keeps gzip members that follow padding', () => {
  const cwd = folderWith({ 'a.jsonl.gz': Buffer.concat([gzipSync('[ 1 ]\n'), Buffer.alloc(8), gzipSync('[ 2 ]\n')]) });
  output('fmt -w a.jsonl.gz', '', cwd);
  expect(String(gunzipSync(fs.readFileSync(join(cwd, 'a.jsonl.gz'))))).toBe('[1]\n[2]\n');
});

test('fmt --check finds a difference far into a file', () => {
  const good = `${JSON.stringify([...Array(300_000).keys()], null, 2)}\n`;
  const cwd = folderWith({ good, late: good.replace(' 299990', '299990 ') });
  expect(run('fmt --check good late', '', cwd)).toMatchObject({ status: 1, stdout: 'late: not formatted\n' });
});

test('fmt --in-place writes into the file that other links share', () => {
  const cwd = folderWith({ a: '[ 1 ]' });
  fs.linkSync(join(cwd, 'a'), join(cwd, 'b'));
  output('fmt -c --in-place a', '', cwd);
  expect(contentsOf(cwd, 'b')).toBe('[1]\n');
});

test('fmt --sort-keys takes comments along, and keeps groups apart in the files of editors', () => {
  const cwd = folderWith({ 'tsconfig.json': '{\n"b": 1.0, // Bee\n// Ay\n"a": [1,\n\n\n2]}' });
  output('fmt --sort-keys -w tsconfig.json', '', cwd);
  expect(contentsOf(cwd, 'tsconfig.json')).toBe('{\n  // Ay\n  "a": [\n    1,\n\n    2\n  ],\n  "b": 1.0 // Bee\n}\n');
  expect(output('fmt --sort-keys --lines', '{"b":1,"a":2}')).toBe('{"a":2,"b":1}\n');
});
