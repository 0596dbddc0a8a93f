import { python } from 'jsonwright/dialects/python';
import { expect, test } from 'vitest';
import { current } from '../../support/python.js';
import { build, speakingTo } from './samples.js';

// It escapes no string, and breaks the line in an empty container, so neither is among the values.
const VALUES = `import fjson
values = [{'rows': row, 'inner': {'first': row[0]}} for row in samples(['none', 'bool', 'int', 'float'], 200)]
`;

const CASES = [
  ['', {}],
  ["float_format='.2f'", { floatFormat: '.2f' }],
  ["float_format='.6e', indent=2", { floatFormat: '.6e', indent: 2 }],
  ["float_format='.3g', separators=(',', ':')", { floatFormat: '.3g', separators: [',', ':'] }],
];

test('floatFormat writes the bytes of fjson.dumps, and what that writes is read as by Python', () => {
  const { ask } = speakingTo(current);
  const program = `${VALUES}
texts = lambda value: [${CASES.map(([args]) => `fjson.dumps(value, ${args})`)}]
send([[recipe(value), [[text, recipe(json.loads(text))] for text in texts(value)]] for value in values])`;
  for (const [recipe, results] of ask(program)) {
    for (const [at, [text, loaded]] of results.entries()) {
      expect(python.stringify(build(recipe, true), CASES[at][1])).toBe(text);
      // '.3g' writes a negative zero as -0, which Python reads as the integer 0, while JavaScript keeps its sign.
      expect(python.parse(text.replace(/-0(?![.\de])/g, '0'), { numbers: 'bigint' })).toEqual(build(loaded));
    }
  }
});
