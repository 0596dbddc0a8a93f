import { Complex, Frame, NDArray, type TypedArray } from '../../arrays/index.js';
import type { Codec } from '../../index.js';
import { createDialect, type Kind, literalNumber, type Mark, slot, verbatim } from '../../kit/index.js';
import { CLAIMS, claiming } from '../common/arrays/claim.js';
import { asLists } from '../common/arrays/payload.js';
import { widened } from '../common/arrays/tolist.js';
import { isDecimal } from '../common/numbers/decimals.js';
import { Fraction } from '../common/python/values.js';
import { decode, type MathjsOptions, origins } from './decoder.js';

export { Fraction } from '../common/python/values.js';
export type { MathjsOptions } from './decoder.js';

function scalar(mathjs: string, value: unknown): Mark {
  return verbatim({ mathjs, value: String(value) });
}

function encodeMatrix(array: NDArray): unknown {
  if (array.shape.length === 0) return array.toList();
  const { datatype, cells } = origins.get(array) ?? {};
  let at = 0;
  const keepReal = (cell: unknown): unknown =>
    typeof cells?.[at++] === 'number' && (cell as Complex).im === 0 ? (cell as Complex).re : cell;
  const data = asLists(widened(array), array.type.kind === 'c' ? keepReal : undefined);
  return verbatim({ mathjs: 'DenseMatrix', data, size: array.shape, datatype });
}

function encode(value: unknown, kind: Kind): unknown {
  if (typeof value === 'number') return value === 0 ? literalNumber('-0') : scalar('number', value);
  if (typeof value === 'bigint') return scalar('bigint', value);
  if (isDecimal(value, kind)) return scalar('BigNumber', value);
  if (value instanceof Complex) return verbatim({ mathjs: 'Complex', re: slot(value.re), im: slot(value.im) });
  if (value instanceof Fraction)
    return verbatim({ mathjs: 'Fraction', n: `${value.numerator}`, d: `${value.denominator}` });
  if (value instanceof Frame) return value.toJSON();
  if (value instanceof NDArray) return encodeMatrix(value);
  return kind === 'typed-array' ? encodeMatrix(new NDArray(value as TypedArray)) : value;
}

/**
 * The tagged forms of math.js, both ways. It needs no math.js, and writes that library's own values too.
 *
 * @example mathjs.stringify(new Complex(1, -2.5)) // {"mathjs":"Complex","re":1,"im":-2.5}
 */
export const mathjs: Codec<MathjsOptions> = createDialect<MathjsOptions>({
  name: 'mathjs',
  defaults: { types: CLAIMS },
  options: { math: { expected: 'math.js', test: (math) => typeof Object(math).reviver === 'function' } },
  encoder: (call) =>
    claiming(call, { encode, tag: (type, text) => (type.decimal ? scalar('BigNumber', text) : undefined) }),
  decode,
});
