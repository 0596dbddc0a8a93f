// This import makes zod compile every schema after it, those that a model makes too.
import 'zod/compile';
import { model } from 'jsonwright/zod';
import { expect, test } from 'vitest';
import * as z from 'zod';

test("works with zod's compiler", () => {
  const { parse, stringify } = model(z.array(z.object({ id: z.bigint(), tags: z.set(z.date()).max(1) })));
  const text = '[{"id":7,"tags":["1970-01-01T00:00:00.000Z"]}]';
  for (let round = 0; round < 2; round++) expect(parse(text)).toEqual([{ id: 7n, tags: new Set([new Date(0)]) }]);
  expect(stringify(parse(text))).toBe(text);
});
