import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { JsonError, JsonNumber, omit, parse, stringify } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { createPartialParser, parsePartial } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { documentText, plainValue } from '../../../support/arbitraries.js';
import { errorOf, rejectionOf } from '../../../support/errors.js';

const lengths = fc.array(fc.oneof(fc.nat(3), fc.nat(40)), { maxLength: 8 }).map((list) => [...list, 1]);

function cut(input, sizes) {
  const chunks = [];
  for (let start = 0, turn = 0; start < input.length; turn++) {
    const end = start + sizes[turn % sizes.length];
    chunks.push(input.slice(start, end));
    start = end;
  }
  return chunks;
}

function outcomeOf(run) {
  try {
    return { value: run() };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { ...error, message: error.message };
  }
}

/** `look` is given the value after each chunk. */
function read(chunks, options, look) {
  const parser = createPartialParser(options);
  for (const chunk of chunks) {
    parser.push(chunk);
    look?.(parser.value);
  }
  return parser.end();
}

function valuesAfter(chunks, options) {
  const values = [];
  outcomeOf(() => read(chunks, options, (value) => values.push(value)));
  return values;
}

const json5 = fc.constantFrom(
  "{a:'it\\'s \\x41\\0 \\\r\n\\\rb\\\\\\u00e9\\\n',/* c */'b':[+.5,0xFF,-Infinity,],// d\n c:null}",
  '["\\\\\\\\\\u0041\\\\u0041\\ud83d\\ude00\\"", NaN, -Infinity]',
  `{"${'k\\"'.repeat(200)}":${'1'.repeat(400)}/*${' / '.repeat(200)}*/,${'b'.repeat(400)}:"${'\\\\'.repeat(200)}"}`,
);
const damage = fc.constantFrom('', '"', '\\', ',', ']', '}', '\n', 'None', '```', '//', '\\u12', '😀', '00', 'a :');
const damaged = fc
  .tuple(fc.oneof(documentText, json5), fc.nat(), fc.nat(2), damage, fc.boolean())
  .map(([text, at, length, added, isCut]) => {
    const index = at % text.length;
    return text.slice(0, index) + added + (isCut ? '' : text.slice(index + length));
  });
const options = fc.record(
  {
    syntax: fc.constantFrom('python', 'jsonc', 'json5'),
    numbers: fc.constantFrom('bigint', 'text', 'double', 'strict'),
    objects: fc.constantFrom('map', 'ordered'),
    duplicateKeys: fc.constantFrom('first', 'throw'),
    limits: fc.constantFrom({ depth: 2 }, { digits: 18 }),
  },
  { requiredKeys: [] },
);

test('for any chunking of text or bytes, the end value and the errors are those of parse', () => {
  const text = fc.oneof(documentText, json5, damaged);
  const property = fc.property(
    text,
    lengths,
    options,
    fc.boolean(),
    fc.boolean(),
    (text, sizes, given, asBytes, looks) => {
      const input = asBytes ? Buffer.from(`\ufeff${text}`, looks ? 'utf8' : 'utf16le') : text;
      fc.pre(!asBytes || text.isWellFormed());
      const actual = outcomeOf(() => read(cut(input, sizes), given, looks ? () => {} : undefined));
      const expected = outcomeOf(() => parse(input, given));
      expect(actual).toEqual(expected);
      expect(stringify(actual.value)).toBe(stringify(expected.value));
    },
  );
  fc.assert(property, { numRuns: 5 * fc.readConfigureGlobal().numRuns });
});

/** Whether `later` only adds to `earlier`, and has each of its finished parts as the same object. */
function grows(earlier, later) {
  if (earlier === undefined || Object.is(earlier, later)) return true;
  if (typeof earlier === 'string')
    return (
      later.startsWith(earlier) &&
      !/^[\udc00-\udfff]/.test(/[\ud800-\udbff]$/.test(earlier) ? later.slice(earlier.length) : '')
    );
  if (!(earlier instanceof Map || Array.isArray(earlier)) || later.constructor !== earlier.constructor) return false;
  const [before, after] = [[...earlier.entries()], [...later.entries()]];
  return before.every(([key, value], index) => {
    const isOpen = index === before.length - 1;
    return after[index][0] === key && (isOpen ? grows(value, after[index][1]) : Object.is(value, after[index][1]));
  });
}

