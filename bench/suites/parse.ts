import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import jsonBigint from 'json-bigint';
import * as customNumbers from 'json-custom-numbers';
import { JSONParse, JSONStringify } from 'json-with-bigint';
import { JsonNumber, parse, stringify } from 'jsonwright';
import * as lossless from 'lossless-json';
import { loadDocuments } from '../documents.ts';
import { exactForm } from '../exact-form.ts';
import { printTable, race, type Timing } from '../measure.ts';

const FIRST_CALL = fileURLToPath(new URL('../first-call.mjs', import.meta.url));

/** What a user of a number hook would write to keep every value, at the least cost. */
function exactNumber(literal: string, double: number): unknown {
  if (literal.length < 16) return double;
  if (/^-?\d+$/.test(literal)) return Number.isSafeInteger(double) ? double : BigInt(literal);
  return String(double) === literal ? double : new JsonNumber(literal);
}

const readCustom = (text: string): unknown =>
  customNumbers.parse(text, undefined, (_, literal) => exactNumber(literal, Number(literal)));
const withSource = (_: string, value: unknown, context?: { source?: string }): unknown =>
  typeof value === 'number' ? exactNumber(context?.source as string, value) : value;
const hasSource = JSON.parse('1', (...given: unknown[]) => given.length > 2);

const libraries: [string, (text: string) => unknown, (value: unknown) => string | undefined][] = [
  ['built-in', JSON.parse, JSON.stringify],
  ['jsonwright', parse, stringify],
  ['json-custom-numbers', readCustom, stringify],
  ['lossless-json', lossless.parse, lossless.stringify],
  ['json-bigint', jsonBigint.parse, jsonBigint.stringify],
  ['json-with-bigint', JSONParse, JSONStringify],
];
if (hasSource) libraries.push(['built-in with source', (text) => JSON.parse(text, withSource), stringify]);

const documents = loadDocuments();
// A long-lived process has met all kinds of document, which makes the engine's code less specific.
for (let round = 0; round < 3; round++) {
  for (const text of [...loadDocuments('').values(), ...documents.values()]) {
    for (const [, read] of libraries) read(text);
  }
}

const rows = new Map<string, Timing[]>();
for (const [label, text] of documents) {
  const expected = exactForm(text);
  const contenders = libraries.map(([name, read, write]) => ({
    name,
    run: () => read(text),
    check: (value: unknown) => isDeepStrictEqual(exactForm(write(value) as string), expected),
  }));
  rows.set(label, await race(contenders));
}
printTable('parse', rows);

const firstCalls = new Map<string, Timing[]>();
for (const [label, input] of documents) {
  const names = ['built-in', 'jsonwright', 'json-custom-numbers'];
  const timeOf = (name: string): number =>
    Number(execFileSync(process.execPath, [FIRST_CALL, name], { input, env: {} }));
  const rounds = Array.from({ length: 5 }, () => names.map(timeOf));
  const median = (index: number): number =>
    rounds.map((times) => times[index] as number).sort((a, b) => a - b)[2] as number;
  firstCalls.set(
    label,
    names.map((name, index) => ({ name, ms: median(index), isRight: true })),
  );
}
printTable('parse, first call of a process', firstCalls);
