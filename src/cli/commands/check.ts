import type { JsonError } from '../../index.js';
import { auditStream } from '../../stream/index.js';
import { forEachInput, type Input, type InputFlags } from '../input/input.js';
import { describeWarning, EXIT_BAD_INPUT } from '../output/failure.js';
import { print, printAside, printFailure, raiseExitCode } from '../output/print.js';
import { type Channel, isTerminal, printable, STDERR, STDOUT } from '../output/terminal.js';

export interface CheckFlags extends InputFlags {
  strict?: boolean;
}

const SHOWN_ON_TERMINAL = 10;
/** A longer path is left out: a huge key would be copied for each finding under it, and the line says where. */
const LONGEST_PATH = 300;

/** Counts the reports of one kind. A person is shown the first few, and a program all. */
class Tally {
  private readonly most: number;
  private count = 0;

  constructor(channel: Channel) {
    this.most = isTerminal(channel) ? SHOWN_ON_TERMINAL : Infinity;
  }

  /** Counts one more, and says whether to show it. */
  admits(): boolean {
    return ++this.count <= this.most;
  }

  summary(name: string, what: string): string {
    if (this.count <= this.most) return '';
    return `${printable(name)}: ${this.count} ${what}, of which ${this.most} are shown. To see all, add: 2>&1 | less\n`;
  }
}

async function checkInput(input: Input, flags: CheckFlags): Promise<void> {
  const { name } = input;
  const [warnings, badLines] = [new Tally(STDOUT), new Tally(STDERR)];
  const onError = (error: JsonError): void => {
    if (badLines.admits()) printFailure(name, error);
  };
  try {
    for await (const finding of auditStream(input.open(), { ...input.options, ...(input.lines && { onError }) })) {
      if (flags.strict) raiseExitCode(EXIT_BAD_INPUT);
      if (!warnings.admits()) continue;
      const { line, column, path, message } = finding;
      const where = path && path.length <= LONGEST_PATH ? ` (${path})` : '';
      print(describeWarning(`${name}:${line}:${column}`, message + where, STDOUT));
    }
  } finally {
    print(warnings.summary(name, 'warnings'));
    printAside(badLines.summary(name, 'bad lines'));
  }
}

export function check(paths: string[], flags: CheckFlags): Promise<void> {
  return forEachInput(paths, flags, (input) => checkInput(input, flags));
}
