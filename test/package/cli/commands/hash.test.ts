import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { folderWith, output, run } from '../support.js';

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

test('hash names the line that has no canonical form', () => {
  expect(run('hash --lines', '1\n\n{"id":9007199254740993}\n').stderr).toMatch(/^<stdin>:3:1: .* at \/id\./);
});

test('hash --round gives the hash of RFC 8785', () => {
  const expected = createHash('sha256').update('[333333333.3333333,9007199254740992]').digest('hex');
  expect(output('hash --round', '[333333333.33333329, 9007199254740993]')).toBe(`${expected}\n`);
});

test.each(['hash', 'hash --as-written'])('%s --values gives each document the hash that it has alone', (line) => {
  const alone = output(line, '{"a": 1}') + output(line, '2');
  expect(output(`${line} --values`, '{\n"a": 1\n} 2')).toBe(alone);
  expect(output(`${line} --values`, '\x1e{"a": 1}\n\x1e2\n')).toBe(alone);
});
