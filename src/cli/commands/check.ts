import type { JsonError } from '../../index.js';
import { auditStream } from '../../stream/index.js';
import { forEachInput, type InputFlags } from '../input/input.js';
import { EXIT_BAD_INPUT, printable } from '../output/failure.js';
import { print, printFailure, raiseExitCode } from '../output/print.js';

export interface CheckFlags extends InputFlags {
  strict?: boolean;
}

export function check(paths: string[], flags: CheckFlags): Promise<void> {
  return forEachInput(paths, flags, async (input) => {
    const { name, syntax, encoding, lines } = input;
    const onError = lines ? (error: JsonError): void => printFailure(name, error) : undefined;
    for await (const { line, column, path, message } of auditStream(input.open(), {
      syntax,
      encoding,
      lines,
      onError,
    })) {
      if (flags.strict) raiseExitCode(EXIT_BAD_INPUT);
      await print(`${printable(`${name}:${line}:${column}: warning: ${message}${path && ` (${path})`}`)}\n`);
    }
  });
}
