import { django } from 'jsonwright/dialects/django';
import { parseLines, parseStream } from 'jsonwright/stream';
import { decimal, model } from 'jsonwright/zod';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { rejectionOf } from '../../support/errors.ts';
import { Fixed } from './support.ts';

const schema = z.object({ id: z.bigint(), price: decimal(Fixed), stock: z.map(z.int(), z.number()) });
const RECORD = '{"id":7,"price":10.20,"stock":{"2":1.0,"1":0}}';

async function collect<T>(values: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const value of values) list.push(value);
  return list;
}

test.each([{}, { codec: django }])('a model decodes the records of a stream and loses nothing', async (options) => {
  const { readOptions } = model(schema, options);
  const records = [
    ...(await collect(parseLines([...`${RECORD}\n${RECORD}\n`], readOptions))),
    ...(await collect(parseStream([...`{"rows":[${RECORD}]}`], { ...readOptions, select: '/rows/*' }))),
  ];
  expect(records.map(({ id, price, stock }) => [id, price, [...stock].flat()])).toEqual(
    Array(3).fill([7n, new Fixed('10.20'), [2, 1, 1, 0]]),
  );
});

test('a bad record says where it is', async () => {
  const bad = RECORD.replace('7', '7.5');
  const schemaOption = { schema: model(schema) };
  expect(await rejectionOf(collect(parseLines([`${RECORD}\n${bad}`], schemaOption)))).toMatchObject({
    code: 'validation',
    line: 2,
    issues: [{ path: '/id', line: 2, column: 7 }],
  });
  expect(
    await rejectionOf(collect(parseStream([`[${RECORD},${bad}]`], { ...schemaOption, select: '/*' }))),
  ).toMatchObject({ code: 'validation', path: '/1/id', issues: [{ path: '/1/id' }] });
});
