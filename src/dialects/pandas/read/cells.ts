// The cells of one column, as parsed, to a Column with the dtype that pandas had.

import { Column, Complex, type Label } from '../../../arrays/index.js';
import { isPlainObject } from '../../../kit/index.js';
import { floatRepr } from '../../common/python/base.js';
import type { PandasOptions } from '../options.js';
import type { Hint } from '../table-schema.js';
import { isDouble, isInteger, readReal } from './numbers.js';
import { guessTimes, readTimes } from './times.js';

/** Any other cell comes back as it is. */
export function readComplex(cell: unknown): unknown {
  if (!isPlainObject(cell) || !('real' in cell) || Object.keys(cell).length !== 2) return cell;
  return [cell.real, cell.imag].every((part) => part === null || isDouble(part)) ? Complex.from(cell) : cell;
}

/** What the option `dtypes` calls a column. */
export function dtypeKey(name: Label, isIndex: boolean): string {
  return String(name ?? (isIndex ? 'index' : 'values'));
}

export function readColumn(
  name: Label,
  given: readonly unknown[],
  hint: Hint | undefined,
  isIndex: boolean,
  options: PandasOptions,
): Column {
  const { dtypes = {}, dateUnit } = options;
  // A column without cells checks the name, which comes from the document.
  const key = dtypeKey(new Column(name, []).name, isIndex);
  const dtype = Object.hasOwn(dtypes, key) ? dtypes[key] : hint?.dtype;
  const cells = given.map(readComplex);
  if (dtype && /^(datetime|timedelta)/.test(dtype)) return readTimes(name, cells, dtype, dateUnit ?? 'ms');
  if (dtype === 'category') {
    const plain = (cell: unknown): unknown => (isDouble(cell) ? Number(cell) : cell);
    return new Column(name, cells.map(plain), dtype, { ...hint, categories: hint?.categories?.map(plain) });
  }
  if (dtype) return new Column(name, cells, dtype);
  const times = hint ? undefined : guessTimes(name, cells, isIndex, options);
  if (times) return times;

  const present = cells.filter((cell) => cell !== null);
  if (present.length === 0) return new Column(name, cells, hint?.emptyDtype);
  const isFloat = present.every(isDouble) && (hint?.isFloat || !present.every(isInteger));
  return new Column(name, cells, isFloat ? 'float64' : undefined);
}

/** Labels that stood as keys: numbers again, if all of them are spelled as pandas spells numbers. */
export function readKeys(keys: readonly string[]): unknown[] {
  if (keys.every((key) => /^(0|-?[1-9]\d{0,19})$/.test(key))) return keys.map(BigInt);
  const isFloat = (key: string): boolean => Number.isFinite(Number(key)) && floatRepr(Number(key)) === key;
  return keys.every(isFloat) ? keys.map(readReal) : [...keys];
}
