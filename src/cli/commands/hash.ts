import { createHash } from 'node:crypto';
import type { ReadOptions, StandardSchema } from '../../index.js';
import { formatStream } from '../../stream/index.js';
import { canonicalize } from '../../text/index.js';
import { forEachInput, type Input } from '../input/input.js';
import { readValues, type ValueFlags } from '../input/values.js';
import { Highlighter } from '../output/highlight.js';
import { print } from '../output/print.js';
import { printable } from '../output/terminal.js';

export interface HashFlags extends ValueFlags {
  asWritten?: boolean;
  round?: boolean;
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');
const canonicalHash = (value: unknown): string => sha256(canonicalize(value));

/** As a schema it runs inside the reader, which gives a failure its line. */
const HASHING: StandardSchema<string> = { '~standard': { validate: (value) => ({ value: canonicalHash(value) }) } };

async function* canonicalHashes(input: Input, flags: HashFlags): AsyncGenerator<string, void> {
  const options: ReadOptions = { numbers: flags.round ? 'double' : 'exact' };
  if (input.lines) yield* readValues(input, flags, { ...options, schema: HASHING }) as AsyncIterable<string>;
  else for await (const value of readValues(input, flags, options)) yield canonicalHash(value);
}

/** Whether a formatted line holds more than comments. */
function hasValue(line: string): boolean {
  if (!line.startsWith('/')) return true;
  return [...new Highlighter().spans(line)].some(([text, style]) => style !== 'comment' && text.trim() !== '');
}

/** Compact documents end in a line feed, but one may also stand in a comment or a JSON5 string. */
async function* hashEachDocument(input: Input): AsyncGenerator<string, void> {
  const highlighter = input.mayHaveComments ? new Highlighter() : undefined;
  let hash = createHash('sha256');
  for await (const piece of formatStream(input.open(), input.options)) {
    for (const [text, style] of highlighter?.spans(piece) ?? [[piece, undefined]]) {
      const parts = style ? [text] : text.split('\n');
      const unfinished = parts.pop() as string;
      for (const part of parts) {
        yield hash.update(part).digest('hex');
        hash = createHash('sha256');
      }
      hash.update(unfinished);
    }
  }
}

async function* writtenHashes(input: Input): AsyncGenerator<string, void> {
  if (input.values) {
    yield* hashEachDocument(input);
  } else if (input.lines) {
    for await (const line of formatStream(input.open(), input.options))
      if (hasValue(line)) yield sha256(line.slice(0, -1));
  } else {
    const whole = createHash('sha256');
    for await (const piece of formatStream(input.open(), { ...input.options, output: 'bytes' })) whole.update(piece);
    yield whole.digest('hex');
  }
}

export function hash(paths: string[], flags: HashFlags): Promise<void> {
  return forEachInput(paths, flags, async (input) => {
    const label = paths.length > 1 ? `  ${printable(input.name)}` : '';
    for await (const digest of flags.asWritten ? writtenHashes(input) : canonicalHashes(input, flags)) {
      print(`${digest}${label}\n`);
    }
  });
}
