import { JsonNumber } from 'jsonwright';
import { Complex, NDArray } from 'jsonwright/arrays';
import { Fraction, mathjs } from 'jsonwright/dialects/mathjs';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';

describe('mathjs', () => {
  it.each([
    [new Complex(1, Infinity), '{"mathjs":"Complex","re":1,"im":{"mathjs":"number","value":"Infinity"}}'],
    [new JsonNumber('1.5'), '{"mathjs":"BigNumber","value":"1.5"}'],
    [new Fraction(-1, 3), '{"mathjs":"Fraction","n":"-1","d":"3"}'],
    [NDArray.fromList([[1, 2]]), '{"mathjs":"DenseMatrix","data":[[1,2]],"size":[1,2]}'],
    [[7n, 1e20, -0], '[{"mathjs":"bigint","value":"7"},100000000000000000000,-0]'],
    [{ mathjs: 'Other', a: 1 }, '{"mathjs":"Other","a":1}'],
  ])('reads and writes its forms (%#)', (value, text) => {
    expect(mathjs.stringify(value)).toBe(text);
    expect(mathjs.parse(text)).toStrictEqual(value);
  });

  it('reads the fractions of version 13', () => {
    expect(mathjs.parse('{"mathjs":"Fraction","n":-1,"d":3}')).toEqual(new Fraction(-1, 3));
  });

  it.each([
    '"DenseMatrix","data":[[1],[2]],"size":[2]',
    '"DenseMatrix","data":[1],"size":[1000000000]',
    '"Fraction","n":"1","d":"0"',
    '"bigint","value":"0x10"',
    `"bigint","value":"${'9'.repeat(30_000)}"`,
    '"Complex","re":1',
    '"SparseMatrix"',
  ])('refuses a bad payload (%#)', (members) => {
    expect(errorOf(() => mathjs.parse(`{"a":{"mathjs":${members}}}`)).path).toBe('/a');
  });
});

it('keeps the bigints of a parseInt hook, but for the numbers of its own forms', () => {
  const matrix = '{"mathjs":"DenseMatrix","data":[[1,2.5]],"size":[1,2]}';
  expect(mathjs.parse(`[1,{"a":2},${matrix}]`, { parseInt: BigInt })).toStrictEqual([
    1n,
    { a: 2n },
    NDArray.fromList([[1, 2.5]]),
  ]);
  expect(mathjs.parse('7', { parseInt: BigInt })).toBe(7n);
});

it('writes the real cells of a complex matrix back as numbers', () => {
  const text = '{"mathjs":"DenseMatrix","data":[1,{"mathjs":"Complex","re":2,"im":0}],"size":[2]}';
  expect(mathjs.stringify(mathjs.parse(text))).toBe(text);
});
