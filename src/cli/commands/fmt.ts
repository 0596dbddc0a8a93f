import { formatStream } from '../../stream/index.js';
import { forEachInput, type Input, type InputFlags } from '../input/input.js';
import { CommandError, EXIT_BAD_INPUT } from '../output/failure.js';
import { print, printDocuments, raiseExitCode } from '../output/print.js';
import { save, type WriteFlags } from '../output/save.js';
import { printable } from '../output/terminal.js';

export interface FmtFlags extends InputFlags, WriteFlags {
  indent?: number | string;
  compact?: boolean;
  sortKeys?: boolean;
  check?: boolean;
}

/** It stands before each document of an RFC 7464 sequence. */
const RECORD_SEPARATOR = '\x1e';

/** In formatted JSON a document begins with each line that is not indented and closes nothing. */
async function* asSequence(pieces: AsyncIterable<string>): AsyncGenerator<Uint8Array, void> {
  let previous = '\n';
  for await (const piece of pieces) {
    const text = previous + piece;
    yield Buffer.from(text.replace(/\n(?=[^\s\]}])/g, `\n${RECORD_SEPARATOR}`).slice(1));
    previous = text.slice(-1);
  }
}

async function* formatted(input: Input, flags: FmtFlags, bytes = input.open()): AsyncGenerator<Uint8Array, void> {
  const indent = flags.compact ? 0 : (flags.indent ?? (input.lines ? 0 : 2));
  const options = { ...input.options, indent, sortKeys: flags.sortKeys };
  if (input.values && (await input.firstCharacter()) === RECORD_SEPARATOR) {
    if (input.mayHaveComments) throw new CommandError('An RFC 7464 sequence holds plain JSON. Use --syntax json.');
    return yield* asSequence(formatStream(bytes, options));
  }
  yield* formatStream(bytes, { ...options, output: 'bytes' });
  if (input.isOneDocument) yield Buffer.from('\n');
}

/** Whether formatting would change no byte. With `readsOn` it checks the syntax past the first difference. */
async function isFormatted(input: Input, flags: FmtFlags, readsOn: boolean): Promise<boolean> {
  // While the two agree, the result is never ahead of the input, so only input has to be kept.
  let kept: Uint8Array[] = [];
  let isSame = true;
  async function* keeping(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of input.open()) {
      if (isSame) kept.push(Buffer.from(chunk));
      yield chunk;
    }
  }
  for await (const expected of formatted(input, flags, keeping())) {
    if (!isSame) continue;
    const actual = kept.length === 1 ? (kept[0] as Uint8Array) : Buffer.concat(kept);
    isSame = Buffer.compare(expected, actual.subarray(0, expected.length)) === 0;
    kept = [actual.subarray(expected.length)];
    if (!isSame && !readsOn) break;
  }
  return isSame && kept.every((chunk) => chunk.length === 0);
}

async function check(input: Input, flags: FmtFlags): Promise<void> {
  if (await isFormatted(input, flags, true)) return;
  raiseExitCode(EXIT_BAD_INPUT);
  print(`${printable(input.name)}: not formatted\n`);
}

async function rewrite(input: Input, flags: FmtFlags): Promise<void> {
  const path = input.fileToReplace();
  if (input.skipsBadLines) {
    throw new CommandError(
      '--skip-bad-lines would delete them from the file. Leave out --write, and use another file.',
    );
  }
  // A file that needs no change keeps its time, so that build tools leave it alone.
  if (await isFormatted(input, flags, false)) return;
  await save(path, formatted(input, flags), { compress: input.isGzip, inPlace: flags.inPlace });
}

export function fmt(paths: string[], flags: FmtFlags): Promise<void> {
  return forEachInput(paths, flags, async (input) => {
    if (!flags.check && !flags.write) return printDocuments(formatted(input, flags));
    if (input.lines && flags.indent) {
      throw new CommandError('Indented, the file would not be JSON Lines. Leave out --indent, or use --values.');
    }
    return flags.check ? check(input, flags) : rewrite(input, flags);
  });
}
