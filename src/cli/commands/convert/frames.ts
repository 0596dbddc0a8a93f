// What pandas' frames need so that nothing is guessed or dropped without a word.

import type { Frame } from '../../../arrays/index.js';
import type { Guess, PandasOptions } from '../../../dialects/pandas/index.js';
import { excerpt } from '../../../kit/index.js';
import type { Input } from '../../input/input.js';
import { printWarning } from '../../output/print.js';
import type { ConvertFlags } from './flags.js';

/** By its method, so that `jsonwright/arrays` is loaded only by the dialects that need it. */
export function isFrame(value: unknown): value is Frame {
  return typeof (value as Partial<Frame> | null | undefined)?.toRecords === 'function';
}

/** The options for reading. To pandas a document is a frame, but a line is a row. */
export function pandasReading(input: Input): PandasOptions {
  const said = new Set<string>();
  function onGuess({ name, isIndex, unit }: Guess): void {
    const what = isIndex ? 'the labels of the rows' : `the column ${excerpt(String(name))}`;
    const guess = `Took ${what} for times${unit ? `, in ${unit} since 1970` : ''}, as pandas would.`;
    if (said.has(guess)) return;
    said.add(guess);
    printWarning(input.name, `${guess} To stop that, use --from-option convertDates=false.`);
  }
  return { lines: input.lines, onGuess };
}

/** The rows of a frame. Labels without a name get the one that pandas' `reset_index` gives them. */
export function rowsOf(frame: Frame): unknown[] {
  const { levels, columns } = frame;
  const taken = new Set([...columns, ...levels.map(({ name }) => name)].map(String));
  const unnamed = levels.flatMap((level, at) => {
    if (level.name !== null) return [];
    let name = levels.length === 1 && !taken.has('index') ? 'index' : `level_${at}`;
    while (taken.has(name)) name = `_${name}`;
    return { name, labels: level.toList() };
  });
  const records = frame.toRecords();
  if (unnamed.length === 0) return records;
  return records.map((record, row) => ({
    ...Object.fromEntries(unnamed.map(({ name, labels }) => [name, labels[row]])),
    ...record,
  }));
}

export function warnOfDroppedLabels(input: Input, value: unknown, { to, toOption }: ConvertFlags): void {
  const orient = toOption?.orient;
  if (to !== 'pandas' || (orient !== 'records' && orient !== 'values')) return;
  if (!isFrame(value) || value.levels.length === 0) return;
  printWarning(input.name, `orient=${orient} drops the labels of the rows. orient=split and --to-lines keep them.`);
}
