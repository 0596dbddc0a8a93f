import { createCodec } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { ByteBudget, rootPlace, spendOnKeys } from 'jsonwright/kit';
import { model } from 'jsonwright/zod';
import { expect, test } from 'vitest';
import { z } from 'zod';

const newRoot = () => rootPlace(createCodec());
const call = (bytes) => ({ limits: { bytes, digits: 20, depth: 20 } });
const LIMIT = expect.objectContaining({ code: 'limit', remedy: 'Raise limits.bytes to read it.' });

test('a document has one budget, and the next document another', () => {
  const root = newRoot();
  ByteBudget.of(call(100), root).spend(60, root);
  expect(ByteBudget.of(call(100), root).left).toBe(40);
  expect(ByteBudget.of(call(100), newRoot()).left).toBe(100);
});

test('a dialect and a model over it spend from the same one', () => {
  const read = (bytes) =>
    model(z.array(z.instanceof(Uint8Array)), { codec: tagged, limits: { bytes } }).parse(
      '[{"$uint8Array":"AAAA"},"AAAA"]',
    );
  expect(read(6)).toHaveLength(2);
  expect(() => read(5)).toThrow(LIMIT);
});

test('buffers may take the limit exactly, and the error says where', () => {
  const budget = new ByteBudget(100);
  budget.spend(100, newRoot());
  expect(() => budget.spend(1, newRoot().child('a'))).toThrow(expect.objectContaining({ code: 'limit', path: '/a' }));
});

test('buffers and values draw on the same limit', () => {
  const budget = new ByteBudget(1000);
  budget.spendValues(2, newRoot());
  budget.spend(400, newRoot());
  expect(() => budget.spendValues(1, newRoot())).toThrow(LIMIT);
});

test.each([NaN, Infinity])('a claim of %d is refused', (claim) => {
  expect(() => new ByteBudget(1000).spend(claim, newRoot())).toThrow(LIMIT);
  expect(() => new ByteBudget(1000).spendValues(claim, newRoot())).toThrow(LIMIT);
});

test("rebuilding the document's own values twice is free, and leaves the limit to buffers", () => {
  const root = newRoot();
  const list = Array.from({ length: 1000 }, (_, index) => index);
  const budget = ByteBudget.of(call(10), root, { list, set: new Set(list), map: new Map([[list, 1]]) });
  budget.spendValues(4000, root);
  budget.spend(10, root);
  expect(() => budget.spendValues(1000, root)).toThrow(LIMIT);
});

test('shared containers, cycles, holes and buffers earn nothing', () => {
  const list = Array(100).fill(0);
  const json = Array(100).fill(list);
  json.push(json, Array(2 ** 32 - 1), new Uint8Array(10_000));
  const root = newRoot();
  expect(() => ByteBudget.of(call(0), root, json).spendValues(1000, root)).toThrow(LIMIT);
});

test('only the keys that an engine cannot tell apart by their hash cost anything', () => {
  const keys = (make) => Array.from({ length: 1000 }, (_, index) => make(BigInt(index)));
  const budget = new ByteBudget(1000);
  spendOnKeys([...keys((n) => 2n ** 80n + n), ...keys(String)], budget, newRoot());
  expect(budget.left).toBe(1000);
  expect(() =>
    spendOnKeys(
      keys((n) => n << 64n),
      budget,
      newRoot(),
    ),
  ).toThrow(LIMIT);
});
