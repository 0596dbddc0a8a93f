import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { isDeepStrictEqual } from 'node:util';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { python } from 'jsonwright/dialects/python';
import { loadDocuments } from '../documents.ts';
import { printTable, race, type Timing } from '../measure.ts';

const MARKER = -12345.5;

const SERVE_DUMPS = `
import json, sys, timeit
value = json.loads(input())
print(json.dumps(value), flush=True)
for line in sys.stdin:
    print(timeit.timeit(lambda: json.dumps(value), number=int(line)) / int(line) * 1000, flush=True)
`;

/** A CPython process that holds the value of this one-line document, and times `json.dumps` when it is asked. */
async function startCPython(text: string) {
  const child = spawn(process.env.PYTHON ?? '/usr/bin/python3', ['-c', SERVE_DUMPS], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (line: string | number): Promise<string> => {
    child.stdin.write(`${line}\n`);
    return (await lines.next()).value;
  };
  return {
    dumped: await ask(text),
    time: async (repeats: number): Promise<number> => Number(await ask(repeats)),
    stop: () => child.stdin.end(),
  };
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
  const { dumped, time, stop } = await startCPython(python.stringify(value));
  const isSameText = (result: unknown): boolean => result === dumped;
  const writers = [python, jsonTricks, jsonpickle].map((codec) => ({
    name: `jsonwright ${codec.dialect}`,
    run: () => codec.stringify(value),
    check: isSameText,
  }));
  const cpython = { name: 'CPython json.dumps', run: () => dumped, time, check: isSameText };
  writing.set(label, await race([cpython, ...writers]));
  stop();
}

printTable('parse, a few NaN', reading);
printTable('stringify', writing);
