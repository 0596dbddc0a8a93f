import { kindOf } from '../../codec/kinds.js';
import { type Members, setMember } from '../../codec/members.js';
import type { HookContext } from '../../codec/place.js';
import { toJson } from '../../codec/symbols.js';
import { ANYTHING, checkOptions, TEXT } from '../../text/errors/check-options.js';
import { describe, invalid, refuseTransformer } from '../errors.js';
import { type ArrowModule, type ArrowTable, readArrow, writeArrow } from './arrow.js';
import { type Cells, Column, type Label } from './column.js';

export interface FrameOptions {
  /** The row labels; several columns make a MultiIndex. By default rows count from 0. */
  index?: Cells | Column | readonly Column[] | undefined;
  /** By column name. The others get the dtype that their cells suggest. */
  dtypes?: Readonly<Record<string, string>> | undefined;
}

export interface RecordsOptions extends Pick<FrameOptions, 'dtypes'> {
  /** The name of the member, or members, to take as the index. */
  index?: string | readonly string[];
}

const RULES = { index: ANYTHING, dtypes: ANYTHING };

/**
 * A table of named columns with an index, like pandas' DataFrame. It holds the cells and does no arithmetic.
 *
 * @example new Frame({ id: [1, 2], mass: Float32Array.of(0.5, 3) }).dtypes // { id: 'int64', mass: 'float32' }
 */
export class Frame {
  /** The columns, without those of the index. */
  readonly data: readonly Column[];
  /** The columns of the index: none where rows just count from 0. */
  readonly levels: readonly Column[];
  /** The number of rows. */
  readonly length: number;

  /** Takes the cells by column name, or a list of `Column`s. */
  constructor(
    columns: Readonly<Record<string, Cells>> | ReadonlyMap<Label, Cells> | readonly Column[],
    options: FrameOptions = {},
  ) {
    checkOptions(options, RULES, 'Frame');
    const { index: labels = [], dtypes = {} } = options;
    const index = labels instanceof Column ? [labels] : labels;
    if (Array.isArray(columns) ? !isColumns(columns) : !/^(object|map)$/.test(kindOf(columns)))
      throw invalid('Expected the columns of a Frame by name', 'For a list of rows, use Frame.fromRecords.');
    const given: [Label, Cells | Column][] = Array.isArray(columns)
      ? columns.map((column) => [column.name, column])
      : [...(kindOf(columns) === 'map' ? (columns as Map<Label, Cells>) : Object.entries(columns))];
    const wanted = new Map(Object.entries(dtypes));
    this.data = given.map(([name, cells]) => toColumn(name, cells, wanted.get(String(name))));
    for (const [name] of given) wanted.delete(String(name));
    for (const name of wanted.keys()) throw missing(name);

    const levels = isColumns(index) ? index : [new Column(null, index)];
    this.length = (this.data[0] ?? levels[0])?.length ?? 0;
    for (const { name, length } of [...this.data, ...levels]) {
      const what = name === null ? 'The index' : `The column ${describe(name)}`;
      if (length !== this.length) throw invalid(`${what} has ${length} rows, but the frame has ${this.length}`);
    }
    this.levels = this.data.length && levels.length === 1 && isRowCount(levels[0] as Column) ? [] : levels;
  }

  /** A member that a record lacks is null. */
  static fromRecords(records: Iterable<object>, options: RecordsOptions = {}): Frame {
    checkOptions(options, RULES, 'Frame.fromRecords');
    if (!(Symbol.iterator in Object(records)))
      throw invalid(`Expected records, but found ${describe(records)}`, 'Give an array of objects.');
    const rows = [...records];
    const cells = new Map<string, unknown[]>();
    for (const [row, record] of rows.entries()) {
      if (!/^(object|instance)$/.test(kindOf(record))) throw invalid(`Record ${row} is ${describe(record)}`);
      for (const [name, value] of Object.entries(record)) {
        const column = cells.get(name) ?? new Array(rows.length).fill(null);
        cells.set(name, column);
        column[row] = value;
      }
    }
    const names = [options.index ?? []].flat();
    for (const name of rows.length ? [] : [...names, ...Object.keys(options.dtypes ?? {})]) cells.set(name, []);
    const frame = new Frame(cells, { dtypes: options.dtypes, index: cells.size ? [] : [...rows.keys()] });
    const index = names.map((name) => frame.column(name));
    const rest = frame.data.filter((column) => !index.includes(column));
    return index.length ? new Frame(rest, { index }) : frame;
  }

  /** From an Apache Arrow table. */
  static fromArrow(table: ArrowTable): Frame {
    const { data, levels } = readArrow(table);
    return new Frame(data, { index: levels });
  }

  /** The names of the columns. */
  get columns(): Label[] {
    return this.data.map(({ name }) => name);
  }

  /** The dtype of each column, by its name. */
  get dtypes(): Record<string, string> {
    return Object.fromEntries(this.data.map(({ name, dtype }) => [String(name), dtype]));
  }

