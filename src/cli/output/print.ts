// Standard output, standard error and the exit code.

import { writeFully, writeToStandardError } from './descriptors.js';
import { asFileError, describeFailure, describeWarning, EXIT_PIPE_CLOSED } from './failure.js';
import { Highlighter } from './highlight.js';
import { clearProgress } from './progress.js';
import { hasColour, isTerminal, printableLines, STDERR, STDOUT, styled } from './terminal.js';

/** Text, or its bytes in UTF-8. Bytes may be overwritten once the next chunk is asked for. */
export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const BLOCK_LENGTH = 1 << 16;

let unwritten = '';
let isFlushDue = false;

/** Without standard output there is no use in going on. A reader that has seen enough needs no message. */
function writeOrExit(data: string | Uint8Array): void {
  if (isTerminal(STDOUT)) clearProgress();
  try {
    writeFully(STDOUT, data);
  } catch (error) {
    clearProgress();
    const isClosed = /^(EPIPE|ECONNRESET)$/.test(String((error as NodeJS.ErrnoException).code));
    if (!isClosed) printFailure('<stdout>', asFileError('Cannot write', error));
    process.exit(process.exitCode || EXIT_PIPE_CLOSED);
  }
}

function flush(): void {
  const text = unwritten;
  unwritten = '';
  if (text) writeOrExit(text);
}

/** Writes to standard output. Short texts are joined, but only until the input makes the command wait. */
export function print(data: string | Uint8Array): void {
  if (typeof data !== 'string') {
    flush();
    writeOrExit(data);
    return;
  }
  unwritten += data;
  if (unwritten.length >= BLOCK_LENGTH) flush();
  if (isFlushDue) return;
  isFlushDue = true;
  setImmediate(() => {
    isFlushDue = false;
    flush();
  });
}

/** Prints what comes from a document: as it is to a file or pipe, and made fit to be read to a terminal. */
export async function printDocuments(chunks: Chunks, isJson = true): Promise<void> {
  const highlighter = isJson && hasColour(STDOUT) ? new Highlighter() : undefined;
  if (!highlighter && !isTerminal(STDOUT)) {
    for await (const chunk of chunks) print(chunk);
    return;
  }
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let isInLine = false;
  try {
    for await (const chunk of chunks) {
      const text = typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
      if (text) isInLine = !text.endsWith('\n');
      print(forReading(text, highlighter));
    }
  } finally {
    // So that a message or the prompt starts its own line.
    if (isInLine && isTerminal(STDOUT)) print('\n');
  }
}

function forReading(text: string, highlighter: Highlighter | undefined): string {
  let result = '';
  for (const [span, style] of highlighter?.spans(text) ?? [[text, undefined]]) {
    const shown = isTerminal(STDOUT) ? printableLines(span) : span;
    // Line by line, as pagers forget a colour at the end of a line.
    result += style ? shown.replace(/[^\n]+/g, (line) => styled(line, style)) : shown;
  }
  return result;
}

/** The worst outcome decides the exit code. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

/** Writes to standard error, after all that was printed before. */
export function printAside(text: string): void {
  flush();
  clearProgress();
  writeToStandardError(text);
}

export function printFailure(name: string, error: unknown): void {
  const { text, exitCode } = describeFailure(name, error);
  printAside(text);
  raiseExitCode(exitCode);
}

export function printWarning(name: string, message: string): void {
  printAside(describeWarning(name, message, STDERR));
}
