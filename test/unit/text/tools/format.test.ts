import fc from 'fast-check';
import { audit, format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { documentText, plainValue } from '../../../support/arbitraries.js';
import { errorOf } from '../../../support/errors.js';

test('format lays out as the built-in does', () => {
  const property = fc.property(plainValue, fc.constantFrom(0, 2, '\t'), (value, indent) => {
    expect(format(JSON.stringify(value, null, 3), { indent })).toBe(JSON.stringify(value, null, indent));
  });
  fc.assert(property);
});

test('signed bytes come back after indenting', () => {
  const signed = '{"2":10.20,"1":[1.0E+3,-0,"\\u00e9\\/ a"],"1":{}}';
  expect(format(format(signed, { indent: 4 }))).toBe(signed);
  const withoutSpace = (text) => text.replace(/("(?:[^"\\]|\\.)*")|[ \t\r\n]/g, '$1');
  fc.assert(
    fc.property(documentText, (text) => {
      expect(format(format(text, { indent: 2 }))).toBe(withoutSpace(text));
    }),
  );
});

test('format keeps comments where they stood', () => {
  const text = '// top\n{\n  // own line\n  "a": 1, // after\n  "b": /* in */ [\n    2,\n  ]\n}';
  expect(format(text.replaceAll('  ', ''), { indent: 2, syntax: 'jsonc' })).toBe(text);
  expect(format('[1 // c\n, 2]', { syntax: 'jsonc' })).toBe('[1// c\n,2]');
});

test('format checks the grammar', () => expect(errorOf(() => format('[1 2]')).column).toBe(4));

test('audit finds what JSON.parse would change or drop', () => {
  const findings = audit(
    '{"id": 9007199254740993,\n "a": [1.10, 1e400, 3e-324, 505874924095815700],\n "a": 9007199254740992}',
  );
  expect(findings).toEqual([
    { path: '/id', line: 1, column: 8, message: 'JSON.parse changes 9007199254740993 to 9007199254740992' },
    { path: '/a/1', line: 2, column: 14, message: 'JSON.parse changes 1e400 to Infinity' },
    { path: '/a/2', line: 2, column: 21, message: 'JSON.parse changes 3e-324 to 5e-324' },
    { path: '/a/3', line: 2, column: 29, message: 'JSON.parse changes 505874924095815700 to 505874924095815680' },
    { path: '/a', line: 3, column: 2, message: 'Duplicate key "a": JSON.parse drops the earlier value' },
  ]);
});
