import fc from 'fast-check';
import { parse } from 'jsonwright';
import { auditStream, formatStream, parseLines, parseStream, parseValues } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { documentText } from '../../support/arbitraries.js';
import { GENERAL_READING } from '../../support/paths.js';
import { chunkSizes, collect, cut, damaged, outcomeOf, wholeOutcomeOf } from './support.js';

const LENIENT = `// head\n{a: 'it\\'s [', "b": [0x1F, +.5, 1., -Infinity, /* ] " */ 2,],\n  // own line\n  $c: {"d": "x\\\n y\\x41\\0",}, /*${'*'.repeat(99)}*/}`;
const COMMENTED = `[{"a": 1 /* } " */}, // ] "\n\n  /* b */ {"a": [2,],}, {"a": "${'\\\\\\"'.repeat(40)}"}] // ${'end '.repeat(30)}`;
const texts = damaged(
  fc.oneof(documentText, documentText, fc.constantFrom(LENIENT, COMMENTED, '[NaN, {"a":-Infinity}]')),
);
const syntax = fc.constantFrom('json', 'json', 'python', 'jsonc', 'json5');
const readOptions = fc.record(
  {
    syntax,
    numbers: fc.constantFrom('exact', 'bigint', 'text', 'double', 'strict'),
    objects: fc.constantFrom('object', 'object', 'map'),
    duplicateKeys: fc.constantFrom('last', 'last', 'first', 'throw'),
    limits: fc.constantFrom({}, {}, { depth: 2 }, { digits: 5 }, { digits: 21 }),
  },
  { requiredKeys: [] },
);

test('a document gives the value or error of parse, wherever it is cut', async () => {
  const property = fc.asyncProperty(texts, chunkSizes, readOptions, async (text, sizes, options) => {
    const expected = wholeOutcomeOf(() => parse(text, options));
    expect(await outcomeOf(parseStream(cut(text, sizes), options))).toEqual(expected);
  });
  await fc.assert(property, { numRuns: 3 * fc.readConfigureGlobal().numRuns });
});

test('what is not selected gives the error of parse too', async () => {
  const select = fc.constantFrom('/*', '/*/*', '/a', '/1/*', '/missing');
  const property = fc.asyncProperty(texts, chunkSizes, readOptions, select, async (text, sizes, given, select) => {
    const options = { ...given, numbers: given.numbers === 'strict' ? 'exact' : given.numbers };
    const outcome = await outcomeOf(parseStream(cut(text, sizes), { ...options, select, withPath: true }));
    expect(outcome.fault).toEqual(wholeOutcomeOf(() => parse(text, options)).fault);
    expect(outcome).toEqual(await outcomeOf(parseStream(text, { ...options, select, withPath: true })));
  });
  await fc.assert(property);
});

test('records that look alike, inside as well as between, are cut out rightly', async () => {
  const record = fc.oneof(
    fc.tuple(documentText).map(([value]) => `{"id":${value}}`),
    fc.constantFrom('{"id":[{"id":1},{"id":2}]}', '{"id":"},{\\"id\\""}', '{"id":"},{"}', '[[1],[2]]', '[]', '{}', '7'),
  );
  const list = fc.array(record, { maxLength: 30, size: 'max' }).map((records) => `[${records.join(',')}]`);
  const lists = damaged(fc.tuple(list, list).map((both) => `[${both.join(',')}]`));
  const property = fc.asyncProperty(lists, chunkSizes, fc.boolean(), async (text, sizes, withPath) => {
    const options = { select: '/*/*', withPath };
    const expected = await outcomeOf(parseStream(text, { ...options, ...GENERAL_READING }));
    expect(await outcomeOf(parseStream(text, options))).toEqual(expected);
    expect(await outcomeOf(parseStream(cut(text, sizes), options))).toEqual(expected);
    if (!expected.fault && !withPath) {
      expect(expected.values).toEqual(parse(text).flatMap((item) => (Array.isArray(item) ? item : [])));
    }
  });
  await fc.assert(property);
});

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];
const encoded = fc
  .tuple(documentText, fc.constantFrom('', '\ufeff'), fc.constantFrom(...ENCODERS))
  .map(([text, mark, encode]) => encode(`${mark}["é€😀", ${text}]`));

test('bytes may be cut inside a character or a byte-order mark, and may end there', async () => {
  const property = fc.asyncProperty(encoded, fc.option(fc.nat(60)), chunkSizes, async (whole, length, sizes) => {
    const bytes = whole.subarray(0, length ?? undefined);
    const [actual, expected] = [await outcomeOf(parseStream(cut(bytes, sizes))), wholeOutcomeOf(() => parse(bytes))];
    // The first few bytes of a wide encoding can pass for stray UTF-8, with two faults.
    expect(actual).toEqual(bytes.length < 4 ? await outcomeOf(parseStream(bytes)) : expected);
  });
  await fc.assert(property);
});

