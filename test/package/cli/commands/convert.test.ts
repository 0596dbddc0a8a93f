import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ENTRIES } from '../../../../scripts/entries.ts';
import { AWKWARD, CLI, contentsOf, folderWith, output, run } from '../support.js';

describe('convert', () => {
  test('--in-place needs --output, and leaves the file alone without it', () => {
    const cwd = folderWith({ a: '[ 1 ]' });
    const stderr = expect.stringContaining('--in-place needs the name of the file, with --output');
    expect(run('convert --in-place a', '', cwd)).toEqual({ status: 2, stdout: '', stderr });
    expect(contentsOf(cwd, 'a')).toBe('[ 1 ]');
  });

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

test.each(['json', 'tagged', 'python'])('--from-option goes over what convert would choose for %s', (name) => {
  const flags = `--from ${name} --from-option numbers=double --from-option duplicateKeys=last`;
  expect(output(`convert ${flags}`, '{"a":0,"a":[1.50,9007199254740993]}')).toBe('{"a":[1.5,9007199254740992]}\n');
});

test('convert does not delete the comments of its own input', () => {
  const text = '{"b": "/*", "a": 1} // Mine';
  const cwd = folderWith({ 'w.jsonc': text, 'bare.jsonc': '{"b": "//", "a": 1,}' });
  fs.symlinkSync('w.jsonc', join(cwd, 'link.json'));
  for (const target of ['w.jsonc', 'link.json']) {
    const { status, stderr } = run(`convert --sort-keys w.jsonc -o ${target}`, '', cwd);
    expect([status, contentsOf(cwd, 'w.jsonc')]).toEqual([2, text]);
    expect(stderr).toContain('fmt --write');
  }
  output('convert --sort-keys bare.jsonc -o bare.jsonc', '', cwd);
  expect(contentsOf(cwd, 'bare.jsonc')).toBe('{"a":1,"b":"//"}\n');
});

describe('frames', () => {
  test.each([
    ['{"price":{"apple":1.5}}', '{"index":"apple","price":1.5}'],
    ['{"2":{"a":1},"1":{"a":2}}', '{"index":"a","2":1,"1":2}'],
    ['{"index":{"apple":1.5}}', '{"level_0":"apple","index":1.5}'],
    ['{"columns":["n"],"index":[["a",1]],"data":[[2]]}', '{"level_0":"a","level_1":1,"n":2}'],
  ])('the labels of %s are kept in JSON Lines', (text, line) => {
    expect(output('convert --from pandas --to jsonl', text)).toBe(`${line}\n`);
  });

  test('a guess is told, with the way to stop it', () => {
    const [line, text] = ['convert --from pandas --to jsonl', '{"stock":{"4006381333931":3}}'];
    const { status, stdout, stderr } = run(line, text);
    expect([status, stdout]).toEqual([0, expect.stringContaining('2096')]);
    const [, remedy] = /warning: Took the labels of the rows for times.* use (.*)\.\n$/.exec(stderr);
    expect(output(`${line} ${remedy}`, text)).toBe('{"index":4006381333931,"stock":3}\n');
  });

  test('times and whole floats go back to pandas as they came', () => {
    const text = '{"date":{"a":253402214400000},"kg":{"a":2.0}}';
    const { stdout } = run('convert -f pandas -t pandas --to-lines', text);
    expect(stdout).toBe('{"index":"a","date":253402214400000,"kg":2.0}\n');
  });

  test('an orient without labels is warned of', () => {
    const { status, stderr } = run('convert -f pandas -t pandas --to-option orient=records', '{"price":{"apple":1.5}}');
    expect([status, stderr]).toEqual([0, expect.stringContaining('warning: orient=records drops the labels')]);
  });
});

describe('what mongoexport writes', () => {
  const ORDER = '{"_id":{"$oid":"56e1fc72e0c917e9c4714161"},"n":9007199254740993,"kg":2.0}';
  const PLAIN = '{"_id":"56e1fc72e0c917e9c4714161","n":9007199254740993,"kg":2.0}';

  test('goes to plain JSON, and back as it came', () => {
    expect(output('convert --lines --from mongodb', ORDER)).toBe(`${PLAIN}\n`);
    expect(output('convert --lines --from mongodb --to mongodb', ORDER)).toBe(`${ORDER}\n`);
  });

  test.each([
    ['lines', '--lines', `${ORDER}\n`],
    ['--jsonArray', '--to-lines', `[${ORDER},`],
    ['--pretty', '--values', `${ORDER.replaceAll(',', ',\n\t')}\n`],
  ])('streams, as %s', async (_, flag, start) => {
    const child = spawn(process.execPath, [CLI, 'convert', '--from', 'mongodb', flag]);
    child.stdin.write(start);
    expect(String(await once(child.stdout, 'data'))).toBe(`${PLAIN}\n`);
    child.kill();
  });
});

describe('from bytes to bytes it gives what it gives through values', () => {
  // Long enough for the kernel.
  const rows = Array(3000).fill(`{"s": "\\u00e9\\/\\ud83d\\ude00\\u001F", "e": [{ }, [ ]], "n": ${AWKWARD}}`);

  test.each([
    ['-i 2', `[${rows}]`],
    ['--to jsonl', `[${rows}]`],
    ['--from jsonl -i tab', rows.join('\r\n')],
    ['--values -i 1 --select /e/*', rows.join('')],
    ['--select /rows/*/none', `{"rows": [${rows}]}`],
    ['--select /rows --to-lines', `{"rows": [${rows}]}`],
    ['--select /none', `{"rows": [${rows}]}`],
    ['--duplicate-keys last', `[${rows},{"a":1,"b":2,"a":3}]`],
  ])('%s', (flags, text) => {
    const [quick, general] = ['', '--max-bytes 1000000000'].map((more) => run(`convert ${flags} ${more}`, text));
    expect([quick.status, quick.stderr]).toEqual([general.status, general.stderr]);
    expect(quick.stdout === general.stdout).toBe(true);
  });
});
