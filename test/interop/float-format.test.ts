import fc from 'fast-check';
import { stringify } from 'jsonwright';
import { expect, test } from 'vitest';
import { finiteDouble } from '../support/arbitraries.js';
import { runPython } from '../support/python.js';

const ties = fc.tuple(fc.nat(99_999), fc.nat(9)).map(([n, power]) => (n + 0.5) * 10 ** power);
const values = Float64Array.from([
  0,
  -0,
  9.5,
  99.5,
  999999.5,
  1e21,
  1e23,
  5e-324,
  ...fc.sample(fc.oneof(finiteDouble, ties), 5000),
]);

test.each([
  '.0f',
  '.1f',
  '.2f',
  '.9f',
  '.120f',
  'f',
  '.0e',
  '.2e',
  '.6E',
  '.17e',
  '.110e',
  '.0g',
  '.1g',
  '.3g',
  'g',
  '.7G',
  '.17g',
  '.25g',
])("floatFormat %s equals Python's", (floatFormat) => {
  const program = `import array, sys; print(','.join(format(x, '${floatFormat}') for x in array.array('d', sys.stdin.buffer.read())), end='')`;
  expect(stringify(values, { floatFormat }).slice(1, -1).split(',')).toEqual(
    runPython(program, new Uint8Array(values.buffer)).split(','),
  );
});
