import { expect } from 'vitest';

/** A flat record of everything in a graph that a round trip must keep, with objects numbered as they are met. */
function describeGraph(root: unknown, sortKeys: boolean) {
  const numbers = new Map();
  const name = (value) => {
    if (typeof value !== 'object' || value === null) return [value];
    if (!numbers.has(value)) numbers.set(value, numbers.size);
    return numbers.get(value);
  };
  const records = [name(root)];
  for (const object of numbers.keys()) {
    const keys = Object.getOwnPropertyNames(object).filter((key) => key !== 'stack');
    if (sortKeys || object instanceof Error) keys.sort();
    const isOpaque = /^\[object (Temporal|URL)/.test(Object.prototype.toString.call(object));
    records.push({
      class: Object.getPrototypeOf(object)?.constructor.name,
      members: isOpaque
        ? []
        : keys.map((key) => [key, Object.prototype.propertyIsEnumerable.call(object, key), name(object[key])]),
      entries:
        object instanceof Map || object instanceof Set ? [...object.entries()].map((pair) => pair.map(name)) : [],
      text: isOpaque || object instanceof RegExp ? [String(object), object.milliseconds] : object.amount,
      primitive: [Date, Number, String, Boolean, BigInt].some((Class) => object instanceof Class)
        ? object.valueOf()
        : null,
      bytes:
        object instanceof ArrayBuffer || object instanceof DataView ? [...new Uint8Array(object.buffer ?? object)] : [],
    });
  }
  return records;
}

/** Stricter than deep equality: classes, key order, holes and which objects are the same one all count. */
export function expectSameGraph(actual: unknown, expected: unknown, { sortKeys = false } = {}) {
  expect(describeGraph(actual, sortKeys)).toStrictEqual(describeGraph(expected, sortKeys));
}
