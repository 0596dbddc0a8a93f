import { writeSync } from 'node:fs';
import { type Channel, isTerminal, STDERR, STDOUT } from './terminal.js';

const LONGEST_PAUSE_MS = 50;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/**
 * Returns when all is written, or throws. `process.stdout` would copy, ignore a short write to a file, and report a
 * failure only later.
 */
export function writeFully(channel: Channel, data: string | Uint8Array): void {
  if (process.platform === 'win32' && isTerminal(channel)) {
    // Only these streams translate UTF-8 and colours for the console.
    (channel === STDOUT ? process.stdout : process.stderr).write(data);
    return;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0, pause = 0.05; done < bytes.length; ) {
    try {
      done += writeSync(channel, bytes, done);
      pause = 0.05;
    } catch (error) {
      // A pipe is full, and another process has set it not to block.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(neverSignalled, 0, 0, pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
    }
  }
}

/** If that fails there is nowhere left to say so, and the exit code still tells the outcome. */
export function writeToStandardError(text: string): void {
  try {
    writeFully(STDERR, text);
  } catch {}
}
