// Holds the kernel equal to the scanner: every tool gets the same damaged input with WebAssembly and without it.

import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { JsonError, parse } from 'jsonwright';
import { auditStream, extractStream, formatStream, parseLines, parseStream, parseValues } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { documentText } from '../support/arbitraries.js';
import { withoutKernel } from '../support/kernel.js';
import { mutateText } from './mutate.js';
import { createRandom, pick, type Random } from './random.js';

const ESCAPES = [
  '\\n',
  '\\"',
  '\\\\',
  '\\/',
  '\\u00e9',
  '\\u0000',
  '\\u0022',
  '\\ud83d\\ude00',
  '\\ud83d',
  '\\uDE00',
  'é',
  '😀',
  '\u3022',
  'a',
];
const BAD_BYTES = [0xff, 0x80, 0xc0, 0xc3, 0xe0, 0xed, 0xf0, 0xf4, 0xa0, 0];
const POINTERS = ['', '/*', '/*', '/*/*', '/*/a', '/1', '/2/*', '/a', '/a/*', '/*/*/*', '/*/0', '/é', '/none'];

function stringOf(random: Random, count: number): string {
  return `"${Array.from({ length: count }, () => pick(random, ESCAPES)).join('')}"`;
}

function documentOf(random: Random, samples: readonly string[]): string {
  const part = () => {
    if (random(40) === 0) return stringOf(random, 5000 + random(20_000));
    return random(6) ? pick(random, samples) : stringOf(random, random(12));
  };
  const parts = Array.from({ length: random(6) }, part);
  const key = () =>
    pick(random, ['"a"', '"\\u0061"', '"é"', '"\\u00e9"', '"0"', '"1"', stringOf(random, 3), `"k${random(99)}"`]);
  return pick(random, [part(), `[${parts}]`, `[${parts}]`, `{${parts.map((value) => `${key()}:${value}`)}}`]);
}

function textOf(random: Random, samples: readonly string[], framing: string): string {
  const documents = Array.from({ length: framing === 'document' ? 1 : 1 + random(6) }, () =>
    documentOf(random, samples),
  );
  const separator = () => pick(random, framing === 'lines' ? ['\n', '\r\n', '\n \n'] : ['', ' ', '\n', '\n\x1e']);
  let text = documents
    .map((one) => (framing === 'lines' ? one.replaceAll('\n', ' ') : one) + (random(8) ? separator() : ''))
    .join('');
  if (framing === 'document') text = text.replace('\x1e', '');
  for (let count = random(4) - 1; count > 0; count--) text = mutateText(random, text);
  // The padding starts the kernel, and moves the text across the ends of its pieces and windows.
  const padding = pick(random, [600, 600, 600, 32_768, 81_920]) - random(Math.min(text.length + 2, 80));
  return (random(20) ? '' : '\ufeff') + (random(5) ? ' '.repeat(padding) + text : text + ' '.repeat(padding));
}

function inputOf(random: Random, text: string): string | Uint8Array {
  if (random(4) === 0) return text;
  const bytes = Buffer.from(text);
  if (random(8) === 0) bytes[bytes.length - 1 - random(Math.min(bytes.length, 300))] = pick(random, BAD_BYTES);
  return bytes;
}

function chunksOf(random: Random, input: string | Uint8Array): (string | Uint8Array)[] {
  const chunks = [];
  const small = pick(random, [1, 3, 20, 300, 100_000]);
  for (let start = 0, end = 0; start < input.length; start = end) {
    const isFar = input.length - start > 700 && (start > 40 || random(2));
    end = start + 1 + random(isFar ? Math.max(small, input.length - start - 600) : small);
    chunks.push(input.slice(start, end));
  }
  return chunks;
}

function faultOf(error: unknown) {
  if (!(error instanceof JsonError)) throw error;
  return { ...error, message: error.message };
}

type Tool = (
  input: string | Uint8Array,
  chunks: (string | Uint8Array)[],
  onError?: (...args: unknown[]) => void,
) => unknown;