test('values only grow, share their finished parts, and never change afterwards', () => {
  const property = fc.property(plainValue, lengths, fc.boolean(), fc.boolean(), (value, sizes, ascii, asBytes) => {
    const text = stringify(value, { ascii });
    const chunks = cut(asBytes ? Buffer.from(text) : text, sizes);
    for (const objects of ['object', 'map']) {
      const seen = [];
      const last = read(chunks, { objects }, (snapshot) => seen.push([snapshot, stringify(snapshot)]));
      expect(seen.every(([snapshot, then]) => stringify(snapshot) === then)).toBe(true);
      if (objects === 'map')
        expect(
          seen.every(([snapshot], index) => grows(snapshot, index + 1 < seen.length ? seen[index + 1][0] : last)),
        ).toBe(true);
    }
  });
  fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / 2 });
});

test('a string grows by whole characters, and a number or literal appears when it is whole', () => {
  const chunks = [' ', '{"a', '":', '"', 'x\\', 'n\\ud83d', '\\ude0', '0","b":[12', '345678901234567891', ',tr', 'ue'];
  const a = 'x\n😀';
  expect(valuesAfter(chunks)).toEqual([
    undefined,
    {},
    {},
    { a: '' },
    { a: 'x' },
    { a: 'x\n' },
    { a: 'x\n' },
    { a, b: [] },
    { a, b: [] },
    { a, b: [12345678901234567891n] },
    { a, b: [12345678901234567891n, true] },
  ]);
  expect([valuesAfter(['1', '2']), read(['1', '2'])]).toEqual([[undefined, undefined], 12]);
});

test('a value keeps its identity until something is added to it', () => {
  const [first, ...rest] = valuesAfter(['[{"a":"x', '"', ',"b"', ':1']);
  expect(rest.map((value) => value === first)).toEqual([true, true, true]);
  const [open, closed, next] = valuesAfter(['[{"a":true', '}', ',[']);
  expect([closed === open, next[0] === open[0]]).toEqual([true, true]);
});

test.each([
  ['plain', 'k'.repeat(3000)],
  ['full of what could end it', 'k\\"\\\\ / * \\n'.repeat(300)],
])('a value is not held back by a long key or comment before it: %s', (_name, long) => {
  for (const size of [1, 7]) {
    const chunks = cut(`{"${long}":true,/*${long}*/"b":null,//${long}\n"c":[`, [size]);
    const seen = valuesAfter(chunks, { syntax: 'jsonc' });
    const lengths = seen.map((value) => Object.keys(value).length);
    const ends = ['true', 'null', '['].map((word) => chunks.join('').indexOf(word) + word.length - 1);
    expect([1, 2, 3].map((count) => lengths.indexOf(count))).toEqual(ends.map((end) => Math.floor(end / size)));
  }
});

test('a number that the end of the input may have cut is never shown', () => {
  const parser = createPartialParser();
  parser.push('[1, 12');
  expect([errorOf(() => parser.end()).code, parser.value]).toEqual(['truncated', [1]]);
});

test('__proto__ is a key like any other', () => {
  const [value] = valuesAfter(['{"__proto__":{"a":"x']);
  expect([Object.keys(value), value.a]).toEqual([['__proto__'], undefined]);
});

test('hooks, dialects and schemas make the end value, and leave the snapshots alone', () => {
  const text = tagged.stringify({ list: [new Date(0)], n: 1 });
  const seen = [];
  expect(read(cut(text, [5]), { codec: tagged }, (value) => seen.push(value))).toEqual({ list: [new Date(0)], n: 1 });
  expect(seen.at(-1)).toEqual(parse(text));
  expect(read(['[1.', '50,2]'], { parseFloat: (digits) => new JsonNumber(digits), parseInt: () => omit })).toEqual([
    new JsonNumber('1.50'),
  ]);
  const schema = { '~standard': { validate: () => ({ issues: [{ message: 'No', path: ['a'] }] }) } };
  expect(errorOf(() => read(['{\n"a"', ':1}'], { schema }))).toMatchObject({ code: 'validation', line: 2, column: 5 });
});

