// set, remove and patch.

import { existsSync } from 'node:fs';
import { edit, type Operation } from '../../edit/index.js';
import { JsonError, parse, raw } from '../../index.js';
import { relocate } from '../../kit/index.js';
import { auditStream } from '../../stream/index.js';
import { forEachInput, type Input, type InputFlags, STANDARD_INPUT } from '../input/input.js';
import { AS_WRITTEN, readValues } from '../input/values.js';
import { encoderOf } from '../output/encodings.js';
import { CommandError } from '../output/failure.js';
import { printDocuments } from '../output/print.js';
import { save, type WriteFlags } from '../output/save.js';

export interface EditFlags extends InputFlags, WriteFlags {
  string?: boolean;
}

/** Gives the text of the input after these operations. */
type Apply = (operations: readonly Operation[]) => string;
type Change = (apply: Apply) => string;

/** Applies one operation. Its failure does not speak of a patch, since the user has given none. */
function alone(apply: Apply, operation: Operation): string {
  try {
    return apply([operation]);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const problem = error.problem.replace(/^The operation .*? failed: (.)/, (_, letter) => letter.toUpperCase());
    const remedy = error.remedy?.replace("'add' with", 'use').replace("'replace'", 'set');
    throw new JsonError(error.code, problem, { ...error, remedy });
  }
}

async function changedText(input: Input, bytes: Buffer, change: Change): Promise<string> {
  const { syntax, encoding } = input;
  try {
    return change((operations) => edit(bytes, operations, { syntax, encoding }));
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    if (error.remedy?.includes('parseValues')) {
      throw relocate(error, { remedy: 'Only a file of one document can be edited.' });
    }
    // A stream meets the fault again, and its error can quote the line.
    if (error.code === 'syntax') for await (const _ of auditStream(bytes, { syntax, encoding }));
    throw error;
  }
}

function editFile(path: string | undefined, flags: EditFlags, change: Change): Promise<void> {
  return forEachInput(path, flags, async (input) => {
    const target = flags.write ? input.fileToReplace() : undefined;
    const bytes = await input.readAll();
    const text = await changedText(input, bytes, change);
    if (target === undefined) return printDocuments([text]);
    const changed = encoderOf(bytes, input.encoding)(text);
    if (!changed.equals(bytes)) await save(target, [changed], { compress: input.isGzip, inPlace: flags.inPlace });
  });
}

function parseArgument(text: string, name: string, remedy: string): unknown {
  try {
    return parse(text, { ...AS_WRITTEN, duplicateKeys: 'throw' });
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    throw new CommandError(`Cannot read the ${name} as JSON: ${error.problem}. ${remedy}`);
  }
}

export function set(path: string, text: string, file: string | undefined, flags: EditFlags): Promise<void> {
  const parsed = flags.string ? text : parseArgument(text, 'value', 'For plain text, add --string.');
  // A string keeps its escapes, while an array or object takes on the layout of the file.
  const value = !flags.string && typeof parsed === 'string' ? raw(text) : parsed;
  return editFile(file, flags, (apply) => {
    try {
      // In an array, 'add' would insert.
      return alone(apply, { op: 'replace', path, value });
    } catch (error) {
      if (!(error instanceof JsonError && error.code === 'validation')) throw error;
      return alone(apply, { op: 'add', path, value });
    }
  });
}

export function remove(path: string, file: string | undefined, flags: EditFlags): Promise<void> {
  return editFile(file, flags, (apply) => alone(apply, { op: 'remove', path }));
}

/** `source` is the name of a file, or the patch itself. `edit` checks the operations. */
export async function patch(source: string, file: string | undefined, flags: EditFlags): Promise<void> {
  if (source === STANDARD_INPUT && (file ?? STANDARD_INPUT) === STANDARD_INPUT) {
    throw new CommandError('Only one of the patch and the document can come from standard input.');
  }
  const found: unknown[] = [];
  if (/^\s*[[{]/.test(source) && !existsSync(source)) {
    found.push(parseArgument(source, 'patch', 'Give an array of operations, or the name of a file with one.'));
  } else {
    await forEachInput(source, { lines: false }, async (input) => {
      for await (const value of readValues(input, {}, AS_WRITTEN)) found.push(value);
    });
  }
  if (found.length === 0) return;
  const [operations] = found;
  if (!Array.isArray(operations)) {
    throw new CommandError('A patch is an array, such as [{"op": "replace", "path": "/a", "value": 1}].');
  }
  await editFile(file, flags, (apply) => apply(operations));
}
