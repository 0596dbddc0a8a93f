import fc from 'fast-check';
import * as jsonc from 'jsonc-parser';
import { parse, stringify } from 'jsonwright';
import { formatStream } from 'jsonwright/stream';
import { format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { plainValue } from '../../../support/arbitraries.js';
import { commentedDocument, commentsIn, commentTree } from '../../../support/commented.js';
import { errorOf } from '../../../support/errors.js';

async function streamed(chunks, options) {
  let text = '';
  for await (const piece of formatStream(chunks, options)) text += piece;
  return text;
}

test.each([
  ['one kind of line end', "/* a\r\n b\r c */\r\n['x\\\r\ny']", "/* a\n b\n c */\n[\n  'x\\\ny'\n]"],
  [
    'a comment before a leading comma',
    '[1 // one\n// two\n, 2\n, /* three */ 3]',
    '[\n  1, // one\n  // two\n  2,\n  /* three */ 3\n]',
  ],
  ['a comma alone', '[1\n,\n2 /* two */ ,3]', '[\n  1,\n  2 /* two */,\n  3\n]'],
  [
    'groups',
    '{\n\na:\n\n1,\n\n\n// b\n\nb:2\n\n,c:3\n\n}\n\n\n// end',
    '{\n  a: 1,\n\n  // b\n\n  b: 2,\n\n  c: 3\n}\n\n// end',
  ],
  ['old Mac lines', '[1,\r\r// two\r2]', '[\n  1,\n\n  // two\n  2\n]'],
])('hand-written text is laid out: %s', (_name, text, expected) => {
  expect(format(text, { syntax: 'json5', indent: 2 })).toBe(expected);
});

test('JSONC may have only comments, as editors allow', async () => {
  const options = { syntax: 'jsonc', indent: 2 };
  expect([
    format(' // a\r\n\r\n /* b */ ', options),
    await streamed([...'// a'], options),
    format('', options),
  ]).toEqual(['// a\n\n/* b */', '// a', '']);
  expect([errorOf(() => parse('// a', { syntax: 'jsonc' })).code, errorOf(() => format(' ')).code]).toEqual([
    'truncated',
    'truncated',
  ]);
});

test("the layout is that of VS Code's formatter, but for blank lines, leading commas and a comment alone in brackets", () => {
  const property = fc.property(commentedDocument, ({ text }) => {
    const plain = text
      .replaceAll('\r', '')
      .replaceAll('\n\n', '\n')
      .replace(/\n\s*\n/g, '\n');
    const skeleton = plain.replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^*]*\*\//g, (token) =>
      token[0] === '"' ? '0' : '#',
    );
    // The last of the three is a fault of theirs: that comment is not indented.
    fc.pre(!/\n[ #]*,|[[{][ #]*#\s*[\]}]|[\dl\]}][ #]*#\n\s*#/.test(skeleton));
    const theirs = jsonc.applyEdits(plain, jsonc.format(plain, undefined, { insertSpaces: true, tabSize: 2 }));
    expect(format(plain, { syntax: 'jsonc', indent: 2 })).toBe(theirs.replace(/\*\/ (?=[,:])/g, '*/'));
  });
  fc.assert(property);
});

const options = fc.record({ indent: fc.constantFrom(0, 2), sortKeys: fc.boolean() });

test('formatting keeps the value and every comment in its order, is stable, and does not depend on chunks', async () => {
  const property = fc.asyncProperty(
    commentedDocument,
    options,
    fc.integer({ min: 1, max: 9 }),
    async ({ text, syntax }, chosen, size) => {
      const given = { ...chosen, syntax };
      const result = format(text, given);
      expect(parse(result, { syntax })).toEqual(parse(text, { syntax }));
      const commentsOf = (of) => (chosen.sortKeys ? of.match(/c\d+/g)?.sort() : of.match(/c\d+/g));
      expect(commentsOf(result)).toEqual(commentsOf(text));
      expect(result).not.toContain('\r');
      expect(format(result, given)).toBe(result);
      expect(await streamed(text.match(new RegExp(`[^]{1,${size}}`, 'g')), given)).toBe(result);
    },
  );
  await fc.assert(property);
});

test('sortKeys orders as stringify does, and keeps spellings and the order of repeated keys', () => {
  const property = fc.property(plainValue, (value) => {
    expect(format(stringify(value), { sortKeys: true, indent: 1 })).toBe(
      stringify(value, { sortKeys: true, indent: 1 }),
    );
  });
  fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / 2 });
  expect(format('{"b":2.0,"\\u0061":1,"b":1E0}', { sortKeys: true })).toBe('{"\\u0061":1,"b":2.0,"b":1E0}');
});

test('sorted members keep their comments', () => {
  const options = { syntax: 'jsonc', indent: 2 };
  const property = fc.property(commentedDocument, ({ text }) => {
    const formatted = format(text, options);
    expect(commentsIn(commentTree(format(formatted, { ...options, sortKeys: true })))).toEqual(
      commentsIn(commentTree(formatted)),
    );
  });
  fc.assert(property);
  const text = '{ // top\n// b\n"b": 1, // behind b\n\n/* a */ "a": 2\n// end\n}';
  expect(format(text, { ...options, sortKeys: true })).toBe(
    '{ // top\n  /* a */ "a": 2,\n  // b\n  "b": 1 // behind b\n  // end\n}',
  );
});

test('indentation that outgrows a string is an error', () => {
  expect(errorOf(() => format('['.repeat(1e5) + ']'.repeat(1e5), { indent: 2 })).code).toBe('limit');
});
