import { parse } from 'jsonwright';
import { select } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { describe, expect, test } from 'vitest';
import { layOut } from '../../src/text/kernel/whole.js';
import { withoutKernel } from '../support/kernel.js';
import { CORPUS, readCorpus, readTestSuite } from '../support/shared-data.js';
import { wholeOutcomeOf } from '../unit/stream/support.js';

const TOOLS = [
  parse,
  audit,
  (input) => format(input, { indent: 1 }),
  (input) => select(input, '/*'),
  (input) => select(input, '/none'),
];
const outcomes = (input) => TOOLS.map((tool) => wholeOutcomeOf(() => tool(input)));
/** With this much white space the kernel does the work. */
const padded = (bytes) => Buffer.concat([Buffer.alloc(33_000, ' '), bytes]);

describe.skipIf(!globalThis.WebAssembly)('the kernel', () => {
  test.each(CORPUS)('gives what the scanner does for %s', async (name) => {
    const bytes = Buffer.from(readCorpus(name));
    expect(outcomes(bytes)).toEqual(await withoutKernel(() => outcomes(bytes)));
  });

  test.each(readTestSuite())("has the suite's verdict, and the scanner's result, for %s", async (name, bytes) => {
    const input = padded(bytes);
    if (/^[yn]_/.test(name)) expect(layOut(input, {}) !== undefined).toBe(name.startsWith('y_'));
    expect(outcomes(input)).toEqual(await withoutKernel(() => outcomes(input)));
  });
});
