import { isDeepStrictEqual } from 'node:util';
import jsonBigint from 'json-bigint';
import { JSONParse, JSONStringify } from 'json-with-bigint';
import { parse, stringify } from 'jsonwright';
import * as lossless from 'lossless-json';
import { loadDocuments } from '../documents.ts';
import { exactForm } from '../exact-form.ts';
import { printTable, race, type Timing } from '../measure.ts';

const libraries: [string, (text: string) => unknown, (value: unknown) => string | undefined][] = [
  ['built-in', JSON.parse, JSON.stringify],
  ['jsonwright', parse, stringify],
  ['lossless-json', lossless.parse, lossless.stringify],
  ['json-bigint', jsonBigint.parse, jsonBigint.stringify],
  ['json-with-bigint', JSONParse, JSONStringify],
];

const rows = new Map<string, Timing[]>();
for (const [label, text] of loadDocuments()) {
  const expected = exactForm(text);
  const contenders = libraries.map(([name, read, write]) => ({
    name,
    run: () => read(text),
    check: (value: unknown) => isDeepStrictEqual(exactForm(write(value) as string), expected),
  }));
  rows.set(label, await race(contenders));
}
printTable('parse', rows);
