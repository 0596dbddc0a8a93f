import fc from 'fast-check';
import { JsonNumber, parse } from 'jsonwright';
import { excerptOf, parseStream } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { settingsOf } from '../../../../src/codec/codec.js';
import { canMend, parseAndMend } from '../../../../src/codec/read/fast/mend.js';
import { layOut, pumpWhole } from '../../../../src/text/kernel/whole.js';
import { compareKernel } from '../../../fuzz/kernel.js';
import { documentText, numberLiteral } from '../../../support/arbitraries.js';
import { errorOf, rejectionOf } from '../../../support/errors.js';
import { withoutKernel } from '../../../support/kernel.js';
import { GENERAL_READING } from '../../../support/paths.js';
import { collect } from '../../stream/support.js';

const PIECE = 32_768;
const padded = (text, length = PIECE) => ' '.repeat(length) + text;
const mend = (text, options) => parseAndMend(text, settingsOf().reading.plan(options));

describe.skipIf(!globalThis.WebAssembly)('the kernel', () => {
  // First, while nothing is compiled.
  test('is compiled only for an input that repays it', async () => {
    const compile = vi.spyOn(WebAssembly, 'Module');
    onTestFinished(() => compile.mockRestore());
    const small = padded('[9007199254740993]', 4000);
    for (let count = 0; count < 20; count++) {
      expect([parse(small), audit(small).length, format(small).length]).toEqual([[9007199254740993n], 1, 18]);
      expect(await collect(parseStream(Buffer.from(small)))).toEqual([[9007199254740993n]]);
    }
    expect(compile).not.toHaveBeenCalled();
    compile.mockRestore();
    expect(canMend(padded('1', 300_000), settingsOf().reading.plan())).toBe(true);
  });

  test.each([1, 2, 3])('gives what the scanner gives, in every tool (seed %i)', async (seed) => {
    expect(await compareKernel(seed, 150)).toEqual([]);
  });

  test('lays out every valid document itself', async () => {
    const property = fc.asyncProperty(documentText, fc.constantFrom(0, 2, '\t'), async (text, indent) => {
      expect(layOut(Buffer.from(padded(text)), { indent })).toBe(await withoutKernel(() => format(text, { indent })));
    });
    await fc.assert(property);
  });

  test.each(['exact', 'bigint', 'text'])(
    'weighs numbers as the reader does, across the ends of blocks: %s',
    (numbers) => {
      const property = fc.property(fc.array(numberLiteral, { minLength: 8 }), fc.nat(130), (literals, shift) => {
        const text =
          padded(`{${literals.map((literal, index) => `"\\\\${index}\u3022":${literal}`)}}`, PIECE - shift) +
          ' '.repeat(130);
        expect(mend(text, { numbers })).toStrictEqual(parse(text, { numbers, ...GENERAL_READING }));
      });
      fc.assert(property, { numRuns: 250 });
    },
  );

  test('tells the shortest form of a double from its neighbours', () => {
    const literals = Array.from(
      { length: 4000 },
      (_, index) => Math.sin(index + 1) * 10 ** ((index % 26) - 10),
    ).flatMap((double) => [String(double), double.toPrecision(16), double.toPrecision(17)]);
    const text = `[${literals.map((literal) => `{"n":${literal}}`)}]`;
    const values = mend(text);
    expect(values).toStrictEqual(parse(text, GENERAL_READING));
    expect(parse(`[${literals}]`)).toStrictEqual(values.map(({ n }) => n));
    expect(new Set(values.map(({ n }) => n instanceof JsonNumber)).size).toBe(2);
  });

  test.each([
    '{"a":9007199254740993,"a":9007199254740992.0}',
    '{"a":0.10000000000000001,"\\u0061":0.1}',
    '{"a":{"b":9007199254740993},"a":{"b":1}}',
    '{"a":[9007199254740993],"a":{"0":1}}',
    '{"a":{"__proto__":{"valueOf":9007199254740993}},"a":{}}',
    '{"a":[[1e400]],"a":null}',
  ])('leaves a repeated key on the way to a number to the reader: %s', (text) => {
    expect(mend(padded(text))).toBeUndefined();
    expect(parse(padded(text))).toStrictEqual(JSON.parse(text));
    expect(typeof Object.prototype.valueOf).toBe('function');
  });

  test('takes as UTF-8 just what TextDecoder does', () => {
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc0,
      0xc1,
      0xc2,
      0xdf,
      0xe0,
      0xe1,
      0xed,
      0xef,
      0xf0,
      0xf1,
      0xf4,
      0xf5,
      0xff,
    );
    const property = fc.property(fc.array(byte, { minLength: 1, maxLength: 4 }), fc.nat(70), (odd, shift) => {
      const bytes = Buffer.concat([
        Buffer.from(padded('"', 20_000 + shift)),
        Buffer.from(odd),
        Buffer.from(`${'a'.repeat(99)}"`),
      ]);
      expect(pumpWhole(bytes, undefined, { task: { flags: 0 } }, () => {})).toBe(
        Buffer.from(bytes.toString()).equals(bytes),
      );
    });
    fc.assert(property, { numRuns: 3000 });
  });

  test('finds a repeat among very many keys, and leaves deep nesting to the scanner', () => {
    const keys = Array.from({ length: 100_000 }, (_, index) => `"key ${index}":0`);
    expect(audit(`{${keys},"key 7":1}`)).toMatchObject([{ path: '/key 7' }]);
    const deep = `${'['.repeat(20_000)}9007199254740993${']'.repeat(20_000)}`;
    expect([format(deep), audit(deep)[0].path, parse(deep).flat(1000).length]).toEqual([deep, '/0'.repeat(20_000), 1]);
  });

  test('an error far into a stream has its path, line and excerpt', async () => {
    const bytes = Buffer.from(`{"é":[${'{"😀":1},\n'.repeat(30_000)}"née", ?, 2]}`);
    const error = await rejectionOf(collect(parseStream(bytes, { select: '/none' })));
    expect(error).toMatchObject({ path: '/é/30001', line: 30_001, column: 8, offset: 300_013 });
    expect(excerptOf(error)).toEqual({ before: '"née", ', after: '?, 2]}' });
  });

  test('hands over before a number that another syntax may read on', async () => {
    const text = padded('[1, 25312877+1]');
    expect(errorOf(() => audit(text, { syntax: 'json5' })).column).toBe(PIECE + 5);
    expect((await rejectionOf(collect(parseStream(text, { select: '/9', syntax: 'json5' })))).column).toBe(PIECE + 5);
  });

  test('streams that run at once do not share a machine', async () => {
    const streams = [1, 2].map((n) => parseStream(`[${Array(50_000).fill(n)}]`, { select: '/*' }));
    const sums = [0, 0];
    for (let count = 0; count < 100_000; count++) sums[count % 2] += (await streams[count % 2].next()).value;
    expect(sums).toEqual([50_000, 100_000]);
  });
});