test('after a fault the value stays and the error repeats; after the end nothing can be pushed', () => {
  const parser = createPartialParser();
  const error = errorOf(() => parser.push('[1,?]'));
  expect([parser.value, errorOf(() => parser.push('2')), errorOf(() => parser.end())]).toEqual([[1], error, error]);
  const ended = createPartialParser();
  ended.push('1');
  expect([ended.end(), ended.value, errorOf(() => ended.push(' ')).code]).toEqual([1, 1, 'option']);
  const bytes = Buffer.from('["é"]', 'latin1');
  expect(outcomeOf(() => read(cut(bytes, [1])))).toEqual(outcomeOf(() => parse(bytes)));
  expect(errorOf(() => createPartialParser({ select: '/a' })).code).toBe('option');
});

describe('parsePartial', () => {
  async function all(values) {
    const list = [];
    for await (const value of values) list.push(value);
    return list;
  }

  test('gives each change once, and the end value last', async () => {
    expect(await all(parsePartial(['["a', 'b"', ',1', '2', ']', '\n']))).toEqual([['a'], ['ab'], ['ab', 12]]);
    expect(await all(parsePartial(new Response('12')))).toEqual([12]);
    expect(await all(parsePartial('[1]', { reviver: (key, value) => (key ? -value : value) }))).toEqual([[1], [-1]]);
    expect((await rejectionOf(all(parsePartial(['[1,'])))).code).toBe('truncated');
  });

  test('gives a value for every chunk, however fast they come', async () => {
    const values = await all(parsePartial([...`"${'x'.repeat(3000)}"`]));
    expect(values.map(({ length }) => length)).toEqual([...Array(3001).keys()]);
  });

  test('past a thousand elements, shows each chunk that the source has to wait after', async () => {
    async function* source() {
      yield `[${'0,'.repeat(2000)}`;
      for (const chunk of ['1,', '2,', '3,']) {
        yield chunk;
        await sleep(5);
      }
      yield '4]';
    }
    expect((await all(parsePartial(source()))).map((value) => value.at(-1))).toEqual([0, 1, 2, 3, 4]);
  });

  test('answers calls that do not wait for one another in their order', async () => {
    const values = parsePartial(['"a', 'b', 'c"']);
    const results = await Promise.all([1, 2, 3, 4, 5].map(() => values.next()));
    expect(results.map(({ value }) => value)).toEqual(['a', 'ab', 'abc', undefined, undefined]);
  });

  test('copies in proportion to the input, yet shows all that came before a pause', async () => {
    let resume;
    async function* source() {
      yield '[';
      for (let count = 0; count < 20_000; count++) yield 'true,';
      await new Promise((resolve) => {
        resume = resolve;
      });
      yield 'null]';
    }
    let copied = 0;
    let last;
    for await (last of parsePartial(source())) {
      copied += last.length;
      if (last.length === 20_000) await sleep(1).then(resume);
    }
    expect([last.length, copied < 1e6]).toEqual([20_001, true]);
  });

  test.each(['break', 'abort', 'fault'])('lets go of the source on %s', async (ending) => {
    let isCancelled = false;
    const source = new ReadableStream({
      start: (stream) => stream.enqueue(ending === 'fault' ? '[?' : '["a'),
      cancel: () => {
        isCancelled = true;
      },
    });
    const controller = new AbortController();
    const reading = (async () => {
      for await (const _ of parsePartial(source, ending === 'abort' ? { signal: controller.signal } : {})) {
        if (ending === 'break') break;
        setTimeout(() => controller.abort(new Error('Stop')));
      }
    })();
    const outcome = await reading.catch((error) => error.code ?? error.message);
    expect([outcome, isCancelled]).toEqual([{ break: undefined, abort: 'Stop', fault: 'syntax' }[ending], true]);
  });

  test.each([
    [new RangeError('Reset'), 'Reset'],
    ['12', 'the input ends'],
    ['?]', "found '?'"],
  ])('gives all that came before the source fails, ends early or is at fault: %s', async (ending, words) => {
    async function* source() {
      yield* `[${'0,'.repeat(1500)}`;
      if (ending instanceof Error) throw ending;
      yield ending;
    }
    let last;
    const reading = async () => {
      for await (last of parsePartial(source()));
    };
    await expect(reading()).rejects.toThrow(words);
    expect(last).toEqual(Array(1500).fill(0));
  });
});
