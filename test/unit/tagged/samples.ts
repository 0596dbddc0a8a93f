import Decimal from 'decimal.js';
import { decimalType, defineType, JsonNumber } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { Temporal } from 'temporal-polyfill/full';

export class Link {
  next = null;
}

export class Money {
  #amount;
  constructor(amount) {
    this.#amount = amount.trim();
  }
  get amount() {
    return this.#amount;
  }
}

export const codec = tagged.extend({
  types: [
    defineType({ name: 'Link', class: Link }),
    defineType({
      name: 'Money',
      class: Money,
      version: 2,
      encode: (money) => money.amount,
      decode: (text) => new Money(text),
    }),
    decimalType(Decimal),
  ],
});

function graph() {
  const shared = { 'a/b~': new Date(0) };
  const link = new Link();
  const map = new Map();
  const set = new Set([shared]);
  link.next = link;
  map.set(map, set.add(set));
  const root = { z: shared, y: shared['a/b~'], x: link, w: map, v: set, $u: [] };
  root.$u.push(root, root.$u);
  return root;
}

/** What the golden files hold. Add to it; never change what is there. */
export const SAMPLES = {
  scalars: [
    undefined,
    NaN,
    Infinity,
    -Infinity,
    -0,
    7n,
    -(2n ** 70n),
    1e20,
    new JsonNumber('10.20'),
    Object('s'),
    Object(NaN),
    /a\/b/giu,
    new URL('https://example.com/?q=1'),
  ],
  times: [
    new Date(1e12),
    new Date(-8.64e15),
    new Date(NaN),
    Temporal.Instant.from('2030-05-06T07:08:09.000000001Z'),
    Temporal.ZonedDateTime.from('2030-05-06T07:08:09.000000001+02:00[+02:00]'),
    Temporal.ZonedDateTime.from('2020-05-06T07:08:09+02:00[Europe/Paris]'),
    Temporal.PlainDateTime.from('2030-05-06T07:08:09'),
    Temporal.PlainDate.from('2030-05-06[u-ca=hebrew]'),
    Temporal.PlainTime.from('07:08'),
    Temporal.PlainYearMonth.from('2030-05'),
    Temporal.PlainMonthDay.from('05-06'),
    Temporal.Duration.from('-P1Y2DT3.5S'),
    Temporal.Duration.from({ hours: 1, milliseconds: 1500 }),
  ],
  collections: {
    map: new Map().set('a', 1).set(1, undefined).set({ k: 1 }, null).set(null, 2n),
    set: new Set([1, '1', NaN]),
    sparse: Object.assign(new Array(5), { 1: undefined, 3: 'x' }),
    bare: Object.assign(Object.create(null), { $a: 1 }),
    escaped: [{ $date: 'x' }, { $$: 1, $: 2, b: 3 }, '42n', JSON.parse('{"__proto__":{"$ref":""}}')],
  },
  binary: [
    ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array].map((Class) =>
      Class.of(1, 127),
    ),
    Float32Array.of(5, -0, 0.1, NaN),
    Float64Array.of(1e20, -Infinity),
    BigInt64Array.of(-(2n ** 63n), 5n),
    BigUint64Array.of(2n ** 64n - 1n),
    Buffer.from([1, 255]),
    Uint8Array.of(1, 2).buffer,
    new DataView(Uint8Array.of(3).buffer),
  ],
  errors: [
    new Error(),
    Object.assign(new RangeError('m', { cause: new TypeError('c') }), { code: 7n }),
    new AggregateError([new URIError('u')], 'all'),
  ],
  classes: [new Link(), new Money('4.20'), new Decimal('1e-400'), new Decimal(NaN)],
  references: graph(),
};