  /** The label of each row; under a MultiIndex, a list of labels. */
  get index(): unknown[] {
    if (this.levels.length > 1) return toRows(this.levels, this.length);
    return this.levels[0]?.toList() ?? [...Array(this.length).keys()];
  }

  /** The column of that name. Throws if there is none. */
  column(name: Label): Column {
    const column = this.data.find((candidate) => String(candidate.name) === String(name));
    if (!column) throw missing(name);
    return column;
  }

  /**
   * The frame less the columns and the levels of the index whose name is one of these strings or matches one of these
   * patterns, as under `exclude.keys`. Of a name with several parts, one is enough. A series keeps its one column.
   */
  without(names: readonly (string | RegExp)[] = []): Frame {
    const matches = (text: string): boolean =>
      names.some((rule) => (typeof rule === 'string' ? rule === text : text.search(rule) >= 0));
    const isKept = ({ name }: Column): boolean => name === null || ![name, ...[name].flat()].map(String).some(matches);
    if (this.data.every(isKept) && this.levels.every(isKept)) return this;
    const [data, levels] = [this.data.filter(isKept), this.levels.filter(isKept)];
    if (this instanceof Series) return new Series(this.data[0] as Column, { index: levels });
    return new Frame(data, { index: data.length || levels.length ? levels : [...Array(this.length).keys()] });
  }

  /** An object for each row. Levels of the index are members too, if they have names. */
  toRecords(): Members[] {
    const columns = [...this.levels.filter(({ name }) => name !== null), ...this.data];
    const names = columns.map(({ name }) => String(name));
    if (new Set(names).size < names.length) throw invalid('Two columns have one name', 'Rename one of them.');
    return toRows(columns, this.length).map((cells) => {
      const record: Members = {};
      for (const [at, name] of names.entries()) setMember(record, name, cells[at]);
      return record;
    });
  }

  /**
   * An Apache Arrow table, in which the levels of the index come first.
   *
   * @example frame.toArrow(await import('apache-arrow'))
   */
  toArrow<Table>(arrow: ArrowModule<Table>): Table {
    return writeArrow(this.data, this.levels, arrow);
  }

  /** The names, the index and a list for each row, as in pandas' orient `split`. */
  toJSON(): object {
    return toLists(this);
  }

  /** The same for the writer, less what `exclude.keys` names. Whole floats stay floats. A subclass's `toJSON` wins. */
  [toJson](context?: HookContext): object {
    refuseTransformer(context, 'a Frame');
    if (this.toJSON !== Frame.prototype.toJSON) return this.toJSON();
    return toLists(this.without(context?.options?.exclude?.keys), context);
  }
}

export interface SeriesOptions extends Pick<FrameOptions, 'index'> {
  /** By default that of a given `Column`, or else none. */
  name?: Label;
  /** By default the one that the cells suggest. */
  dtype?: string;
}

/**
 * A frame of one column that dialects write as a pandas Series.
 *
 * @example new Series([1.5, 2], { name: 'mass', index: ['a', 'b'] })
 */
export class Series extends Frame {
  constructor(cells: Cells | Column, options: SeriesOptions = {}) {
    checkOptions(options, { index: ANYTHING, name: ANYTHING, dtype: TEXT }, 'Series');
    const { name = cells instanceof Column ? cells.name : null, dtype, index } = options;
    super([toColumn(name, cells, dtype)], { index });
  }

  /** `null` if it has none. */
  get name(): Label {
    return (this.data[0] as Column).name;
  }

  /** The cells, as `Column.toList` gives them. */
  toList(): unknown[] {
    return (this.data[0] as Column).toList();
  }
}

function missing(name: Label): Error {
  return invalid(`The frame has no column ${describe(name)}`);
}

function isColumns(value: unknown): value is readonly Column[] {
  return Array.isArray(value) && value.every((item) => item instanceof Column);
}

function toColumn(name: Label, cells: Cells | Column, given: string | undefined): Column {
  if (!(cells instanceof Column)) return new Column(name, cells, given);
  const dtype = given ?? cells.dtype;
  if (name === cells.name && dtype === cells.dtype) return cells;
  // `values` does not know that its times are in UTC.
  return new Column(
    name,
    cells.zone && /^(object|category)$/.test(dtype) ? cells.toList() : cells.values,
    dtype,
    cells,
  );
}

function isRowCount({ name, dtype, values }: Column): boolean {
  return name === null && dtype === 'int64' && (values.data as BigInt64Array).every((n, row) => Number(n) === row);
}

function toRows(
  columns: readonly Column[],
  length: number,
  cellsOf = (column: Column): unknown[] => column.toList(),
): unknown[][] {
  const lists = columns.map(cellsOf);
  return Array.from({ length }, (_, row) => lists.map((cells) => cells[row]));
}

function toLists(frame: Frame, context?: HookContext): object {
  const { data, index, length } = frame;
  if (frame instanceof Series) return { name: frame.name, index, data: data[0]?.[toJson](context) };
  return { columns: frame.columns, index, data: toRows(data, length, (column) => column[toJson](context)) };
}
