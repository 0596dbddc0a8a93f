import { execFileSync } from 'node:child_process';
import { isDeepStrictEqual } from 'node:util';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { python } from 'jsonwright/dialects/python';
import { loadDocuments } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

const MARKER = -12345.5;

const TIME_DUMPS = `
import json, statistics, sys, timeit
value = json.load(sys.stdin)
timer = timeit.Timer(lambda: json.dumps(value))
repeats = max(1, int(0.04 / min(timer.repeat(3, 1))))
print(statistics.median(timer.repeat(int(sys.argv[1]), repeats)) / repeats * 1000)
print(json.dumps(value), end='')
`;

/** The time and the text of `json.dumps` on this document's value. */
function runCPython(text: string): [ms: number, text: string] {
  const args = ['-c', TIME_DUMPS, process.env.ROUNDS ?? '11'];
  const output = execFileSync(process.env.PYTHON ?? '/usr/bin/python3', args, { input: text, maxBuffer: 2 ** 28 });
  const [ms, dumped = ''] = output.toString().split('\n');
  return [Number(ms), dumped];
}

/** The value with a few of its numbers replaced, from the first to the last. */
function withSome(text: string, replacement: number): unknown {
  let count = 0;
  JSON.parse(text, (_, value) => (count += Number(typeof value === 'number')));
  const step = Math.ceil(count / 5);
  const reviver = (_: string, value: unknown): unknown =>
    /number|bigint/.test(typeof value) && --count % step === 0 ? replacement : value;
  return python.parse(text, { numbers: 'bigint', reviver });
}

const flat = (text: string): string => Buffer.from(text).toString();
const reading = new Map<string, Timing[]>();
const writing = new Map<string, Timing[]>();

for (const [label, source] of loadDocuments()) {
  // The built-in cannot read NaN, so it gets a number in those places.
  const [valid, withNaN] = [MARKER, NaN].map((number) => withSome(source, number));
  const [validText, text] = [valid, withNaN].map((value) => flat(python.stringify(value))) as [string, string];
  const rounded = python.parse(validText, { numbers: 'double' });
  const check = (result: unknown): boolean => isDeepStrictEqual(result, withNaN);
  reading.set(
    label,
    await race([
      { name: 'built-in', run: () => JSON.parse(validText), check: (result) => isDeepStrictEqual(result, rounded) },
      { name: 'jsonwright python', run: () => python.parse(text), check },
      { name: 'jsonwright json-tricks', run: () => jsonTricks.parse(text), check },
      { name: 'jsonwright jsonpickle', run: () => jsonpickle.parse(text), check },
    ]),
  );

  const value = python.parse(source, { numbers: 'bigint' });
  const [ms, expected] = runCPython(python.stringify(value));
  const writers = [python, jsonTricks, jsonpickle].map((codec) => ({
    name: `jsonwright ${codec.dialect}`,
    run: () => codec.stringify(value),
    check: (result: unknown) => result === expected,
  }));
  writing.set(label, [{ name: 'CPython json.dumps', ms, isRight: true }, ...(await race(writers))]);
}

printTable('parse, a few NaN', reading);
printTable('stringify', writing);
