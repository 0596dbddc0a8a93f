import { once } from 'node:events';
import { asFileError, describeFailure } from './failure.js';
import { clearProgress } from './progress.js';

const BLOCK_LENGTH = 1 << 16;

let unwritten = '';
let isFlushDue = false;

function flush(): void {
  if (!unwritten) return;
  if (process.stdout.isTTY) clearProgress();
  process.stdout.write(unwritten);
  unwritten = '';
}

/** Writes to standard output. Short texts are joined, but only until the input makes the command wait. */
export function print(text: string): Promise<unknown> | undefined {
  unwritten += text;
  if (unwritten.length >= BLOCK_LENGTH) {
    flush();
  } else if (!isFlushDue) {
    isFlushDue = true;
    setImmediate(() => {
      isFlushDue = false;
      flush();
    });
  }
  return process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : undefined;
}

export async function printAll(chunks: AsyncIterable<string>): Promise<void> {
  for await (const chunk of chunks) {
    const drained = print(chunk);
    if (drained) await drained;
  }
}

/** The worst outcome decides the exit code. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

export function printFailure(name: string, error: unknown): void {
  const { text, exitCode } = describeFailure(name, error);
  flush();
  clearProgress();
  process.stderr.write(text);
  raiseExitCode(exitCode);
}

/** A reader that has seen enough, such as `head`, is no failure. */
export function exitWhenOutputFails(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    unwritten = '';
    clearProgress();
    if (error.code !== 'EPIPE') printFailure('<stdout>', asFileError('Cannot write', error));
    process.exit();
  });
  // There is nowhere left to report that, and the exit code still tells the outcome.
  process.stderr.on('error', () => {});
}
