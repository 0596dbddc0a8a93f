import { JsonNumber, parse } from 'jsonwright';
import { edit } from 'jsonwright/edit';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

const number = (text) => new JsonNumber(text);
const testing = (text, value, options) => () =>
  edit(text, [{ op: 'test', path: '', value }], { syntax: 'json5', ...options });

test.each([
  ['1.0', 1],
  ['-0.0e5', 0],
  ['0x10', 16],
  ['1200e-2', 12n],
  ['9007199254740993', 9007199254740993n],
  ['0.1e400', number('10e398')],
  ['NaN', NaN],
  ["'\\u00E9\\/'", 'é/'],
  ['{b: [1, /* c */ null,], "\\u0061": {}}', { a: {}, b: [1, null] }],
])('test finds %s equal', (text, value) => expect(testing(text, value)()).toBe(text));

test.each([
  ['9007199254740993', 9007199254740992],
  ['0.10000000000000001', 0.1],
  ['1e9007199254740993', number('1e9007199254740992')],
  ['-1', 1],
  ['"1"', 1],
  ['"null"', null],
  ['null', NaN],
  ['[]', {}],
  ['{a:1}', { b: 1 }],
  ['{a:1}', { a: 1, b: 1 }],
  ['[1,2]', [2, 1]],
  ['0.13', 0.131],
])('test finds that %s differs', (text, value) => {
  expect(errorOf(testing(text, value, { floatFormat: '.2f' })).code).toBe('validation');
});

const text = '{\n  "a": [1],\n  "k": 1, "\\u006b": 2,\n  "n": 5\n}';

test.each([
  [{ op: 'remove', path: '/b' }, 'validation', '(remove "/b") failed: there is no member "b" in the object at line 1'],
  [
    { op: 'add', path: '/a/2', value: 0 },
    'validation',
    'no index "2" in the array of length 1 at line 2, column 8 (a)',
  ],
  [{ op: 'replace', path: '/a/-', value: 0 }, 'validation', 'no index "-"'],
  [{ op: 'add', path: '/n/x', value: 0 }, 'validation', 'expected an object or array but found 6'],
  [{ op: 'copy', from: '/constructor', path: '/c' }, 'validation', 'no member "constructor"'],
  [{ op: 'test', path: '/a/0', value: 2 }, 'validation', 'expected 2 but found 1 at line 2, column 9 (a[0])'],
  [{ op: 'add', path: '/k', value: 0 }, 'duplicate-key', 'the key "k" is repeated'],
  [{ op: 'move', from: '/n', path: '/k' }, 'duplicate-key', 'the key "k" is repeated'],
  [{ op: 'test', path: '', value: {} }, 'duplicate-key', 'the key "k" is repeated'],
  [{ op: 'move', from: '/a', path: '/a/0' }, 'malformed', 'cannot move into itself'],
  [{ op: 'remove', path: '' }, 'malformed', "Use 'replace'"],
  [{ op: 'remove', path: 'a' }, 'malformed', "its 'path' is no JSON Pointer"],
  [{ op: 'add', path: '/b' }, 'malformed', "it has no 'value'"],
  [null, 'malformed', "its 'op' is missing"],
  [{ op: 'add', path: '/b', value: () => {} }, 'unsupported', 'no form in JSON'],
  [{ op: 'add', path: '/b', value: { c: new WeakMap() } }, 'unsupported', 'WeakMap at b.c'],
])('a failure names its operation: %j', (operation, code, words) => {
  const error = errorOf(() => edit(text, [{ op: 'replace', path: '/n', value: 6 }, operation]));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  expect(error.message).toMatch(/^The operation at index 1\b/);
});

test('a repeated key is refused only on the path, however many keys were asked for before', () => {
  const adds = Array.from({ length: 20 }, (_, index) => ({ op: 'add', path: `/x${index}`, value: index }));
  expect(edit(text, adds)).toContain('"k": 1, "\\u006b": 2,');
  expect(errorOf(() => edit(text, [...adds, { op: 'remove', path: '/k' }])).code).toBe('duplicate-key');
});

test('keys are found in any spelling', () => {
  const removes = ['/a~1b', '/~0', '/', '/__proto__', '/x\\', '/"', '/bare'].map((path) => ({ op: 'remove', path }));
  const keys = `{"a\\/b":1,'~':1,"":1,__proto__:1,"x\\\\":1,'"':1,b\\u0061re:1,bar:1,"x":1}`;
  expect(edit(keys, removes, { syntax: 'json5' })).toBe('{bar:1,"x":1}');
});

test('the input and the options are checked', () => {
  expect(errorOf(() => edit('{"a":1,"b":[1 2]}', [{ op: 'remove', path: '/a' }])).message).toBe(
    errorOf(() => parse('{"a":1,"b":[1 2]}')).message,
  );
  expect(errorOf(() => edit('[1] // c', [])).remedy).toContain("syntax: 'jsonc'");
  expect(errorOf(() => edit('[[1]]', [], { limits: { depth: 1 } })).code).toBe('limit');
  expect(errorOf(() => edit('1', [], { reviver: () => 1 })).code).toBe('option');
  expect(errorOf(() => edit('1', '[]')).code).toBe('malformed');
});

test('thousands of operations on a long array agree with splice', () => {
  const list = Array.from({ length: 3000 }, (_, index) => index);
  const before = JSON.stringify(list, null, 1);
  const operations = Array.from({ length: 6000 }, (_, turn) => {
    const index = turn < 3000 ? 1000 + (turn % 50) : (turn * 7919) % list.length;
    if (turn < 3000) list.splice(index, 0, -turn - 1);
    else list.splice(index, 1);
    return { op: turn < 3000 ? 'add' : 'remove', path: `/${index}`, value: -turn - 1 };
  });
  expect(edit(before, operations)).toBe(JSON.stringify(list, null, 1));
});

test('a path of any depth overflows no stack', () => {
  const nested = (inner) => '['.repeat(20_000) + inner + ']'.repeat(20_000);
  expect(edit(nested('1'), [{ op: 'replace', path: '/0'.repeat(20_000), value: 2 }]) === nested('2')).toBe(true);
});

test('copies are bounded by limits.bytes, and the input itself is not', () => {
  const doubling = Array(60).fill({ op: 'copy', from: '', path: '/-' });
  expect(errorOf(() => edit('[1]', doubling, { limits: { bytes: 1e5 } })).code).toBe('limit');
  const long = JSON.stringify(['x'.repeat(1e4)]);
  const copies = Array(10).fill({ op: 'copy', from: '/0', path: '/-' });
  expect(errorOf(() => edit(long, copies, { limits: { bytes: 1e5 } })).code).toBe('limit');
  expect(edit(long, [{ op: 'add', path: '/0', value: 1 }], { limits: { bytes: 100 } })).toBe(`[1,${long.slice(1)}`);
});
