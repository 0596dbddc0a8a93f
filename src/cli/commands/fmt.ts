import { existsSync, statSync } from 'node:fs';
import { formatStream } from '../../stream/index.js';
import { forEachInput, type Input, type InputFlags, STANDARD_INPUT } from '../input/input.js';
import { CommandError, EXIT_BAD_INPUT, EXIT_TROUBLE, indentedLinesError } from '../output/failure.js';
import { print, printAll, raiseExitCode } from '../output/print.js';
import { save } from '../output/save.js';

export interface FmtFlags extends InputFlags {
  indent?: number | string;
  compact?: boolean;
  write?: boolean;
  check?: boolean;
}

async function* formatted(input: Input, flags: FmtFlags, bytes = input.open()): AsyncGenerator<string, void> {
  const { syntax, encoding, lines } = input;
  const indent = flags.compact ? 0 : (flags.indent ?? (lines ? 0 : 2));
  if (lines && indent) throw indentedLinesError();
  yield* formatStream(bytes, { syntax, encoding, lines, indent });
  if (!lines) yield '\n';
}

/** Whether formatting would change no byte. With `readsOn` it checks the syntax past the first difference. */
async function isFormatted(input: Input, flags: FmtFlags, readsOn: boolean): Promise<boolean> {
  // While the two agree, the result is never ahead of the input, so only input has to be kept.
  let kept: Uint8Array[] = [];
  let isSame = true;
  async function* keeping(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of input.open()) {
      if (isSame) kept.push(chunk);
      yield chunk;
    }
  }
  for await (const piece of formatted(input, flags, keeping())) {
    if (!isSame) continue;
    const expected = Buffer.from(piece);
    const actual = kept.length === 1 ? (kept[0] as Uint8Array) : Buffer.concat(kept);
    isSame = expected.equals(actual.subarray(0, expected.length));
    kept = [actual.subarray(expected.length)];
    if (!isSame && !readsOn) break;
  }
  return isSame && kept.every((chunk) => chunk.length === 0);
}

async function check(input: Input, flags: FmtFlags): Promise<void> {
  if (await isFormatted(input, flags, true)) return;
  raiseExitCode(EXIT_BAD_INPUT);
  await print(`${input.name}: not formatted\n`);
}

async function rewrite(input: Input, flags: FmtFlags): Promise<void> {
  if (input.path === STANDARD_INPUT || (existsSync(input.path) && !statSync(input.path).isFile())) {
    throw new CommandError('--write needs a regular file.', EXIT_TROUBLE);
  }
  // A file that needs no change keeps its time, so that build tools leave it alone.
  if (!(await isFormatted(input, flags, false))) await save(input.path, formatted(input, flags), input.isGzip);
}

export function fmt(paths: string[], flags: FmtFlags): Promise<void> {
  return forEachInput(paths, flags, (input) => {
    if (flags.check) return check(input, flags);
    return flags.write ? rewrite(input, flags) : printAll(formatted(input, flags));
  });
}
