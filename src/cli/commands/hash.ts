import { createHash } from 'node:crypto';
import type { StandardSchema } from '../../index.js';
import { formatStream } from '../../stream/index.js';
import { canonicalize } from '../../text/index.js';
import { forEachInput, type Input } from '../input/input.js';
import { readValues, type ValueFlags } from '../input/values.js';
import { print } from '../output/print.js';

export interface HashFlags extends ValueFlags {
  asWritten?: boolean;
}

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');
const canonicalHash = (value: unknown): string => sha256(canonicalize(value));

/** As a schema it runs inside the reader, which gives a failure its line. */
const HASHING: StandardSchema<string> = { '~standard': { validate: (value) => ({ value: canonicalHash(value) }) } };

async function* canonicalHashes(input: Input, flags: HashFlags): AsyncGenerator<string, void> {
  if (input.lines) yield* readValues(input, flags, { schema: HASHING }) as AsyncIterable<string>;
  else for await (const value of readValues(input, flags, {})) yield canonicalHash(value);
}

/** Whether a formatted line holds more than comments. */
function hasValue(line: string): boolean {
  return !line.startsWith('/') || line.replace(/\/\*.*?\*\/|\/\/.*/gs, '').trim() !== '';
}

async function* writtenHashes(input: Input): AsyncGenerator<string, void> {
  const { syntax, encoding, lines } = input;
  const pieces = formatStream(input.open(), { syntax, encoding, lines });
  if (lines) {
    for await (const line of pieces) if (hasValue(line)) yield sha256(line.slice(0, -1));
    return;
  }
  const whole = createHash('sha256');
  for await (const piece of pieces) whole.update(piece);
  yield whole.digest('hex');
}

export function hash(paths: string[], flags: HashFlags): Promise<void> {
  return forEachInput(paths, flags, async (input) => {
    const label = paths.length > 1 ? `  ${input.name}` : '';
    for await (const digest of flags.asWritten ? writtenHashes(input) : canonicalHashes(input, flags)) {
      await print(`${digest}${label}\n`);
    }
  });
}
