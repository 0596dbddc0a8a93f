import fc from 'fast-check';
import { decimalType, JsonNumber } from 'jsonwright';
import { Complex, NDArray } from 'jsonwright/arrays';
import { Fraction, mathjs } from 'jsonwright/dialects/mathjs';
import { all, create } from 'mathjs';
import { describe, expect, it } from 'vitest';

const math = create(all);

const THEIRS = [
  math.complex(1, -2.5),
  math.complex(NaN, Infinity),
  math.bignumber('0.10000000000000000001'),
  math.bignumber('-Infinity'),
  math.bignumber('1e400'),
  math.fraction(2, -6),
  math.matrix([[1, 2.5, 1e20]], 'dense', 'number'),
  math.matrix([math.bignumber(1), math.fraction(1, 3), 'a']),
  math.matrix([[math.complex(1, 2)]]),
  math.matrix([true, false]),
  math.matrix([1n, 2n]),
  math.matrix([]),
  math.sparse([[0, 7, NaN]]),
  math.sparse([]),
  math.sparse([[], []]),
  math.sparse([[1, 2]]).resize([3, 1]),
  math.unit('9 km/h'),
  math.unit(math.bignumber('1.5'), 'm'),
  new math.Range(1, 7, 2),
  [NaN, -Infinity, 7n],
];

describe('math.js', () => {
  it.each(THEIRS.map((value) => [JSON.stringify(value, math.replacer), value]))('agrees on %s', (text, value) => {
    expect(mathjs.stringify(value)).toBe(text);
    expect(mathjs.stringify(mathjs.parse(text))).toBe(text);
    expect(mathjs.parse(text, { math })).toStrictEqual(JSON.parse(text, math.reviver));
  });

  it('gets back the seeded values that it wrote', () => {
    const real = fc.double().filter((value) => !Object.is(value, -0));
    const scalar = fc.oneof(
      real,
      fc.bigInt(),
      fc.boolean(),
      fc.string(),
      fc.tuple(real, real).map(([re, im]) => math.complex(re, im)),
      real.map((value) => math.bignumber(String(value))),
      fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([n, d]) => math.fraction(n, d)),
    );
    const numbers = fc.array(fc.array(real, { minLength: 2, maxLength: 2 }), { minLength: 1 });
    const value = fc.oneof(
      scalar,
      fc.array(scalar, { maxLength: 3 }).map((cells) => math.matrix(cells)),
      numbers.map((rows) => math.matrix(rows)),
      numbers.map((rows) => math.sparse(rows)),
      fc.integer().map((size) => math.unit(size, 'km/h')),
    );
    fc.assert(
      fc.property(fc.array(value), (values) => {
        const text = JSON.stringify(values, math.replacer);
        expect(JSON.parse(mathjs.stringify(mathjs.parse(text)), math.reviver)).toStrictEqual(
          JSON.parse(text, math.reviver),
        );
      }),
    );
  });

  it('revives what was made here', () => {
    const ours = [
      new Complex(1, Infinity),
      new JsonNumber('0.10000000000000000001'),
      new Fraction(1, 3),
      NDArray.fromList([[0.1, NaN]], 'float32'),
      NDArray.fromList([new Complex(0.1, 2)], 'complex64'),
      BigInt64Array.of(2n ** 60n),
    ];
    expect(JSON.parse(mathjs.stringify(ours), math.reviver)).toStrictEqual([
      math.complex(1, Infinity),
      math.bignumber('0.10000000000000000001'),
      math.fraction(1, 3),
      math.matrix([[Math.fround(0.1), NaN]]),
      math.matrix([math.complex(Math.fround(0.1), 2)]),
      math.matrix([2n ** 60n]),
    ]);
  });

  it('reads BigNumbers as a registered decimal class', () => {
    const codec = mathjs.extend({ types: [decimalType(math.BigNumber)] });
    expect(codec.parse(codec.stringify(math.bignumber('1.5')))).toStrictEqual(math.bignumber('1.5'));
  });

  it('builds no expression from a document', () => {
    const text = JSON.stringify(math.parse('f(1)'));
    expect(mathjs.parse(text, { math })).toStrictEqual(JSON.parse(text));
  });
});
