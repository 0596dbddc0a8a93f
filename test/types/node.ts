import { createCodec } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { type ReadFileOptions, readJsonFile } from 'jsonwright/node';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

type Row = { id: bigint };
const schema = z.object({ id: z.bigint() });

expectTypeOf(readJsonFile('a.json')).toEqualTypeOf<Promise<unknown>>();
expectTypeOf(readJsonFile<Row>('a.json', { codec: tagged })).toEqualTypeOf<Promise<Row>>();
expectTypeOf(readJsonFile('a.json', { schema })).toEqualTypeOf<Promise<Row>>();
expectTypeOf(readJsonFile('a.json', { codec: createCodec({ schema }) })).toEqualTypeOf<Promise<Row>>();

// The type may also come from where the result goes.
export const plain: Promise<Row> = readJsonFile('a.json');
export const withCodec: Promise<Row | null> = readJsonFile('a.json', { codec: tagged });
export function generic<T>(options: ReadFileOptions<T>): Promise<T> {
  return readJsonFile('a.json', options);
}
export async function awaited(): Promise<Row[]> {
  const rows: Row[] = await readJsonFile('a.json');
  return rows;
}
