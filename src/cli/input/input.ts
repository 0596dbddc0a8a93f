import { createReadStream, statSync } from 'node:fs';
import type { ReadOptions } from '../../index.js';
import { readChunks } from '../../node/index.js';
import { asFileError, CommandError, EXIT_TROUBLE } from '../output/failure.js';
import { printFailure } from '../output/print.js';
import { clearProgress, showProgress } from '../output/progress.js';

/** The flags that every command has. */
export interface InputFlags {
  syntax?: ReadOptions['syntax'];
  encoding?: string;
  lines?: boolean;
}

export const STANDARD_INPUT = '-';

export function hasLinesName(path: string): boolean {
  return /\.(jsonl|ndjson)(\.gz)?$/i.test(path);
}

/** A file or standard input, with what the flags and its name say of it. */
export class Input {
  readonly path: string;
  readonly name: string;
  readonly syntax: ReadOptions['syntax'];
  readonly encoding: string | undefined;
  readonly lines: boolean;
  /** Known once reading has begun. */
  isGzip = false;

  constructor(path: string, flags: InputFlags) {
    this.path = path;
    this.name = path === STANDARD_INPUT ? '<stdin>' : path;
    this.syntax = flags.syntax ?? (/\.(json[c5])(\.gz)?$/.exec(path.toLowerCase())?.[1] as ReadOptions['syntax']);
    this.encoding = flags.encoding;
    this.lines = flags.lines ?? hasLinesName(path);
  }

  /** Its bytes, decompressed if need be. */
  open(): AsyncIterableIterator<Uint8Array> {
    return readChunks(this.storedBytes());
  }

  private async *storedBytes(): AsyncGenerator<Uint8Array, void> {
    const isFile = this.path !== STANDARD_INPUT;
    try {
      const total = isFile ? statSync(this.path).size : undefined;
      let done = 0;
      for await (const chunk of isFile ? createReadStream(this.path) : process.stdin) {
        if (done === 0) this.isGzip = chunk[0] === 0x1f;
        done += chunk.length;
        showProgress(this.name, done, total);
        yield chunk;
      }
    } catch (error) {
      throw asFileError('Cannot read', error);
    }
  }
}

/** Works on each file, or on standard input if there is none. A failure is reported, and the next file taken. */
export async function forEachInput(
  paths: readonly string[],
  flags: InputFlags,
  work: (input: Input) => Promise<void>,
): Promise<void> {
  if (paths.length === 0 && process.stdin.isTTY) {
    const message = 'Name a file, pipe one in, or give - to type it.';
    return printFailure('jsonwright', new CommandError(message, EXIT_TROUBLE));
  }
  for (const path of paths.length ? paths : [STANDARD_INPUT]) {
    const input = new Input(path, flags);
    await work(input).catch((error) => printFailure(input.name, error));
  }
  clearProgress();
}