/** A tool with random options, and how its input is framed. */
function toolOf(random: Random): [framing: string, options: object, tool: Tool] {
  const maybe = (name: string, ...choices: unknown[]) => (random(3) ? {} : { [name]: pick(random, choices) });
  const framing = pick(random, ['document', 'document', 'lines', 'values']);
  const syntax = maybe('syntax', 'python', 'jsonc', 'json5');
  const indent = { indent: pick(random, [0, 2, '\t', 17]) };
  const framed = { ...syntax, lines: framing === 'lines', values: framing === 'values' };
  const checks = {
    ...maybe('duplicateKeys', 'first', 'throw'),
    ...maybe('limits', { depth: 3 }, { digits: 21 }, { digits: 5 }),
  };
  const reading = { ...syntax, ...checks, ...maybe('numbers', 'bigint', 'text', 'double', 'strict') };
  const select = pick(random, POINTERS);
  const selecting = { ...reading, select, ...maybe('withPath', true), ...maybe('objects', 'map') };
  const extracting = { ...framed, ...checks, ...indent, select, ...maybe(pick(random, ['raw', 'array']), true) };
  const formatting = { ...framed, ...indent, output: pick(random, ['text', 'bytes']) };
  const read = { document: parseStream, lines: parseLines, values: parseValues }[framing];
  return pick<[string, object, Tool]>(random, [
    ['document', { parse: reading }, (input) => parse(input, reading)],
    ['document', { parse: {} }, (input) => parse(input)],
    ['document', { format: [syntax, indent] }, (input) => format(input, { ...syntax, ...indent })],
    ['document', { audit: syntax }, (input) => audit(input, syntax)],
    [framing, { selecting }, (_, chunks, onError) => read(chunks, { ...selecting, onError })],
    [framing, { selecting }, (_, chunks, onError) => read(chunks, { ...selecting, onError })],
    [framing, { extracting }, (_, chunks, onError) => extractStream(chunks, { ...extracting, onError })],
    [framing, { extracting }, (_, chunks, onError) => extractStream(chunks, { ...extracting, onError })],
    [framing, { formatting }, (_, chunks, onError) => formatStream(chunks, { ...formatting, onError })],
    [framing, { auditing: framed }, (_, chunks, onError) => auditStream(chunks, { ...framed, onError })],
  ]);
}

async function outcomeOf(run: (onError: (...args: unknown[]) => void) => unknown, options: object) {
  const results = [];
  const badLines = [];
  let fault: unknown;
  try {
    const result = run((error, line) => badLines.push([faultOf(error), line]));
    if (Object(result)[Symbol.asyncIterator])
      for await (const one of result as AsyncIterable<unknown>) results.push(one);
    else results.push(result);
  } catch (error) {
    fault = faultOf(error);
  }
  if (!('formatting' in options || 'extracting' in options)) return { results, badLines, fault };
  // How much has been laid out before a fault depends on the pieces.
  const text = Buffer.concat(results.map((piece) => Buffer.from(piece))).toString('latin1');
  return { text: fault && 'formatting' in options ? '' : text, badLines, fault };
}

/** Tries `count` cases from a seed, and describes those in which the two differ. */
export async function compareKernel(seed: number, count: number): Promise<string[]> {
  const random = createRandom(seed);
  const samples = fc.sample(documentText, { seed, numRuns: 60 });
  const findings: string[] = [];
  // Once the kernel is compiled, it takes shorter inputs too.
  parse(format(`[${'1,'.repeat(150_000)}1]`));
  for (let index = 0; index < count; index++) {
    const [framing, options, tool] = toolOf(random);
    const input = inputOf(random, textOf(random, samples, framing));
    const chunks = chunksOf(random, input);
    const goesOn = framing === 'lines' && random(2);
    const attempt = () => outcomeOf((onError) => tool(input, chunks, goesOn ? onError : undefined), options);
    const [actual, expected] = [await attempt(), await withoutKernel(attempt)];
    if (isDeepStrictEqual(actual, expected)) continue;
    const text = String(input).replace(/ {40,}/, (spaces) => `<${spaces.length} spaces>`);
    const finding = {
      index,
      framing,
      options,
      text,
      sizes: chunks.map(({ length }) => length).join(),
      actual,
      expected,
    };
    findings.push(inspect(finding, { depth: 6, maxStringLength: 400, maxArrayLength: 12, breakLength: 160 }));
  }
  return findings;
}
