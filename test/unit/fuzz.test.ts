import { expect, test } from 'vitest';
import { fuzz } from '../fuzz/fuzz.js';
import { GRAMMARS } from '../fuzz/growth/grammars.js';
import { searchGrowth } from '../fuzz/growth/index.js';
import { loadDialects } from '../support/dialects.js';

test('damaged documents give a value or a JsonError, the same from every reader', async () => {
  expect(await fuzz(1, 200)).toEqual([]);
});

test('every dialect has a grammar to generate from', async () => {
  expect((await loadDialects()).map((codec) => codec.dialect).filter((name) => !GRAMMARS[name])).toEqual([]);
});

// Its cases run in a process of their own, which has WebAssembly either way.
test.skipIf(process.env.JSONWRIGHT_NO_WASM)(
  'nested tags cost no more than their size or the limit allows',
  async () => {
    const findings = [];
    const tally = await searchGrowth({ first: 1, end: 700, onFinding: (report) => findings.push(report) });
    expect(findings).toEqual([]);
    expect(Object.keys(GRAMMARS).filter((reader) => !tally[reader]?.value)).toEqual([]);
  },
  300_000,
);
