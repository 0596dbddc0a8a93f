import { expect, test } from 'vitest';
import { ROOT, run } from '../support/project.js';

const IMPORTS = `import { parse } from 'jsonwright'; import { edit } from 'jsonwright/edit';
  import { createPartialParser } from 'jsonwright/stream'; import { audit, format } from 'jsonwright/text';
  const syntax = 'json5';
  const hex = '0x' + 'f'.repeat(1e7);`;

test.each([
  ["parse('['.repeat(3e6))", 'truncated'],
  ["parse('{\"' + '/~'.repeat(5e6) + '\":?}')", 'syntax'],
  ["parse('\"' + '\\\\n'.repeat(6e6) + '\"', { syntax }).length", '6000000'],
  ["parse(hex, { syntax, numbers: 'double' })", 'Infinity'],
  ['audit(hex, { syntax }).length', '1'],
  ["format('['.repeat(1e5) + ']'.repeat(1e5), { indent: 2 })", 'limit'],
  ["edit('[\\n 1\\n]', Array(80).fill({ op: 'copy', from: '', path: '/-' }))", 'limit'],
  [
    "((p) => ([...('{\"' + '\\\\\"'.repeat(5e5) + '\":1}')].forEach((c) => p.push(c)), Object.keys(p.end())[0].length))(createPartialParser())",
    '500000',
  ],
])('in a 512 MB heap, %s gives %s', (expression, expected) => {
  const program = `${IMPORTS} try { console.log(${expression}); } catch (error) { console.log(error.code); }`;
  expect(run(process.execPath, ['--max-old-space-size=512', '--input-type=module', '-e', program], ROOT)).toBe(
    `${expected}\n`,
  );
});
