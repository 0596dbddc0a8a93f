import { JsonNumber, raw } from 'jsonwright';
import { edit } from 'jsonwright/edit';
import { expect, test } from 'vitest';

const add = (path, value) => ({ op: 'add', path, value });
const replace = (path, value) => ({ op: 'replace', path, value });
const remove = (path) => ({ op: 'remove', path });
const move = (from, path) => ({ op: 'move', from, path });
const copy = (from, path) => ({ op: 'copy', from, path });

const check = (_name, before, operation, after) =>
  expect(edit(before, [operation].flat(), { syntax: 'json5' })).toBe(after);

test.each([
  [
    'spellings',
    '{"a":"\\/\\u00E9", "b" : 1.0E+2,"c":1}\n',
    replace('/c', 2n ** 64n),
    '{"a":"\\/\\u00E9", "b" : 1.0E+2,"c":18446744073709551616}\n',
  ],
  ['the last element', '[1,2]', remove('/1'), '[1]'],
  ['the first element', '[ 1, 2 ]', remove('/0'), '[ 2 ]'],
  ['the only member', '{\n  "a": 1\n}\n', remove('/a'), '{}\n'],
  ['the start of a row', '[\n  1, 2,\n  3, 4\n]', remove('/2'), '[\n  1, 2,\n  4\n]'],
  ['the start of a group', '{\n  a: 1,\n\n  b: 2,\n  c: 3\n}', remove('/b'), '{\n  a: 1,\n\n  c: 3\n}'],
  ['a first group', '{\n  a: 1,\n\n  b: 2\n}', remove('/a'), '{\n  b: 2\n}'],
  ['compact', '{"a":1}', add('/b', { c: [1, 2] }), '{"a":1,"b":{"c":[1,2]}}'],
  ['one spaced line', '{ "a": 1 }', add('/b', { c: [1, 2] }), '{ "a": 1, "b": {"c": [1, 2]} }'],
  ['tabs and CRLF', '{\r\n\t"a": 1\r\n}\r\n', add('/b', [1]), '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t1\r\n\t]\r\n}\r\n'],
  ['padded brackets', '[ 1 ]', add('/-', { a: 2 }), '[ 1, {"a": 2} ]'],
  ['a new file', '{\n}\n', add('/a', [1]), '{\n  "a": [\n    1\n  ]\n}\n'],
  ['a new file with a comment', '[\n\t// none\n]', add('/-', [1]), '[\n\t[\n\t\t1\n\t]\n\t// none\n]'],
  ['trailing commas', '{\n  a: [],\n}', add('/a/0', { b: 1 }), '{\n  a: [\n    {\n      "b": 1,\n    },\n  ],\n}'],
  ['a trailing comma stays', '[\n  1,\n  2,\n]', remove('/1'), '[\n  1,\n]'],
  ['leading commas', '[ 1\n, 2\n]', [add('/-', 3), add('/0', 0), remove('/2')], '[ 0\n, 1\n, 3\n]'],
  ['a record on each line', '[\n  {"a": 1}\n]', add('/-', { a: 2, b: 3 }), '[\n  {"a": 1},\n  {"a": 2, "b": 3}\n]'],
  ['a short list', '{\n  "a": [1, 2]\n}', replace('/a', [3, 4]), '{\n  "a": [3, 4]\n}'],
  ['joined brackets', '[{\n  "a": 1\n}]', add('/-', { a: 2 }), '[{\n  "a": 1\n}, {\n  "a": 2\n}]'],
  ['the root', ' 1 // one\n', replace('', [2]), ' [2] // one\n'],
  ['exact text', '[1]', [add('/-', new JsonNumber('1.50')), add('/-', raw(' "\\/" '))], '[1,1.50,"\\/"]'],
  ['a new name', "{\n  a: 0x1F, // hex\n  b: 'x'\n}", move('/a', '/c'), '{\n  "c": 0x1F, // hex\n  b: \'x\'\n}'],
  ['a copy', "{'k':1.0,o:{}}", copy('/k', '/o/k'), "{'k':1.0,o:{'k':1.0}}"],
  [
    'a move to another depth',
    '{\n  a: [\n    "x\\\n  y",\n\n    2\n  ],\n  b: {}\n}',
    move('/a', '/b/a'),
    '{\n  b: {\n    a: [\n      "x\\\n  y",\n\n      2\n    ]\n  }\n}',
  ],
])('layout follows the file: %s', check);

