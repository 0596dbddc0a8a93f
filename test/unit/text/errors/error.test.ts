import { JsonError, parse, stringify } from 'jsonwright';
import { expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

test('a syntax error says what and where', () => {
  const error = errorOf(() => parse('{"a/b": [1,\r\n  oops]}'));
  expect(error).toMatchObject({ name: 'JsonError', code: 'syntax', path: '/a~1b/1', line: 2, column: 3, offset: 15 });
  expect(error.message).toBe(`Expected a value but found 'oops' at line 2, column 3 (["a/b"][1]).`);
  expect([error instanceof SyntaxError, error instanceof TypeError, new SyntaxError() instanceof JsonError]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a subclass of JsonError has its own instances and methods', () => {
  class Refusal extends JsonError {
    status() {
      return 400;
    }
  }
  const refusal = new Refusal('malformed', 'No');
  expect([refusal instanceof Refusal, refusal instanceof JsonError, refusal.status()]).toEqual([true, true, 400]);
  expect(errorOf(() => parse('?'))).not.toBeInstanceOf(Refusal);
});

const UNSAFE = '\x1b[2J\n\r\x85\x9b\u202e\u2066\u2028';
const throwing = (message) => () => {
  throw new Error(message);
};

test.each([
  ['a key in the path', (text) => parse(`{${JSON.stringify(text)}: ?}`)],
  ['every key of a deep path', (text) => parse(`{${JSON.stringify(text.slice(0, 99))}:`.repeat(20))],
  [
    'a repeated key',
    (text) => parse(`{${JSON.stringify(text)}:1,${JSON.stringify(text)}:2}`, { duplicateKeys: 'throw' }),
  ],
  ["a hook's message", (text) => parse('1', { reviver: throwing(text) })],
  [
    "a schema's message",
    (text) =>
      parse('1', { schema: { '~standard': { validate: () => ({ issues: [{ message: text }, { message: text }] }) } } }),
  ],
  ['the name of a class', (text) => stringify(new { [text]: class extends WeakMap {} }[text]())],
  ['the name of an option', (text) => parse('1', { [text]: 1 })],
  ['the name of an encoding', (text) => parse(Uint8Array.of(49), { encoding: text })],
])("users' text stays text, and short: %s", (_name, run) => {
  for (const text of [UNSAFE, UNSAFE.repeat(1e4), '7'.repeat(1e6), `x${'😀'.repeat(1e4)}`]) {
    const { message } = errorOf(() => run(text));
    expect(message).toMatch(/^[ -~…😀]{1,1000}$/u);
  }
});

test('the path and the cause stay whole', () => {
  const key = `${UNSAFE}${'7'.repeat(1000)}`;
  const error = errorOf(() => parse(JSON.stringify({ [key]: 1 }), { reviver: throwing(key) }));
  expect([error.path, error.cause.message]).toEqual([`/${key}`, key]);
});

test('a deep path is shown by its ends', () => {
  const error = errorOf(() => parse(`{"a":${'['.repeat(1e5)}{"z":`));
  expect(error.message).toContain(`(a${'[0]'.repeat(7)}…${'[0]'.repeat(7)}.z)`);
  expect(error.path).toBe(`/a${'/0'.repeat(1e5)}/z`);
});

test('every own property of an error can be deleted, as body-parser does', () => {
  const error = new JsonError('syntax', 'Bad', { remedy: 'Mend it.', line: 1, column: 1, offset: 0 });
  expect(Object.getOwnPropertyNames(error).filter((name) => !Reflect.deleteProperty(error, name))).toEqual([]);
});

test('a record separator leads to parseValues only where that can read it', () => {
  const remedies = ['\x1e[1]', '[1]\n\x1e[2]', '[1\x1e]'].map((text) => errorOf(() => parse(text)).remedy);
  expect(remedies.map((remedy) => remedy?.includes('parseValues'))).toEqual([true, true, undefined]);
});
