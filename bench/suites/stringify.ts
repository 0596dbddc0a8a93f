import { isDeepStrictEqual } from 'node:util';
import jsonBigint from 'json-bigint';
import * as customNumbers from 'json-custom-numbers';
import { JSONStringify } from 'json-with-bigint';
import { parse, stringify } from 'jsonwright';
import * as lossless from 'lossless-json';
import safeStable from 'safe-stable-stringify';
import { loadDocuments } from '../documents.ts';
import { exactForm } from '../exact-form.ts';
import { printTable, race, type Timing } from '../measure.ts';

type Writers = Record<string, (value: unknown) => string | undefined>;

const digitsOfBigint = (_key: unknown, value: unknown, type: string): string | undefined =>
  type === 'bigint' ? `${value}` : undefined;

const peers: Writers = {
  'json-custom-numbers': (value) => customNumbers.stringify(value, undefined, undefined, digitsOfBigint),
  'lossless-json': lossless.stringify,
  'json-bigint': jsonBigint.stringify,
  'json-with-bigint': JSONStringify,
  'safe-stable-stringify': safeStable,
};

/** The built-in always gets the plain value, since it cannot write the others. */
async function compare(title: string, read: (text: string) => unknown, writers: Writers): Promise<void> {
  const rows = new Map<string, Timing[]>();
  for (const [label, text] of loadDocuments()) {
    const plain: unknown = JSON.parse(text);
    const value = read(text);
    if (read !== JSON.parse && isDeepStrictEqual(value, plain)) continue;
    const expected = exactForm(lossless.stringify(value) as string);
    const check = (result: unknown): boolean => isDeepStrictEqual(exactForm(result as string), expected);
    const contenders = Object.entries(writers).map(([name, write]) => ({ name, run: () => write(value), check }));
    rows.set(label, await race([{ name: 'built-in', run: () => JSON.stringify(plain), check }, ...contenders]));
  }
  printTable(title, rows);
}

await compare('stringify', JSON.parse, { jsonwright: stringify, ...peers });
await compare('stringify, bigints', (text) => parse(text, { numbers: 'bigint' }), { jsonwright: stringify, ...peers });
await compare('stringify, sortKeys', JSON.parse, {
  jsonwright: (value) => stringify(value, { sortKeys: true }),
  'safe-stable-stringify': safeStable,
});
