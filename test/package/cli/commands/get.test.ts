import { expect, test } from 'vitest';
import { output, run } from '../support.js';

test('get prints what a pointer selects', () => {
  const text = '{"rows":[{"id":505874924095815681,"name":"a\\"b"},{"id":1.10}]}';
  expect(output('get /rows/*/id', text)).toBe('505874924095815681\n1.10\n');
  expect(output('get /rows/0/name', text)).toBe('"a\\"b"\n');
  expect(output('get /rows/0/name --raw', text)).toBe('a"b\n');
  expect(output('get /rows/1 --indent 2', text)).toBe('{\n  "id": 1.10\n}\n');
  expect(output('get /rows/*/none', text)).toBe('');
  expect(run('get /rows/2', text)).toMatchObject({ status: 1, stdout: '' });
  expect(run('get /rows/0', text.slice(0, -1)).status).toBe(1);
});

test.each(['get /a', 'convert --select /a'])('%s keeps one value of a repeated key', (line) => {
  expect(output(`${line} --duplicate-keys first`, '{"a":1,"a":2}')).toBe('1\n');
  expect(output(`${line} --duplicate-keys last`, '{"a":1,"a":2}')).toBe('2\n');
});
