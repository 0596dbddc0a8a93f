import type { ReadOptions } from '../../codec/options.js';
import type { WritePlan } from '../../codec/write/plan.js';
import { Writer } from '../../codec/write/writer.js';
import { ANYTHING, BOOLEAN, checkOptions, INDENT, type OptionRules } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import { indentOf } from '../../text/kernel/layout.js';
import { REFUSES_REPEATS, RESPELLS_STRINGS, UNQUOTES_MATCHES, WRITES } from '../../text/kernel/protocol.js';
import { TEXT_RULES } from '../../text/tools/format.js';
import { readerFor } from '../fast/kernel-reader.js';
import { selectingTask } from '../fast/select-jobs.js';
import { planReading, planWriting } from '../options.js';
import { POINTER, type Query, stepsOf } from '../select/query.js';
import { selectingStage } from '../select/stages.js';
import type { Source } from '../source.js';
import { CHUNK_LENGTH, chunksOf } from '../write/chunks.js';
import type { ChunkReader } from './chunk-reader.js';
import { Results } from './results.js';
import { encode, FRAMING_RULES, framingOf, keepable, type TextStreamOptions } from './text.js';

export interface ExtractStreamOptions extends TextStreamOptions, Pick<ReadOptions, 'duplicateKeys' | 'limits'> {
  /** A JSON Pointer in which `*` stands for any element or member. Without it, each document is a value. */
  select?: string | undefined;
  /** Spaces or white space for each level. Without it, or with 0, each value is compact. */
  indent?: number | string | null | undefined;
  /** Write a selected string without its quotes and escapes. */
  raw?: boolean | undefined;
  /** Write the values as the elements of one array. */
  array?: boolean | undefined;
}

const RULES: OptionRules = {
  ...TEXT_RULES,
  ...FRAMING_RULES,
  select: POINTER,
  indent: INDENT,
  raw: BOOLEAN,
  array: BOOLEAN,
  duplicateKeys: ANYTHING,
  limits: ANYTHING,
};

/** What stands around each value, and the white space for a level. */
interface Frame {
  readonly before: string;
  readonly after: string;
  readonly indent: string;
  readonly level: number;
}

/**
 * The JSON text of the selected values as UTF-8, each followed by a line feed, without building them. Numbers and the
 * order of keys stay as written, and strings are spelled as `stringify` does. All of the input is checked.
 *
 * @example await pipeline(extractStream(readChunks('export.json'), { select: '/rows/*' }), process.stdout);
 */
export function extractStream(source: Source, options: ExtractStreamOptions = {}): AsyncIterableIterator<Uint8Array> {
  checkOptions(options, RULES, 'extractStream');
  const { syntax, encoding, duplicateKeys, limits, raw, array, onError, signal } = options;
  if (raw && array)
    throw new JsonError('option', "The options 'raw' and 'array' exclude each other", { remedy: 'Set one.' });
  const reading: ReadOptions = { syntax, duplicateKeys, limits, numbers: 'text', objects: 'ordered' };
  const plan = planReading(reading, {}, 'extractStream');
  const query: Query = { plan, steps: stepsOf(options.select), withPath: false, framing: framingOf(options) };
  const indent = indentOf(options);
  const frame = array
    ? { before: indent ? `,\n${indent}` : ',', after: '', indent, level: 1 }
    : { before: '', after: '\n', indent, level: 0 };

  // NaN can only have been read where the syntax has it.
  const writing = planWriting({ indent: indent || null, nonFinite: 'literal', limits } as object, {}, 'extractStream');
  const makeStage = () => selectingStage(query, onError, (values) => write(values, writing, frame, raw));
  // Reading and writing a value would drop one of two members with the same key.
  const flags = WRITES | RESPELLS_STRINGS | REFUSES_REPEATS | (raw ? UNQUOTES_MATCHES : 0);
  const reader = readerFor(
    makeStage,
    { task: { ...selectingTask(query, flags), ...frame }, fromOutput: keepable },
    encoding,
  );
  return new Results(source, array ? inBrackets(reader, indent) : reader, signal);
}

function* write(values: Iterable<unknown>, plan: WritePlan, frame: Frame, raw = false): Generator<Uint8Array, void> {
  for (const value of values) {
    const chunks = raw && typeof value === 'string' ? [value] : chunksOf(new Writer(value, plan, 'chunks'), undefined);
    let text = frame.before;
    for (const chunk of chunks) {
      text += frame.level ? chunk.replaceAll('\n', `\n${frame.indent}`) : chunk;
      if (text.length < CHUNK_LENGTH) continue;
      yield encode(text);
      text = '';
    }
    yield encode(text + frame.after);
  }
}

/** Makes an array of values that each come behind a comma. */
function inBrackets(reader: ChunkReader<Uint8Array>, indent: string): ChunkReader<Uint8Array> {
  let isEmpty = true;
  function* opened(batches: Iterable<Iterable<Uint8Array>>): Generator<Iterable<Uint8Array>, void> {
    for (const batch of batches) {
      for (const bytes of batch) {
        if (isEmpty) bytes.set(encode('['));
        isEmpty = false;
        yield [bytes];
      }
    }
  }
  return {
    push: (chunk) => opened(reader.push(chunk)),
    *end() {
      yield* opened(reader.end());
      yield [encode(isEmpty ? '[]\n' : indent ? '\n]\n' : ']\n')];
    },
    quote: (error) => reader.quote(error),
    close: () => reader.close(),
  };
}