const settings = '{ // top\n  // heading\n\n  // about a\n  a: 1, // behind a\n  b: 2 /* behind b */\n  // end\n}';

test.each([
  ['remove', settings, remove('/a'), '{ // top\n  // heading\n\n  b: 2 /* behind b */\n  // end\n}'],
  [
    'remove the last',
    settings,
    remove('/b'),
    '{ // top\n  // heading\n\n  // about a\n  a: 1 // behind a\n  // end\n}',
  ],
  ['remove all', settings, [remove('/a'), remove('/b')], '{ // top\n  // heading\n\n  // end\n}'],
  ['replace', settings, replace('/a', 5), settings.replace('1', '5')],
  ['append', settings, add('/c', 3), settings.replace('2 /* behind b */', '2, /* behind b */\n  "c": 3')],
  ['insert', '[\n  // one\n  1\n]', add('/0', 0), '[\n  0,\n  // one\n  1\n]'],
  ['within a line', '[1 /* one */, /* two */ 2, 3]', move('/1', '/0'), '[/* two */ 2, 1 /* one */, 3]'],
  ['move', '[\n  // up\n  1, // one\n  2 // two\n]', move('/0', '/1'), '[\n  2, // two\n  // up\n  1 // one\n]'],
  ['move into a line', '{\n  a: 1, // one\n  b: [2]\n}', move('/a', '/b/-'), '{\n  b: [2, 1 // one\n  ]\n}'],
  ['move over another', '{\n  a: 1, // one\n  b: 2 // two\n}', move('/a', '/b'), '{\n  // one\n  b: 1 // two\n}'],
  ['move to the root', '{\n  // up\n  a: 1 // one\n}', move('/a', ''), '// up\n// one\n1'],
  ['copy', '[\n  [/* in */], // out\n]', copy('/0', '/-'), '[\n  [/* in */], // out\n  [/* in */],\n]'],
  ['a leading comma', '[\n    1 // one\n  // two\n  , 2\n  , 3\n]', remove('/1'), '[\n    1 // one\n  , 3\n]'],
  ['no blanks join a comment', '[\n  1, // one\n  2 \n]', move('/0', '/1'), '[\n  2,\n  1 // one\n]'],
  ['only comments', '{\n  // none yet\n}', add('/a', 1), '{\n  "a": 1\n  // none yet\n}'],
])('comments keep their members: %s', check);

test('a byte-order mark stays, from text and from bytes', () => {
  const operations = [replace('/0', 'é')];
  const inputs = ['\ufeff[1]', Buffer.from('\ufeff[1]'), Buffer.from('\ufeff[1]', 'utf16le')];
  expect(inputs.map((input) => edit(input, operations))).toEqual(Array(3).fill('\ufeff["é"]'));
  expect(edit(Buffer.from('["é",1]', 'latin1'), [remove('/1')], { encoding: 'windows-1252' })).toBe('["é"]');
});

test('new values and keys take the options of stringify', () => {
  const operations = [add('/é', { b: 0.5, a: new Set([1n]) })];
  const options = { ascii: true, floatFormat: '.2f', sortKeys: true, bigint: 'string' };
  expect(edit('{"x":0.125}', operations, options)).toBe('{"x":0.125,"\\u00e9":{"a":["1"],"b":0.50}}');
  expect(edit('{}', [add('/a', [1])], { indent: 2 })).toBe('{\n  "a": [\n    1\n  ]\n}');
  expect(edit('[]', [add('/0', [NaN]), add('/0/1', 1)], { nonFinite: 'literal' })).toBe('[[NaN,1]]');
});
