import { fstatSync, realpathSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { JsonError, ReadOptions } from '../../index.js';
import type { TextStreamOptions } from '../../stream/index.js';
import { asFileError, CommandError } from '../output/failure.js';
import { printFailure } from '../output/print.js';
import { clearProgress, showProgress } from '../output/progress.js';
import { STDOUT } from '../output/terminal.js';
import { InflationLimit } from './inflation-limit.js';
import { openStored, type StoredBytes } from './stored-bytes.js';

/** The flags that say how to read. */
export interface InputFlags {
  syntax?: ReadOptions['syntax'];
  encoding?: string;
  lines?: boolean;
  values?: boolean;
  skipBadLines?: boolean;
  maxBytes?: number;
}

export const STANDARD_INPUT = '-';

/** No JSON text starts with the first byte of gzip data. */
const GZIP_START = 0x1f;

/** Files that are called .json, but whose programs take comments. */
const COMMENTED_NAME = /(^|[\\/])([tj]sconfig(\.[^\\/]*)?|\.vscode[\\/][^\\/]*|\.?devcontainer|\.eslintrc)\.json$/;

/** The syntax of one document, if the end of the file's name says that it is one. */
export function syntaxOfExtension(path: string): ReadOptions['syntax'] {
  return /\.(json[c5]?)(\.gz)?$/.exec(path.toLowerCase())?.[1] as ReadOptions['syntax'];
}

export function hasLinesName(path: string): boolean {
  return /\.(jsonl|ndjson)(\.gz)?$/i.test(path);
}

/** A file or standard input, with what the flags and its name say of it. */
export class Input {
  readonly path: string;
  readonly name: string;
  readonly syntax: ReadOptions['syntax'];
  readonly encoding: string | undefined;
  /** At most one of these two is set. With neither, the input is one document. */
  readonly lines: boolean;
  readonly values: boolean;
  readonly skipsBadLines: boolean;
  readonly limit: InflationLimit;
  /** Known once reading has begun. */
  isGzip = false;
  private stored: StoredBytes | undefined;
  private peeked: AsyncIterable<Uint8Array> | undefined;

  constructor(path: string, flags: InputFlags) {
    const documentSyntax = COMMENTED_NAME.test(path) ? 'jsonc' : syntaxOfExtension(path);
    this.path = path;
    this.name = path === STANDARD_INPUT ? '<stdin>' : path;
    this.syntax = flags.syntax ?? (documentSyntax === 'json' ? undefined : documentSyntax);
    this.encoding = flags.encoding;
    this.values = flags.values ?? false;
    this.lines = !this.values && (flags.lines ?? (hasLinesName(path) || (!!flags.skipBadLines && !documentSyntax)));
    this.skipsBadLines = this.lines && !!flags.skipBadLines;
    this.limit = new InflationLimit(flags.maxBytes);
  }

  get isOneDocument(): boolean {
    return !this.lines && !this.values;
  }

  get mayHaveComments(): boolean {
    return this.syntax === 'jsonc' || this.syntax === 'json5';
  }

  /** How the streams are to read it. */
  get options(): TextStreamOptions {
    const { syntax, encoding, lines, values } = this;
    const onError = (error: JsonError): void => {
      this.limit.release();
      printFailure(this.name, error);
    };
    return { syntax, encoding, lines, values, ...(this.skipsBadLines && { onError }) };
  }

  /** Its bytes, decompressed if need be. A chunk may be overwritten once the next is asked for. */
  async *open(): AsyncGenerator<Uint8Array, void> {
    const { peeked } = this;
    this.peeked = undefined;
    if (peeked) return yield* peeked;
    const [first, all] = await peek(this.storedBytes());
    this.isGzip = first?.[0] === GZIP_START;
    yield* this.isGzip ? this.limit.watch((await import('../../node/index.js')).readChunks(all)) : all;
  }

  /** The first ASCII character past a byte-order mark and white space, if the first chunk has one. It stays unread. */
  async firstCharacter(): Promise<string | undefined> {
    const [first = new Uint8Array(), all] = await peek(this.open());
    this.peeked = all;
    return /[^\0\s\xef\xbb\xbf\xfe\xff]/.exec(Buffer.from(first.subarray(0, 1000)).toString('latin1'))?.[0];
  }

  async readAll(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    this.limit.keepsAll = true;
    for await (const chunk of this.open()) chunks.push(Buffer.from(chunk));
    return Buffer.concat(chunks);
  }

  /** Lets go of a pipe that has more to come, which would keep the process alive. */
  close(): void {
    this.stored?.close?.();
  }

  /** Whether it is the regular file that a path or descriptor leads to. */
  isSameFileAs(other: string | number): boolean {
    try {
      const mine = this.path === STANDARD_INPUT ? 0 : this.path;
      const [a, b] = [mine, other].map((file) =>
        typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true }),
      );
      return !!a?.isFile() && a.dev === b?.dev && a.ino === b.ino;
    } catch {
      // Reading or writing it will tell what is wrong.
      return false;
    }
  }

  /** The path under which `--write` replaces it. */
  fileToReplace(): string {
    const isDescriptor = this.path === STANDARD_INPUT || /^\/(dev\/(fd\/|std)|proc\/.*\/fd\/)/.test(this.path);
    try {
      if (!isDescriptor && statSync(this.path).isFile()) return realpathSync.native(this.path);
    } catch (error) {
      throw asFileError('Cannot read', error);
    }
    throw new CommandError('--write needs a regular file.');
  }

  private async *storedBytes(): AsyncGenerator<Uint8Array, void> {
    // The shell has emptied it already, or the command would read its own output for ever.
    if (this.isSameFileAs(STDOUT)) throw new CommandError('The input is also standard output. Use another file.');
    const path = this.path === STANDARD_INPUT ? undefined : this.path;
    try {
      const stats = path === undefined ? fstatSync(0) : statSync(path);
      this.stored = openStored(path, stats);
      let done = 0;
      for await (const chunk of this.stored.chunks) {
        done += chunk.length;
        showProgress(this.name, done, stats.isFile() ? stats.size : undefined);
        yield chunk;
      }
    } catch (error) {
      throw asFileError('Cannot read', error);
    }
  }
}

/** The first chunk, and all the chunks with that one still to be read. */
async function peek(
  chunks: AsyncGenerator<Uint8Array, void>,
): Promise<[Uint8Array | undefined, AsyncIterable<Uint8Array>]> {
  const first = await chunks.next();
  async function* all(): AsyncGenerator<Uint8Array, void> {
    try {
      if (!first.done) yield first.value;
      yield* chunks;
    } finally {
      await chunks.return();
    }
  }
  return [first.value ?? undefined, all()];
}

/** Works on each file, or on standard input if there is none. A failure is reported, and the next file taken. */
export async function forEachInput(
  given: readonly string[] | string | undefined,
  flags: InputFlags,
  work: (input: Input) => Promise<void>,
): Promise<void> {
  const paths = [given ?? []].flat();
  if (paths.length === 0 && isatty(0)) throw new CommandError('Name a file, pipe one in, or give - to type it.');
  for (const path of paths.length ? paths : [STANDARD_INPUT]) {
    const input = new Input(path, flags);
    await work(input).catch((error) => printFailure(input.name, error));
    input.close();
  }
  clearProgress();
}
