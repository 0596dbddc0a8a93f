// Runs in a process of its own, which a case may bring down. It prints a line of JSON as each case begins and ends.

import { writeSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import Decimal from 'decimal.js';
import { createCodec, decimalType, defineType, JsonError } from 'jsonwright';
import { model } from 'jsonwright/zod';
import { type Case, caseOf } from './cases.js';
import { expand } from './documents.js';
import { buildSchema } from './schemas.js';

class Link {}
class Copy {}
class Box {
  constructor(readonly content) {}
}

const types = [
  defineType({ name: 'Link', class: Link }),
  defineType({ name: 'Copy', class: Copy, fields: ['next'] }),
  defineType({ name: 'Box', class: Box, encode: (box) => box.content, decode: (content) => new Box(content) }),
  decimalType(Decimal, { name: 'Decimal' }),
];

/** Milliseconds of processor time, which other load on the machine hardly changes, and bytes. */
function allowanceFor(text: string, { options }: Case) {
  const { bytes = 2 ** 29 } = options.limits;
  return { time: 1000 + text.length / 100 + bytes / 50_000, memory: 2 ** 23 + 256 * text.length + 2 * bytes };
}

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function memoryInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** A thread that ends this process once the processor time has passed the deadline. */
function startWatchdog(): Float64Array {
  const deadline = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
  const program = `setInterval(() => {
    const { user, system } = process.cpuUsage();
    if ((user + system) / 1000 > require('node:worker_threads').workerData[0]) process.kill(process.pid, 'SIGKILL');
  }, 200)`;
  new Worker(program, { eval: true, workerData: deadline }).unref();
  return deadline;
}

function readerFor({ options, schema, takesValue }: Case, base): (text: string) => unknown {
  const codec = base.extend({ ...options, types });
  if (takesValue && codec.deserialize) return (text) => codec.deserialize(JSON.parse(text));
  return schema ? model(buildSchema(schema), { codec }).parse : codec.parse;
}

function measure(read: () => unknown, collect = () => {}) {
  collect();
  const [memory, time] = [memoryInUse(), processorTime()];
  const kept = [];
  let error;
  try {
    kept.push(read());
  } catch (thrown) {
    error = thrown;
  }
  const spent = processorTime() - time;
  collect();
  const grown = memoryInUse() - memory;
  kept.pop();
  return { error, time: spent, memory: grown };
}

function faultOf({ error, time, memory }, allowed): string | undefined {
  // 'hook' would be a wrapped crash, but for zod's own refusal of an intersection whose halves disagree.
  const isCrash = error?.code === 'hook' && !error.message.includes('Unmergable intersection');
  if (isCrash || (error && !(error instanceof JsonError))) return (error.cause ?? error).stack.slice(0, 600);
  if (error?.message.length > 5000) return `a message of ${error.message.length} characters`;
  if (time > allowed.time) return `${Math.round(time)} ms of work`;
  return memory > allowed.memory ? `${Math.round(memory / 2 ** 20)} MB kept` : undefined;
}

export function tryCases(readers: Record<string, unknown>): void {
  const { first, end, isLong, seconds } = JSON.parse(process.argv[2]);
  const deadline = startWatchdog();
  const print = (line) => writeSync(1, `${JSON.stringify(line)}\n`);
  for (let seed = first; seed < end && processorTime() < seconds * 1000; seed++) {
    const next = caseOf(seed, isLong);
    const base = next.reader === 'json' ? createCodec() : readers[next.reader];
    if (!base) continue;
    const text = expand(next.recipe);
    const read = readerFor(next, base);
    const allowed = allowanceFor(text, next);
    deadline[0] = processorTime() + 3 * allowed.time;
    print({ begun: next, spent: Math.min(deadline[0], processorTime() + 5000) });
    let result = measure(() => read(text));
    // The first time counts garbage, and the compiling of code that has not run before.
    if (faultOf(result, allowed)) result = measure(() => read(text), globalThis.gc);
    deadline[0] = Infinity;
    print({ outcome: result.error?.code ?? 'value', fault: faultOf(result, allowed), spent: processorTime() });
  }
}
