// Epoch counts and ISO text to columns of times.

import { Column, type Label } from '../../../arrays/index.js';
import { JsonError, JsonNumber } from '../../../index.js';
import { type DateUnit, type PandasOptions, PLACES } from '../options.js';
import { remember } from '../origins.js';
import { isDouble, isInteger } from './numbers.js';

/** The names whose columns `read_json` takes for times. */
const DATE_NAME = /_at$|_time$|^timestamp|^(modified|date|datetime)$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d{1,9})?(Z|[+-]\d\d:\d\d)?)?$/;
/** Milliseconds from 1973 to 2262. A smaller count may as well be an id or a duration. */
const [LEAST_STAMP, MOST_MILLISECONDS] = [1e11, 9.2e12];

/** As `read_json` guesses: the coarsest unit in which no count is past the year 2262. */
function guessUnit(cells: readonly unknown[]): DateUnit {
  const most = cells.reduce<number>((size, cell) => Math.max(size, Math.abs(Number(cell)) || 0), 0);
  return (['s', 'ms', 'us'] as const).find((unit) => most < 9.223372036e9 * 10 ** PLACES[unit]) ?? 'ns';
}

/** The unit that the longest fraction among ISO texts shows. */
function shownUnit(texts: readonly string[]): DateUnit {
  const places = texts.reduce((most, text) => Math.max(most, /\.(\d*)/.exec(text)?.[1]?.length ?? 0), 0);
  return (['s', 'ms', 'us'] as const).find((unit) => places <= PLACES[unit]) ?? 'ns';
}

/** `unit` is that of the cells that are counts. */
export function readTimes(name: Label, cells: readonly unknown[], dtype: string, unit: DateUnit): Column {
  const column = toTimes(name, cells, dtype, unit);
  const texts = cells.filter((cell) => typeof cell === 'string');
  if (texts.length > 0) return remember(column, { isoUnit: shownUnit(texts) });
  return cells.some((cell) => cell !== null) ? remember(column, { epochUnit: unit }) : column;
}

function toTimes(name: Label, cells: readonly unknown[], dtype: string, unit: DateUnit): Column {
  const target = /\[(s|ms|us|ns)[\],]/.exec(dtype)?.[1] as DateUnit | undefined;
  if (!target) return new Column(name, toTimes(name, cells, `${dtype.replace(/\[.*/, '')}[ns]`, unit).values, dtype);
  try {
    const counts = cells.map((cell) => shifted(cell, PLACES[target] - PLACES[unit]));
    return new Column(name, counts, dtype);
  } catch (error) {
    // From version 2, pandas has times past the range of nanoseconds.
    if (target === 'ns' && error instanceof JsonError) return toTimes(name, cells, dtype.replace('[ns', '[us'), unit);
    throw error;
  }
}

/** A count times a power of ten, exactly. A cell that is no number stays as it is. */
function shifted(cell: unknown, places: number): unknown {
  if (Number.isNaN(cell)) return null;
  if (!isInteger(cell) && !isDouble(cell)) return cell;
  const [digits, exponent = 0] = String(cell).split(/e/i);
  return new JsonNumber(`${digits}e${Number(exponent) + places}`);
}

/** The column as times, if it is asked for, or if its name or its being the index suggests it and its cells agree. */
export function guessTimes(
  name: Label,
  cells: readonly unknown[],
  isIndex: boolean,
  options: PandasOptions,
): Column | undefined {
  const { convertDates = true, dateUnit, onGuess } = options;
  const isAsked = Array.isArray(convertDates) && convertDates.includes(String(name ?? 'index'));
  if (!isAsked && !(convertDates && (isIndex || DATE_NAME.test(String(name))))) return undefined;
  const present = cells.filter((cell) => cell !== null);
  const matches = present.map((cell) => (typeof cell === 'string' ? ISO_DATE.exec(cell) : null));
  const zoned = matches.filter((match) => match?.[1]).length;
  const dtype = zoned ? 'datetime64[ns, UTC]' : 'datetime64[ns]';
  const counts = present.filter((cell) => isInteger(cell) || isDouble(cell));
  const unit = dateUnit ?? guessUnit(counts);
  const read = (): Column => readTimes(name, cells, dtype, unit);
  if (isAsked) return read();
  // Labels are often long ids, so in an index only pandas' default unit counts.
  const least = dateUnit === 's' ? LEAST_STAMP / 1000 : LEAST_STAMP;
  const most = isIndex && !dateUnit ? MOST_MILLISECONDS : Infinity;
  const isText =
    matches.every((match) => match?.[0].includes('T') || (match && !isIndex)) && zoned % present.length === 0;
  // One far date among milliseconds, such as 9999-12-31, suggests a finer unit that puts all the others in 1970.
  const isDoubtful = !dateUnit && PLACES[unit] > 3 && counts.some((count) => Number(count) < MOST_MILLISECONDS);
  const isCounts =
    !isDoubtful && present.every((cell) => isInteger(cell) && Number(cell) > least && Number(cell) < most);
  if (present.length === 0 || !(isText || isCounts)) return undefined;
  let column: Column;
  try {
    column = read();
  } catch {
    // They only looked like times.
    return undefined;
  }
  onGuess?.({ name, isIndex, unit: isText ? undefined : unit });
  return column;
}
