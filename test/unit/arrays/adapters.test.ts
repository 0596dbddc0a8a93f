import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import {
  Complex,
  fromMatrix,
  fromNdarray,
  fromNpy,
  fromTensor,
  NDArray,
  toMatrix,
  toNdarray,
  toNpy,
  toTensor,
} from 'jsonwright/arrays';
import * as math from 'mathjs';
import ndarray from 'ndarray';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../support/errors.ts';
import { SAMPLES } from './samples.ts';

const cellsOf = (view) =>
  Array.from({ length: view.shape[0] }, (_, row) =>
    Array.from({ length: view.shape[1] }, (_, column) => view.get(row, column)),
  );

describe('ndarray', () => {
  const numbers = Array.from({ length: 12 }, (_, n) => n);

  it.each([[Int16Array.from(numbers)], [numbers]])('reads views as the package does (%#)', (data) => {
    const whole = ndarray(data, [3, 4]);
    for (const view of [whole, whole.lo(1, 0), whole.transpose(1, 0), whole.step(-1, 2), whole.lo(1, 1).hi(2, 2)])
      expect(fromNdarray(view).toList()).toEqual(cellsOf(view));
    expect(fromNdarray(whole.pick(null, 1)).toList()).toEqual([1, 5, 9]);
    expect(fromNdarray(whole.pick(2, 1)).toList()).toBe(9);
  });

  it('shares its data where it can', () => {
    const array = new NDArray(Float32Array.from(numbers), [3, 4]);
    const view = toNdarray(array, ndarray);
    expect([view.dtype, view.get(2, 1)]).toEqual(['float32', 9]);
    expect(fromNdarray(view).data.buffer).toBe(array.data.buffer);
  });
});

describe('TensorFlow.js', () => {
  it.each([
    ['float32', [[0.5, NaN]]],
    ['int32', [[1], [-2]]],
    ['bool', [true, false]],
    ['complex64', [new Complex(1, -2)]],
    ['<U2', ['a', 'bé']],
    ['float32', 3],
  ])('takes %s both ways', (dtype, list) => {
    const array = NDArray.fromList(list, dtype);
    expect(fromTensor(toTensor(array, tf))).toStrictEqual(array);
  });

  it('reads the results of operations', () => {
    expect(fromTensor(tf.transpose(tf.tensor([[1, 2]]))).toList()).toEqual([[1], [2]]);
  });

  it('narrows only what fits, unless asked to round', () => {
    expect(toTensor(NDArray.fromList([5n]), tf).arraySync()).toEqual([5]);
    expect(errorOf(() => toTensor(NDArray.fromList([2n ** 40n]), tf)).message).toMatch(/int32 cannot hold/);
    expect(errorOf(() => toTensor(NDArray.fromList([0.1]), tf)).message).toMatch(/round: true/);
    expect(toTensor(NDArray.fromList([0.1]), tf, { round: true }).arraySync()).toEqual([Math.fround(0.1)]);
  });
});

describe('math.js', () => {
  it('takes dense, sparse and complex matrices', () => {
    expect(fromMatrix(math.sparse([[0, 7]]), 'int8')).toStrictEqual(NDArray.fromList([[0, 7]], 'int8'));
    const array = fromMatrix(math.matrix([[math.complex(1, 2), 3]]));
    expect(array.toList()).toEqual([[new Complex(1, 2), new Complex(3, 0)]]);
    expect(String(math.sum(toMatrix(array, math)))).toBe('4 + 2i');
    expect(Complex.from(math.sqrt(-4))).toEqual(new Complex(0, 2));
  });

  it('keeps BigNumbers as they are', () => {
    const array = fromMatrix(math.matrix([math.bignumber('0.10000000000000000001')]));
    expect([array.dtype, String(array.data[0])]).toEqual(['object', '0.10000000000000000001']);
  });
});

describe('.npy', () => {
  it.each(SAMPLES)('keeps %s', (_, array) => {
    expect(fromNpy(toNpy(array))).toStrictEqual(array);
  });
});

it('reads the .npy header of Python 2', () => {
  const header = "{'descr': [(u'a', '|u1')], 'fortran_order': False, 'shape': (2L, 1L), }\n";
  const file = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}\x05\x06`, 'latin1');
  expect(fromNpy(file).toList()).toEqual([[{ a: 5 }], [{ a: 6 }]]);
});
