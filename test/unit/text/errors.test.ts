import { JsonError, parse } from 'jsonwright';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

test('a syntax error says what and where', () => {
  const error = errorOf(() => parse('{"a/b": [1,\r\n  oops]}'));
  expect(error).toMatchObject({ name: 'JsonError', code: 'syntax', path: '/a~1b/1', line: 2, column: 3, offset: 15 });
  expect(error.message).toBe(`Expected a value but found 'oops' at line 2, column 3 (["a/b"][1]).`);
  expect([error instanceof SyntaxError, error instanceof TypeError, new SyntaxError() instanceof JsonError]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ['[1,]', /trailing comma.*syntax: 'jsonc'/],
  ['{"a":1,}', /trailing comma.*syntax: 'jsonc'/],
  ['{"a":1 // why\n}', /comments.*syntax: 'jsonc'/],
  ['[NaN]', /NaN.*syntax: 'python'/],
  ['[-Infinity]', /syntax: 'python'/],
  ["{'a': None}", /Python repr.*json\.dumps/],
  ['{"a": None}', /Python repr.*json\.dumps/],
  ['{“a”: 1}', /curly quotes/],
  ['{a: 1}', /double quotes.*json5/],
  ['{"a":1}\n{"a":2}\n', /JSON Lines.*parseLines/],
  ['<!DOCTYPE html><html>', /HTML/],
  ['```json\n{}\n```', /Markdown/],
  ['', /empty/],
  [' \r\n', /empty/],
  ['[object Object]', /without stringify/],
  ['"C:\\Users"', /backslash/],
  ['"a\nb"', /control characters/],
  ['[007]', /leading zero/],
  ['[1,\u00a02]', /U\+00A0.*invisible/],
  [Buffer.from('{"name":"José"}', 'latin1'), /not valid UTF-8 at line 1, column 13.*windows-1252/],
  [Buffer.from([0x1f, 0x8b, 8]), /gzip/],
  [{}, /parsed already/],
])('a near miss names its cause: %j', (input, message) => expect(errorOf(() => parse(input)).message).toMatch(message));

test.each([
  ['json', '{"a":[-1.5e+3,true,false,null,"\\u00e9\\n"],"b":{}}'],
  ['python', '[NaN,-Infinity,Infinity]'],
  ['json5', "{a:[+.5,0x1F,'\\x41'],/* c */b:Infinity}"],
])('every cut of a %s document is truncated', (syntax, text) => {
  for (let length = 0; length < text.length; length++) {
    expect(errorOf(() => parse(text.slice(0, length), { syntax }))).toMatchObject({
      code: 'truncated',
      offset: length,
    });
  }
});

test('a subclass of JsonError has its own instances and methods', () => {
  class Refusal extends JsonError {
    status() {
      return 400;
    }
  }
  const refusal = new Refusal('malformed', 'No');
  expect([refusal instanceof Refusal, refusal instanceof JsonError, refusal.status()]).toEqual([true, true, 400]);
  expect(errorOf(() => parse('?'))).not.toBeInstanceOf(Refusal);
});
