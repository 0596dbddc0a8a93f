import { writeToStandardError } from './descriptors.js';
import { isSmartTerminal, printable, STDERR } from './terminal.js';

/** Work that is quicker than this, or that prints to the terminal anyway, shows nothing. */
const QUIET_MS = 1000;
const REFRESH_MS = 200;
const ERASE_LINE = '\r\x1b[K';

const isEnabled = isSmartTerminal(STDERR);
let nextDraw = Date.now() + QUIET_MS;
let isShown = false;

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

/** Says on standard error, if that is a terminal, how many bytes are done. */
export function showProgress(label: string, done: number, total?: number): void {
  if (!isEnabled || Date.now() < nextDraw) return;
  nextDraw = Date.now() + REFRESH_MS;
  isShown = true;
  const share = total ? ` of ${megabytes(total)} (${Math.floor((100 * done) / total)}%)` : '';
  // A line that wraps cannot be erased.
  const line = `${printable(label)}: ${megabytes(done)}${share}`.slice(1 - (process.stderr.columns || 80));
  writeToStandardError(ERASE_LINE + line);
}

/** Call this before anything else goes to the terminal. */
export function clearProgress(): void {
  nextDraw = Date.now() + QUIET_MS;
  if (isShown) writeToStandardError(ERASE_LINE);
  isShown = false;
}
