import { type Codec, defineType } from 'jsonwright';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { type JsonwebOptions, jsonweb } from 'jsonwright/dialects/jsonweb';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

class Cat {
  name = 'Bo';
}
const codec = jsonweb.extend({ types: [defineType({ name: 'Cat', class: Cat })] });

expectTypeOf(codec.parse('', { ensureType: Cat })).toEqualTypeOf<Cat>();
expectTypeOf(codec.parse('', { asType: Cat, ensureType: [Cat] })).toEqualTypeOf<Cat[]>();
expectTypeOf(codec.parse('', { ensureType: 'Cat' })).toBeUnknown();
expectTypeOf(codec.parse<Cat>('', { ensureType: 'Cat' })).toEqualTypeOf<Cat>();
expectTypeOf(codec.parse('')).toBeUnknown();
expectTypeOf(codec.parse('', { ensureType: Cat, schema: z.string() })).toEqualTypeOf<string>();
expectTypeOf(
  codec
    .extend({ ensureType: [Cat] })
    .extend({ indent: 2 })
    .parse(''),
).toEqualTypeOf<Cat[]>();
expectTypeOf(codec).toExtend<Codec<JsonwebOptions>>();

codec.parse('', { ensureTyp: Cat }); // error: ensureTyp
jsonpickle.parse('', { version: 3 }); // error: 3
