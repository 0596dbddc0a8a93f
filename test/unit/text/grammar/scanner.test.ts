import { parse } from 'jsonwright';
import { parseValues } from 'jsonwright/stream';
import { format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { errorOf, rejectionOf } from '../../../support/errors.js';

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
  ['\x1e{"a":1}\n', /U\+001E.*parseValues/],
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

async function valuesOf(source, options) {
  const values = [];
  for await (const value of parseValues(source, options)) values.push(value);
  return values;
}

test.each(['json', 'json5'])('record separators stand between the documents of a %s sequence only', async (syntax) => {
  const text = '\x1e{"a":1}\n\x1e\x1e12\n\x1etrue\x1e"x"\n\x1e';
  expect(await valuesOf([...text], { syntax })).toEqual([{ a: 1 }, 12, true, 'x']);
  expect(await rejectionOf(valuesOf('\x1e12\x1e3\n', { syntax }))).toMatchObject({ code: 'truncated', offset: 1 });
  expect(await rejectionOf(valuesOf('[1,\x1e2]', { syntax }))).toMatchObject({ code: 'syntax', offset: 3 });
});

test('JSON5 tokens of any length overflow no pattern', () => {
  const json5 = { syntax: 'json5' };
  const key = 'ж'.repeat(9e6);
  expect(Object.keys(parse(`{${key}:1}`, json5))[0] === key).toBe(true);
  expect(errorOf(() => parse(`{${key}-:1}`, json5)).code).toBe('syntax');
  expect(parse(`'${'\\n\\\\\\u0041\\\r\nb'.repeat(5000)}'`, json5)).toBe('\n\\Ab'.repeat(5000));
  const hex = `[0x${'f'.repeat(1e6)}]`;
  expect(errorOf(() => parse(hex, json5)).code).toBe('limit');
  expect(format(hex, json5) === hex).toBe(true);
});
