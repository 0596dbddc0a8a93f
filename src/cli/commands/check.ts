import type { JsonError } from '../../index.js';
import { auditStream } from '../../stream/index.js';
import { forEachInput, type Input, type InputFlags, syntaxOfExtension } from '../input/input.js';
import { describeWarning, EXIT_BAD_INPUT } from '../output/failure.js';
import { print, printAside, printFailure, raiseExitCode } from '../output/print.js';
import { type Channel, isTerminal, printable, STDERR, STDOUT, shortened } from '../output/terminal.js';

export interface CheckFlags extends InputFlags {
  strict?: boolean;
}

const SHOWN_ON_TERMINAL = 10;
const LONGEST_PATH = 300;
/** To shorten a path is to copy all of it, which under one huge key would be quadratic. The line still says where. */
const MOST_SHORTENED_PATHS = 100;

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
  // A file called .json passes only if `JSON.parse` takes it, even a tsconfig.json.
  const syntax = flags.syntax ?? syntaxOfExtension(input.path);
  const options = { ...input.options, syntax, ...(input.lines && { onError }) };
  let longPaths = 0;
  try {
    for await (const finding of auditStream(input.open(), options)) {
      if (flags.strict) raiseExitCode(EXIT_BAD_INPUT);
      if (!warnings.admits()) continue;
      const { line, column, path, message } = finding;
      const showsPath = path.length <= LONGEST_PATH || longPaths++ < MOST_SHORTENED_PATHS;
      const where = path && showsPath ? ` (${shortened(path, LONGEST_PATH)})` : '';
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
