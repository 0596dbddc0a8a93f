// What pandas' frames need so that nothing is guessed or dropped without a word.

import type { Frame } from '../../../arrays/index.js';
import type { Guess, PandasOptions } from '../../../dialects/pandas/index.js';
import { excerpt, toObject } from '../../../kit/index.js';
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

/** Records have no labels, so those become columns. Without a name they get that of pandas' `reset_index`. */
export async function withLabelsAsColumns(frame: Frame): Promise<Frame> {
  const { levels, data } = frame;
  if (levels.length === 0) return frame;
  const arrays = await import('../../../arrays/index.js');
  const taken = new Set(data.map(({ name }) => String(name)));
  const labels = levels.flatMap((level, at) => {
    let name = String(level.name ?? (levels.length === 1 && !taken.has('index') ? 'index' : `level_${at}`));
    while (taken.has(name)) name = `_${name}`;
    taken.add(name);
    return new arrays.Series(level, { name }).data;
  });
  return new arrays.Frame([...labels, ...data]);
}

/** In the order of the columns, which an object would not keep for names such as "2" and "1". */
export function* rowsOf(frame: Frame): Generator<object, void> {
  const names = frame.columns.map(String);
  for (const record of frame.toRecords()) {
    const cells = names.map((name): [string, unknown] => [name, record[name]]);
    yield toObject(cells, true);
  }
}

export function warnOfDroppedLabels(input: Input, value: unknown, { to, toOption }: ConvertFlags): void {
  const orient = toOption?.orient;
  if (to !== 'pandas' || (orient !== 'records' && orient !== 'values')) return;
  if (!isFrame(value) || value.levels.length === 0) return;
  printWarning(input.name, `orient=${orient} drops the labels of the rows. orient=split and --to-lines keep them.`);
}
