import { expect, test } from 'vitest';
import { fuzz } from '../fuzz/fuzz.js';

test('damaged documents give a value or a JsonError, the same from every reader', async () => {
  expect(await fuzz(1, 200)).toEqual([]);
});
