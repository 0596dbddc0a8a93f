import { createCodec } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { extractStream, formatStream, parseLines, parseStream, type Selected, select } from 'jsonwright/stream';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

type Row = { id: bigint };
const schema = z.object({ id: z.bigint() });

expectTypeOf(select('[]', '/*')).toEqualTypeOf<unknown[]>();
expectTypeOf(select<Row>('[]', '/*')).toEqualTypeOf<Row[]>();
expectTypeOf(select('[]', '/*', { schema })).toEqualTypeOf<Row[]>();
expectTypeOf(select('[]', '/*', { schema, withPath: true })).toEqualTypeOf<Selected<Row>[]>();

expectTypeOf(parseStream('', { codec: tagged })).toEqualTypeOf<AsyncIterableIterator<unknown>>();
expectTypeOf(parseStream<Row>('', { codec: tagged })).toEqualTypeOf<AsyncIterableIterator<Row>>();
expectTypeOf(parseStream('', { codec: tagged, schema })).toEqualTypeOf<AsyncIterableIterator<Row>>();
expectTypeOf(parseLines('', { codec: createCodec({ schema }) })).toEqualTypeOf<AsyncIterableIterator<Row>>();

expectTypeOf(formatStream('')).toEqualTypeOf<AsyncIterableIterator<string>>();
expectTypeOf(formatStream('', { output: 'bytes' })).toEqualTypeOf<AsyncIterableIterator<Uint8Array>>();
expectTypeOf(extractStream('', { select: '/*', array: true })).toEqualTypeOf<AsyncIterableIterator<Uint8Array>>();

parseStream('', { selct: '/*' }); // error: 'selct' does not exist
select('', '', { withPth: true }); // error: 'withPth' does not exist
formatStream('', { indnt: 2 }); // error: 'indnt' does not exist

export function generic<T>(text: string): AsyncIterable<T> {
  return parseStream<T>(text);
}
export const byContext: AsyncIterable<Row> = parseLines('');
