import type { WritePlan } from '../../codec/write/plan.js';
import { Writer } from '../../codec/write/writer.js';
import { definedOnly } from '../../text/errors/check-options.js';
import { JsonError, relocate } from '../../text/errors/error.js';
import { planWriting, SIGNAL_RULES } from '../options.js';
import { type Items, isItems, Puller, releasing, tapItems } from '../source.js';
import { awaitedChunksOf, CHUNK_LENGTH, chunksOf, closeWriter, createAsyncWriter } from './chunks.js';
import type { StringifyStreamOptions } from './stringify.js';

/** In JSON a line break is never more than white space. `raw` text and separators may hold some. */
function onOneLine(text: string): string {
  return text.includes('\n') || text.includes('\r') ? text.replace(/[\n\r][ \t\n\r]*/g, '') : text;
}

/** Ends a line, given the last piece of its text. What has no text goes as it does in an array. */
function endLine(last: string, { isOmitted }: Writer): string {
  if (last) return `${onOneLine(last)}\n`;
  return isOmitted ? '' : 'null\n';
}

function atIndex(error: unknown, index: number): unknown {
  return error instanceof JsonError ? relocate(error, { path: `/${index}${error.path}` }) : error;
}

function* linesOf(
  values: Iterable<unknown>,
  plan: WritePlan,
  signal: AbortSignal | undefined,
): Generator<string, void> {
  let index = 0;
  for (const value of values) {
    const writer = new Writer(value, plan, 'chunks');
    let last = '';
    try {
      for (const chunk of chunksOf(writer, signal)) {
        if (last) yield onOneLine(last);
        last = chunk;
      }
    } catch (error) {
      throw atIndex(error, index);
    }
    index++;
    const line = endLine(last, writer);
    if (line) yield line;
  }
}

function awaitedLinesOf(
  values: Items<unknown>,
  plan: WritePlan,
  signal: AbortSignal | undefined,
): AsyncIterableIterator<string> {
  const puller = new Puller(tapItems(values), signal);
  let writer: Writer | undefined;
  const writerFor = (value: unknown): Writer => {
    writer = createAsyncWriter(value, plan);
    return writer;
  };
  return releasing(awaitLines(puller, writerFor, signal), () =>
    Promise.all([writer && closeWriter(writer), puller.close()]),
  );
}

async function* awaitLines(
  puller: Puller,
  writerFor: (value: unknown) => Writer,
  signal: AbortSignal | undefined,
): AsyncGenerator<string, void> {
  try {
    for (let index = 0, next = await puller.next(); !next.done; index++, next = await puller.next()) {
      const writer = writerFor(next.value);
      let last: string;
      try {
        last = writer.read(CHUNK_LENGTH);
        // Most values are done by now, and are spared a generator.
        if (!writer.done) {
          for await (const chunk of awaitedChunksOf(writer, signal)) {
            if (last.length >= CHUNK_LENGTH) yield onOneLine(last);
            last = last.length >= CHUNK_LENGTH ? chunk : last + chunk;
          }
        }
      } catch (error) {
        throw atIndex(error, index);
      }
      const line = endLine(last, writer);
      if (line) yield line;
    }
  } finally {
    await puller.close();
  }
}

/**
 * JSON Lines: each value on a line of its own, whatever `indent` says. `for await` takes any result, and awaits
 * as `stringifyStream` does; for values that are a plain iterable, `for` and spreading work too.
 *
 * @example [...stringifyLines([{ id: 1n }, { id: 2n }])] // ['{"id":1}\n', '{"id":2}\n']
 */
export function stringifyLines<Own = unknown>(
  values: Iterable<unknown>,
  options?: StringifyStreamOptions<Own> & NoInfer<Own>,
): Iterable<string> & AsyncIterable<string>;
export function stringifyLines<Own = unknown>(
  values: Items<unknown>,
  options?: StringifyStreamOptions<Own> & NoInfer<Own>,
): AsyncIterable<string>;
export function stringifyLines(values: Items<unknown>, options: StringifyStreamOptions = {}): AsyncIterable<string> {
  const unindented: StringifyStreamOptions = { ...definedOnly(options), indent: null };
  const plan = planWriting(unindented, SIGNAL_RULES, 'stringifyLines');
  if (!isItems(values)) {
    const remedy = 'Give an array, a generator or a stream of them.';
    throw new JsonError('option', 'The values of stringifyLines are not iterable', { remedy });
  }
  const { signal } = options;
  if (!(Symbol.iterator in values)) return awaitedLinesOf(values, plan, signal);
  const lines: Iterable<string> & AsyncIterable<string> = {
    [Symbol.iterator]: () => linesOf(values, plan, signal),
    [Symbol.asyncIterator]: () => awaitedLinesOf(values, plan, signal),
  };
  return lines;
}
