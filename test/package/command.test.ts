import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ENTRIES, ROOT } from '../../scripts/entries.ts';
import { temporaryFolder } from '../support/temporary-folder.js';

const CLI = join(ROOT, 'dist/esm/cli.js');

/** Runs the command with the words of `line` as its arguments. */
function run(line, input = '', cwd = undefined) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], {
    input,
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

function output(...given) {
  const { status, stdout, stderr } = run(...given);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(join(folder, name), contents);
  return folder;
}

const AWKWARD = '{"2":10.20,"1":[1.0E+3,-0,1.0,0.6441726684570313,1e400],"id":505874924095815681}';

describe('usage', () => {
  test('--version and --help', () => {
    expect(output('--version').trim()).toBe(JSON.parse(fs.readFileSync(join(ROOT, 'package.json'))).version);
    expect(output('--help')).toMatch(/fmt.*check.*convert.*get.*hash/s);
  });

  test.each([
    '',
    'frob',
    'fmt --frob',
    'fmt --indent wide',
    'fmt --compact --indent 2',
    'fmt --write',
    'fmt --lines --indent 2',
    'fmt --encoding klingon',
    'fmt missing.json',
    'fmt .',
    'fmt --write missing.json',
    'get rows',
    'convert --to yaml',
    'convert --to pandas --to-option orient=sideways',
    'convert --to-option indent=2',
    'convert --float-format %d',
    'convert -o missing/out.json',
  ])('%j exits with 2 and a message', (line) => {
    const { status, stdout, stderr } = run(line, '[1]');
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/\w/);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('a closed pipe ends it quietly', async () => {
    const cwd = folderWith({ 'a.json': JSON.stringify(Array(500_000).fill(1)) });
    const child = spawn(process.execPath, [CLI, 'fmt', 'a.json'], { cwd });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await Promise.all([readAll(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });

  test.each(['fmt --lines', 'convert --lines', 'get /a --lines'])('%s answers each line as it comes', async (line) => {
    const child = spawn(process.execPath, [CLI, ...line.split(' ')]);
    for (const number of ['1.50', '2.50']) {
      child.stdin.write(`{"a": ${number}}\n`);
      expect(String(await once(child.stdout, 'data'))).toContain(number);
    }
    child.stdin.write('oops\n');
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  test.runIf(process.platform === 'linux')('slow work shows progress on a terminal, and clears it', () => {
    const command = `(printf '[1,'; sleep 3; printf '2]') | '${process.execPath}' '${CLI}' check`;
    const env = { ...process.env, TERM: 'xterm' };
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { encoding: 'utf8', env });
    expect(stdout).toBe('\r\x1b[K<stdin>: 0 MB\r\x1b[K');
  });
});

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

describe('check', () => {
  test('shows a syntax error with its line and a caret', () => {
    const { status, stderr } = run('check a.json', '', folderWith({ 'a.json': '{\r\n\t"日本": [1, ?],\r\n"b": 2}' }));
    expect(status).toBe(1);
    expect(stderr).toBe(
      `a.json:2:12: Expected a value but found '?' at /日本/1.\n "日本": [1, ?],\n${' '.repeat(13)}^\n`,
    );
  });

  test('cuts a long line, and passes no control character on', () => {
    const [, line, caret] = run('check', `[${'1,'.repeat(100_000)}\x1b[2J${'1,'.repeat(100)}]`).stderr.split('\n');
    expect(line).toMatch(/^….{90,110}…$/);
    expect(line[caret.indexOf('^')]).toBe('\ufffd');
  });

  test('warns of what JSON.parse would change; --strict fails on that', () => {
    const text = '{"id": 9007199254740993,\n "id": 1}';
    expect(output('check', text).split('\n')).toEqual([
      '<stdin>:1:8: warning: JSON.parse changes 9007199254740993 to 9007199254740992 (/id)',
      '<stdin>:2:2: warning: Duplicate key "id": JSON.parse drops the earlier value (/id)',
      '',
    ]);
    expect(run('check --strict', text).status).toBe(1);
    expect(output('check --strict', '{"id": 1}')).toBe('');
  });

  test('reports every bad line of JSON Lines', () => {
    expect(run('check --lines', '1\n{\n2\n[x]\n').stderr.match(/^<stdin>:\d+:\d+/gm)).toEqual([
      '<stdin>:2:2',
      '<stdin>:4:2',
    ]);
  });

  test.each([
    ['check', '[1,]', '--syntax jsonc'],
    ['check', '[NaN]', '--syntax python'],
    ['check', '{a: 1}', '--syntax json5'],
    ['check', '{}\n{}', '--lines'],
    ['check --lines', '[\n1\n]', '--no-lines'],
    ['check', Buffer.from('"café"', 'latin1'), '--encoding windows-1252'],
    ['convert', '[1]\n[2]', '--lines'],
    ['convert', '{"a":1,"a":2}', '--duplicate-keys first'],
    ['convert --from python', '[NaN]', '--non-finite null'],
    ['hash', '9007199254740993', '--as-written'],
  ])('%s on %s names a flag that helps: %s', (line, input, flag) => {
    const { status, stderr } = run(line, input);
    expect(status).toBe(1);
    expect(stderr).toContain(flag);
    expect(run(`${line} ${flag}`, input).status).toBe(0);
  });

  test('a limit names its flag', () => {
    const long = '1'.repeat(30_000);
    expect(run('convert', long).stderr).toContain('--max-digits');
    expect(output('convert --max-digits 30000', long)).toBe(`${long}\n`);
  });
});

describe('convert', () => {
  test('changes no digits and no order', () => {
    expect(output('convert', AWKWARD)).toBe(`${AWKWARD}\n`);
    expect(output('convert', ` [${AWKWARD}, 1.50]`)).toBe(`[${AWKWARD},1.50]\n`);
    expect(output('convert --from tagged', output('convert --to tagged', AWKWARD))).toBe(`${AWKWARD}\n`);
  });

  test.each([
    ['--from json5', "{a: 0x10, /* c */ b: [.50, 'x',],}", '{"a":16,"b":[0.50,"x"]}'],
    ['--from jsonc', '// c\n[1,]', '[1]'],
    ['--to python', '{"é":[1.0,2]}', '{"\\u00e9": [1.0, 2]}'],
    ['--from python --to tagged', '[NaN]', '[{"$number":"NaN"}]'],
    ['--from python --non-finite string', '[-Infinity]', '["-Infinity"]'],
    ['--from tagged', '[{"$set":[{"$bigint":"7"}]},{"$number":"-0"}]', '[[7],-0]'],
    [
      '--from pandas --to-lines',
      '{"a":{"0":1.5,"1":2.5},"b":{"0":"x","1":null}}',
      '{"a":1.5,"b":"x"}\n{"a":2.5,"b":null}',
    ],
    ['--from pandas --lines', '{"a":1.0}', '{"a":1.0}'],
    ['--to pandas --to-option orient=split --to-option index=false', '[{"a":1}]', '{"columns":["a"],"data":[[1]]}'],
    ['--from numpy', '{"__ndarray__":"AQACAA==","dtype":"int16","shape":[2]}', '[1,2]'],
    ['--sort-keys', '{"b":1,"2":2,"10":3}', '{"10":3,"2":2,"b":1}'],
    ['--float-format .2f', '[0.125,1.0,2,1e2,0.6441726684570313,"1.234"]', '[0.12,1.00,2,100.00,0.64,"1.234"]'],
    ['--indent 1', '[{"a":1}]', '[\n {\n  "a": 1\n }\n]'],
    ['--to python --compact', '{"a":[1,2]}', '{"a":[1,2]}'],
    ['--to jsonl', '[{"a": 1.0}, [2]]', '{"a":1.0}\n[2]'],
    ['--to-lines', '{"a": [1]}', '{"a":[1]}'],
    ['--from jsonl', '1\n\n[2]', '[1,[2]]'],
    ['--from-lines --to python', '1\n2', '[1, 2]'],
    ['--lines --to python', '[1,2]\r\n{"a":1}', '[1, 2]\n{"a": 1}'],
    ['--select /rows/* --to-lines', '{"rows":[1,2]}', '1\n2'],
    ['--select /rows', '{"rows":{"a":1}}', '{"a":1}'],
  ])('%s', (flags, input, expected) => expect(output(`convert ${flags}`, input)).toBe(`${expected}\n`));

  test('an empty partition gives an empty one', () => expect(output('convert --lines', '')).toBe(''));

  test('--output may be the input, and goes by its name', () => {
    const cwd = folderWith({ 'a.json': '[1, 2.0]' });
    output('convert a.json -o a.json', '', cwd);
    output('convert a.json -o b.jsonl.gz', '', cwd);
    expect(fs.readFileSync(join(cwd, 'a.json'), 'utf8')).toBe('[1,2.0]\n');
    expect(String(gunzipSync(fs.readFileSync(join(cwd, 'b.jsonl.gz'))))).toBe('1\n2.0\n');
  });

  const dialects = Object.keys(ENTRIES).flatMap((name) => /^dialects\/(.*)/.exec(name)?.[1] ?? []);
  test.each(dialects)('to %s and back keeps digits and order', (name) => {
    const text = '{"2":10.20,"1":[-0,1.0,0.6441726684570313],"id":505874924095815681}\n';
    // Bokeh 2 sorts keys, and pandas takes any other object for a frame.
    const expected = name === 'bokeh2' ? output('convert --sort-keys', text) : text;
    const flags = name === 'pandas' ? '--lines ' : '';
    expect(output(`convert ${flags}--from ${name}`, output(`convert ${flags}--to ${name}`, text))).toBe(expected);
  });
});

test('get prints what a pointer selects', () => {
  const text = '{"rows":[{"id":505874924095815681,"name":"a\\"b"},{"id":1.10}]}';
  expect(output('get /rows/*/id', text)).toBe('505874924095815681\n1.10\n');
  expect(output('get /rows/0/name', text)).toBe('"a\\"b"\n');
  expect(output('get /rows/0/name --raw', text)).toBe('a"b\n');
  expect(output('get /rows/1 --indent 2', text)).toBe('{\n  "id": 1.10\n}\n');
  expect(output('get /rows/*/none', text)).toBe('');
  expect(run('get /rows/2', text)).toMatchObject({ status: 1, stdout: '' });
  expect(run('get /rows/0', text.slice(0, -1)).status).toBe(1);
});

test('hash gives the SHA-256 of the canonical form, or of the text as written', () => {
  const sha256 = (text) => createHash('sha256').update(text).digest('hex');
  const text = '{ "b": 1.50, "a": "\\u00e9" }';
  expect(output('hash', text)).toBe(`${sha256('{"a":"é","b":1.5}')}\n`);
  expect(output('hash --as-written', text)).toBe(`${sha256('{"b":1.50,"a":"\\u00e9"}')}\n`);
  expect(output('hash --lines --as-written', '[ 1 ]\n2')).toBe(`${sha256('[1]')}\n${sha256('2')}\n`);
  expect(output('hash a b', '', folderWith({ a: '1.0', b: '2' }))).toBe(`${sha256('1')}  a\n${sha256('2')}  b\n`);
  expect(run('hash', '{"a":1,"a":2}').status).toBe(1);
});

test('a line of comments stays in fmt, and has no hash', () => {
  const text = '// head\n/* a */1/* b */\n/* c */ // d\n';
  expect(output('fmt --lines --syntax jsonc', text)).toBe(text);
  const hash = 'hash --as-written --lines --syntax jsonc';
  expect(output(hash, text)).toBe(output(hash, '/* a */1/* b */'));
});

test.each(['get /a', 'convert --select /a'])('%s keeps one value of a repeated key', (line) => {
  expect(output(`${line} --duplicate-keys first`, '{"a":1,"a":2}')).toBe('1\n');
  expect(output(`${line} --duplicate-keys last`, '{"a":1,"a":2}')).toBe('2\n');
});

test('hash names the line that has no canonical form', () => {
  expect(run('hash --lines', '1\n\n{"id":9007199254740993}\n').stderr).toMatch(/^<stdin>:3:1: .* at \/id\./);
});
