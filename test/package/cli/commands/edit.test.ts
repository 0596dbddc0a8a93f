import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { contentsOf, folderWith, output, run } from '../support.js';

const TEXT = '{ "url": "a\\/\\u00E9", "list": [1.0, 2] }\n';

test.each([
  ['set /list/0 -1.50e+3', '[1.0,', '[-1.50e+3,'],
  ['set /list/- 18446744073709551615', '2]', '2, 18446744073709551615]'],
  ['set /new {"2":1,"1":[]}', '2]', '2], "new": {"2": 1, "1": []}'],
  ['set /list "\\u00E9"', '[1.0, 2]', '"\\u00E9"'],
  ['set --string /list 007"', '[1.0, 2]', '"007\\""'],
  ['remove /list/1', '[1.0, 2]', '[1.0]'],
  ['patch [{"op":"move","from":"/url","path":"/link"}]', '"url"', '"link"'],
])('%s changes that alone', (line, before, after) => expect(output(line, TEXT)).toBe(TEXT.replace(before, after)));

test.each([
  ['set /url text', TEXT, 2, '--string'],
  ['set /none/a 1', TEXT, 1, ':1:1: There is no member "none"'],
  ['remove /list/2', TEXT, 1, 'There is no index "2"'],
  ['set /a 1', '{"a":1,"a":2}', 1, 'is repeated'],
  ['set /a 1', '{}\n{}', 1, 'one document'],
  ['set /a 1', '{"a":1,}', 1, '--syntax jsonc.\n{"a":1,}\n       ^'],
  ['set --write /a 1', TEXT, 2, 'regular file'],
  ['patch -', TEXT, 2, 'standard input'],
  ['patch missing.json', TEXT, 2, 'missing.json: Cannot read'],
  ['patch {}', TEXT, 2, 'an array'],
])('%s on %j fails', (line, text, status, message) => {
  expect(run(line, text)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('a patch is applied whole or not at all', () => {
  const text = '{\n  // The id\n  "id": 9007199254740993,\n  "old": 1 // Goes\n}\n';
  const patchFor = (id) => `[{"op":"remove","path":"/old"}, {"op":"test","path":"/id","value":${id}}]`;
  const cwd = folderWith({ 'a.jsonc': text, 'wrong.json': patchFor('9007199254740992') });
  const { status, stderr } = run('patch -w wrong.json a.jsonc', '', cwd);
  expect([status, contentsOf(cwd, 'a.jsonc')]).toEqual([1, text]);
  expect(stderr).toContain('The operation at index 1');
  output('patch -w - a.jsonc', patchFor('9007199254740993'), cwd);
  expect(contentsOf(cwd, 'a.jsonc')).toBe('{\n  // The id\n  "id": 9007199254740993\n}\n');
});

describe('--write keeps the encoding', () => {
  function written(bytes, flags = '') {
    const cwd = folderWith({ a: bytes });
    output(`set -w -s /1 €😀 a ${flags}`, '', cwd);
    return fs.readFileSync(join(cwd, 'a'));
  }
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  const latin1 = (text) => Buffer.from(text, 'latin1');

  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', (text) => utf16(`\ufeff${text}`)],
    ['UTF-16BE', (text) => utf16(text).swap16()],
    ['UTF-32LE', utf32],
    ['UTF-32BE with a mark', (text) => utf32(`\ufeff${text}`).swap32()],
  ])('%s', (_, encode) => expect(written(encode('["é", 0]\r\n'))).toEqual(encode('["é", "€😀"]\r\n')));

  test.each([
    ['windows-1252', '\xe9', '\x80'],
    ['windows-1252', 'e', '\x80'],
    ['shift_jis', '\x95\x5c', '\\u20ac'],
  ])('%s, with escapes for what it lacks', (name, old, euro) => {
    expect(written(latin1(`["${old}", 0]`), `--encoding ${name}`)).toEqual(
      latin1(`["${old}", "${euro}\\ud83d\\ude00"]`),
    );
  });

  test('gzip', () => expect(String(gunzipSync(written(gzipSync('[0, 0]'))))).toBe('[0, "€😀"]'));
});