test('invalid bytes give one outcome wherever they are cut', async () => {
  const byte = fc.constantFrom(0xff, 0x80, 0xc3, 0xe2, 0xf0, 0xd8, 0xdc);
  const property = fc.asyncProperty(encoded, fc.nat(), byte, chunkSizes, async (bytes, place, byte, sizes) => {
    bytes[place % bytes.length] = byte;
    for (const read of [parseStream, parseLines, parseValues]) {
      const outcome = await outcomeOf(read(cut(bytes, sizes), { select: '/*' }));
      expect(outcome).toEqual(await outcomeOf(read(bytes, { select: '/*' })));
      if (read === parseStream && outcome.fault?.code === 'encoding') {
        expect(outcome.fault).toEqual(wholeOutcomeOf(() => parse(bytes)).fault);
      }
    }
  });
  await fc.assert(property);
});

test('the first fault in the text is the one reported, after the values before it', async () => {
  const read = (text, size) => outcomeOf(parseStream(cut(Buffer.from(text, 'latin1'), [size]), { select: '/*' }));
  for (const size of [1, 5, 100]) {
    expect(await read('[1,{"a":?,"b":"\xe9"}]', size)).toMatchObject({
      values: [1],
      fault: { code: 'syntax', column: 9 },
    });
    expect(await read('[1,{},"\xe9",?]', size)).toMatchObject({
      values: [1, {}],
      fault: { code: 'encoding', column: 8 },
    });
  }
});

test('a legacy encoding may be cut inside a character', async () => {
  const bytes = Uint8Array.of(0x22, 0x93, 0xfa, 0x96, 0x7b, 0x22);
  expect(await collect(parseStream(cut(bytes, [1]), { encoding: 'shift_jis' }))).toEqual(['日本']);
  expect(await collect(parseStream([Uint8Array.of(0x22, 0x80, 0x22)], { encoding: 'windows-1252' }))).toEqual(['€']);
});

test('lines and concatenated values do not depend on cuts', async () => {
  const many = damaged(
    fc.array(documentText, { maxLength: 4 }).map((all) => all.map((text) => format(text)).join('\r\n')),
  );
  const property = fc.asyncProperty(many, chunkSizes, readOptions, async (text, sizes, options) => {
    for (const read of [parseLines, parseValues]) {
      expect(await outcomeOf(read(cut(text, sizes), options))).toEqual(await outcomeOf(read(text, options)));
    }
  });
  await fc.assert(property);
});

test('formatStream and auditStream agree with format and audit', async () => {
  const property = fc.asyncProperty(texts, chunkSizes, syntax, fc.nat(2), async (text, sizes, syntax, indent) => {
    const formatted = await outcomeOf(formatStream(cut(text, sizes), { syntax, indent }));
    const expected = wholeOutcomeOf(() => format(text, { syntax, indent }));
    expect(formatted.fault).toEqual(expected.fault);
    const audited = await outcomeOf(auditStream(cut(text, sizes), { syntax }));
    expect(audited.fault).toEqual(expected.fault);
    if (expected.fault) return;
    expect(formatted.values.join('')).toBe(expected.values[0]);
    expect(audited.values).toEqual(audit(text, { syntax }));
  });
  await fc.assert(property);
});

test('every proper prefix of a document is truncated, and gives no part of a value', async () => {
  const text = '{"rows":[{"a":"x\\u00e9"},-12.5e3,true,[null]]}';
  const { rows } = parse(text);
  for (let length = 0; length < text.length; length++) {
    const { values, fault } = await outcomeOf(parseStream(cut(text.slice(0, length), [3]), { select: '/rows/*' }));
    expect(fault).toMatchObject({ code: 'truncated', offset: length });
    expect(values).toEqual(rows.slice(0, values.length));
  }
});

// Scanning any of these again for each chunk would take hours.
test.each([
  ['a string', 'json', `["${'a\\"\\\\'.repeat(400_000)}"]`],
  ['a key', 'json', `{"${'k'.repeat(2e6)}":1}`],
  ['a number', 'json', `[0.${'1'.repeat(2e6)}]`],
  ['a block comment', 'jsonc', `[1/*${'* /\n'.repeat(500_000)}*/]`],
  ['a line comment', 'jsonc', `[1//${'*/ "'.repeat(500_000)}\n]`],
  ['a string in single quotes', 'json5', `['${'"\\\', '.repeat(400_000)}']`],
  ['nesting', 'json', '['.repeat(1e6) + ']'.repeat(1e6)],
])('%s of megabytes may come in small chunks', async (_, syntax, text) => {
  const options = { syntax, numbers: 'double' };
  expect(await collect(parseStream(cut(text, [16]), { ...options, select: '/*' }))).toHaveLength(1);
  expect((await collect(formatStream(cut(text, [16]), { syntax }))).join('') === text).toBe(true);
});
