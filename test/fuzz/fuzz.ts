import assert from 'node:assert/strict';
import { JsonError, parse, stringify } from 'jsonwright';
import { parseStream } from 'jsonwright/stream';
import { audit, format } from 'jsonwright/text';
import { GENERAL_READING } from '../support/paths.js';
import { mutateText, mutateTree } from './mutate.js';
import { createRandom, pick, type Random } from './random.js';
import { loadSeeds, SYNTAX_SEEDS } from './seeds.js';

const PROTOTYPES = [Object, Array, Function, Map, Set, Error, Date, String].map((Class) => Class.prototype);
const prototypeState = () =>
  PROTOTYPES.map((prototype) => [Object.getPrototypeOf(prototype), Reflect.ownKeys(prototype)]);

/** A value, or a `JsonError` of the library's own: with no hooks given, 'hook' would be a wrapped crash. */
async function outcome(read: () => unknown) {
  try {
    // Boxed, since a document may have a member named "then".
    const [value] = await read();
    return { value };
  } catch (error) {
    if (!(error instanceof JsonError) || error.code === 'hook') throw error;
    return { error: [error.code, error.path, error.line, error.column, error.offset] };
  }
}

async function readInChunks(random: Random, text: string, options: object) {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length) chunks.push(text.slice(at, at + 1 + random(40)));
  const values = [];
  for await (const { value } of parseStream(chunks, { ...options, withPath: true })) values.push(value);
  return values;
}

async function checkReadersAgree(random: Random, text: string, options: object, codec?: object) {
  const read = codec?.parse ?? parse;
  const fast = await outcome(() => [read(text, options)]);
  const others = [
    await outcome(() => [read(text, { ...options, limits: { ...options.limits, ...GENERAL_READING.limits } })]),
    await outcome(() => readInChunks(random, text, { ...options, codec })),
  ];
  // A dialect's values are compared by what they are written as: Temporal values have no visible fields.
  const shown = async (result) =>
    codec && 'value' in result ? outcome(() => [codec.stringify(result.value)]) : result;
  for (const other of others) assert.deepEqual(await shown(other), await shown(fast));
  return fast;
}

async function fuzzGrammar(random: Random, report: (text: string) => void) {
  const [syntax, seeds] = pick(random, Object.entries(SYNTAX_SEEDS));
  let text = pick(random, seeds);
  for (let count = 1 + random(3); count > 0; count--) text = mutateText(random, text);
  report(`${syntax}: ${JSON.stringify(text)}`);
  const result = await checkReadersAgree(random, text, { syntax, numbers: pick(random, ['exact', 'text', 'bigint']) });
  // Editors take a JSONC file that has no value yet, and so do the tools for text.
  const isBlank = syntax === 'jsonc' && !(await outcome(() => [parse(`${text}\n0`, { syntax })])).error;
  for (const check of isBlank ? [] : [format, audit])
    assert.deepEqual((await outcome(() => [check(text, { syntax })])).error, result.error);
  if (syntax !== 'json') return;
  if (result.error) assert.throws(() => JSON.parse(text));
  else assert.doesNotThrow(() => [JSON.parse(text), JSON.parse(stringify(result.value))]);
}

async function fuzzDialect(random: Random, { codec, documents }, report: (text: string) => void) {
  let text = pick(random, documents);
  for (let count = 1 + random(2); count > 0; count--) text = mutateTree(random, text, pick(random, documents));
  if (random(8) === 0) text = mutateText(random, text);
  report(`${codec.dialect}: ${text}`);
  // As json_tricks does, its `parse` tries again without comments, which a stream cannot.
  if (codec.dialect === 'json-tricks' && /#|\/\//.test(text)) await outcome(() => [codec.parse(text)]);
  else await checkReadersAgree(random, text, { limits: { bytes: 2 ** 22 } }, codec);
}

/** Tries `rounds` inputs on the parsers and on each dialect. Returns the failures, each with its input. */
export async function fuzz(seed: number, rounds: number): Promise<string[]> {
  const random = createRandom(seed);
  const before = prototypeState();
  const failures = [];
  let input = '';
  const report = (text) => {
    input = text;
  };
  const targets = [
    ...Array(4).fill(() => fuzzGrammar(random, report)),
    ...(await loadSeeds()).map((seeds) => () => fuzzDialect(random, seeds, report)),
  ];
  for (let round = 0; round < rounds; round++) {
    for (const target of targets)
      await target().catch((error) => failures.push(`${input}\n  ${error.cause?.stack ?? error.stack}`));
  }
  assert.deepEqual(prototypeState(), before);
  return failures;
}
