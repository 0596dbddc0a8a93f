import { isDeepStrictEqual } from 'node:util';
import referenceCanonicalize from 'canonicalize';
import { Decimal } from 'decimal.js';
import { pydantic } from 'jsonwright/dialects/pydantic';
import { canonicalize } from 'jsonwright/text';
import { decimal, model } from 'jsonwright/zod';
import * as lossless from 'lossless-json';
import * as z from 'zod';
import { loadDocuments, recordsText } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

/** A decimal that keeps its scale, and so needs the source text of every number. */
class Fixed {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
  toString(): string {
    return this.text;
  }
}

const records = (id: z.ZodType, price: z.ZodType, since: z.ZodType) =>
  z.array(
    z.object({
      id,
      name: z.string(),
      note: z.string(),
      price,
      active: z.boolean(),
      tags: z.array(z.string()),
      owner: z.object({ id: z.int(), since, team: z.string().nullable() }),
    }),
  );

type Row = Record<string, unknown> & { owner: Record<string, unknown> };

/** The peers convert by hand, which is the quickest way for them, and then validate with the same schema. */
function typed(Price: new (text: string) => object): (row: Row) => void {
  return (row) => {
    row.id = BigInt(row.id as number);
    row.price = new Price(String(row.price));
    row.owner.since = new Date(row.owner.since as string);
  };
}

const flat = (text: string): string => Buffer.from(text).toString();
const timed = (longIds: boolean): string =>
  flat(recordsText(10_000, longIds).replaceAll('-03-14"', '-03-14T07:08:09.123Z"'));

const inCents = flat(timed(false).replace(/(?<="price":)[\d.]+/g, (price) => Number(price).toFixed(2)));

/** As pydantic writes them: decimals in quotes, and times with six digits. */
const fromPydantic = flat(
  timed(true)
    .replace(/(?<="price":)[\d.]+/g, '"$&"')
    .replaceAll('.123Z', '.123000Z'),
);
const exactRecords = records(z.int64(), decimal(Decimal), z.date());

const cases: [string, string, z.ZodType, ((row: Row) => void)?][] = [
  ['plain', flat(recordsText(10_000)), records(z.int(), z.number(), z.string())],
  ['bigint, decimal.js, Date', timed(false), records(z.bigint(), decimal(Decimal), z.date()), typed(Decimal)],
  ['the same, 64-bit ids', timed(true), exactRecords, typed(Decimal)],
  ['the same, from pydantic', fromPydantic, exactRecords, typed(Decimal)],
  ['a decimal with its scale', inCents, records(z.bigint(), decimal(Fixed), z.date()), typed(Fixed)],
];

/** Long integers as bigints and, for `Fixed`, reals as their text. */
const numberParser = (keepsScale: boolean) => (text: string) =>
  text.length > 15 ? BigInt(text) : keepsScale && text.includes('.') ? text : Number(text);

const parsing = new Map<string, Timing[]>();
for (const [label, text, schema, convert] of cases) {
  const validate = (rows: unknown): unknown => {
    if (convert) for (const row of rows as Row[]) convert(row);
    return schema.parse(rows);
  };
  const { parse } = model(schema, text === fromPydantic ? { codec: pydantic } : {});
  const parseNumber = numberParser(text === inCents);
  const readExactly = (): unknown => validate(lossless.parse(text, undefined, { parseNumber }));
  const expected = readExactly();
  const check = (value: unknown): boolean => isDeepStrictEqual(value, expected);
  const timings = await race([
    { name: 'built-in + zod', run: () => validate(JSON.parse(text)), check },
    { name: 'jsonwright model', run: () => parse(text), check },
    { name: 'lossless-json + zod', run: readExactly, check },
  ]);
  parsing.set(label, timings);
}
printTable('model.parse, 10,000 records', parsing);

const forPydantic = model(exactRecords, { codec: pydantic });
const rows = forPydantic.parse(fromPydantic);
const isSameRows = (text: unknown): boolean => isDeepStrictEqual(forPydantic.parse(text as string), rows);
// decimal.js and Date write themselves as strings. Ids are quoted too, since the built-in cannot write them bare.
const quoteIds = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
const writing = await race([
  {
    name: 'built-in + zod',
    run: () => JSON.stringify(exactRecords.parse(rows), quoteIds),
    check: (text) => isSameRows((text as string).replace(/(?<="id":)"(-?\d+)"/g, '$1')),
  },
  { name: 'jsonwright model', run: () => forPydantic.stringify(rows), check: isSameRows },
]);
printTable('model.stringify, 10,000 records', new Map([['for pydantic', writing]]));

const canonical = new Map<string, Timing[]>();
for (const [label, text] of loadDocuments()) {
  const value: unknown = JSON.parse(text);
  const expected = referenceCanonicalize(value);
  const check = (result: unknown): boolean => result === expected;
  const timings = await race([
    { name: 'jsonwright', run: () => canonicalize(value), check },
    { name: 'canonicalize', run: () => referenceCanonicalize(value), check },
  ]);
  canonical.set(label, timings);
}
printTable('canonicalize', canonical);
