import { JsonNumber } from 'jsonwright';
import { edit, type Operation } from 'jsonwright/edit';
import { createPartialParser, parsePartial } from 'jsonwright/stream';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const patch: Operation[] = [{ op: 'move', from: '/a', path: '/b' }];
expectTypeOf(edit('{}', patch, { syntax: 'jsonc', bigint: 'string' })).toEqualTypeOf<string>();
edit('{}', [{ op: 'add', path: '/a' }]); // error: value
edit('{}', patch, { sytnax: 'jsonc' }); // error: sytnax

interface Answer {
  kind: 'text' | 'image';
  parts: { id: bigint; price: JsonNumber }[];
}
type Arriving = { kind?: string; parts?: { id?: bigint; price?: JsonNumber }[] };

expectTypeOf(createPartialParser().value).toBeUnknown();
expectTypeOf(createPartialParser<Answer>().value).toEqualTypeOf<Arriving | undefined>();
expectTypeOf(createPartialParser<Answer>().end()).toEqualTypeOf<Answer>();
expectTypeOf(createPartialParser({ schema: z.array(z.number()) }).end()).toEqualTypeOf<number[]>();
expectTypeOf(parsePartial<Answer>('')).toEqualTypeOf<AsyncIterableIterator<Arriving>>();

expectTypeOf(new JsonNumber('1').toLocaleString(['de'], { style: 'percent' })).toEqualTypeOf<string>();
