import { type Column, Frame, type Label, Series } from '../../../arrays/index.js';
import {
  ByteBudget,
  type DialectCall,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  spendOnKeys,
} from '../../../kit/index.js';
import { at } from '../../common/arrays/payload.js';
import type { Orient, PandasOptions } from '../options.js';
import { remember } from '../origins.js';
import { hintOf } from '../table-schema.js';
import { keyOf } from '../write/frame.js';
import { dtypeKey, readColumn, readComplex, readKeys } from './cells.js';
import { isDouble } from './numbers.js';

/** A column whose cells are still as parsed. */
interface Draft {
  readonly name: unknown;
  readonly cells: readonly unknown[];
  /** From the schema of the orient `table`. */
  readonly field?: Members;
}

interface Drafts {
  readonly columns: readonly Draft[];
  readonly levels: readonly Draft[];
}

/** What one cell costs in memory. Records with few keys in common have far more cells than members. */
const CELL_BYTES = 8;

const isRow = (value: unknown): boolean => Array.isArray(value) || isPlainObject(readComplex(value));

function isSplit(json: Members): boolean {
  const keys = Object.keys(json).sort().join();
  if (!/^(columns,data(,index)?|data,(index,name|index|name))$/.test(keys) || !Array.isArray(json.data)) return false;
  return !('columns' in json) || (Array.isArray(json.columns) && json.data.every(Array.isArray));
}

/** `columns` and `index` look alike, and pandas' default wins. */
function guessOrient(json: unknown): Orient {
  if (!isPlainObject(json)) return Array.isArray(json) && json.some(Array.isArray) ? 'values' : 'records';
  if (isPlainObject(json.schema) && Array.isArray(json.schema.fields) && Array.isArray(json.data)) return 'table';
  return isSplit(json) ? 'split' : 'columns';
}

function holdsSeries(json: unknown, orient: Orient): boolean {
  if (orient === 'table') return false;
  if (orient === 'split') return !Object.hasOwn(Object(json), 'columns');
  const values = Object.values(Object(json));
  return values.length > 0 && !values.some(isRow);
}

/** Takes one document apart. */
class DraftReader {
  private readonly orient: Orient;
  private readonly budget: ByteBudget;
  private readonly root: Place;

  constructor(orient: Orient, budget: ByteBudget, root: Place) {
    this.orient = orient;
    this.budget = budget;
    this.root = root;
  }

  frame(json: unknown): Drafts {
    const { orient, root } = this;
    if (orient === 'table') return this.table(this.object(json, root));
    if (orient === 'records' || orient === 'values') {
      const rows = this.list(json, root);
      const columns =
        orient === 'records' ? this.transpose([...rows.entries()], root) : this.fromRows(rows, undefined, root);
      return { columns, levels: columns.length ? [] : [{ name: null, cells: [...rows.keys()] }] };
    }
    const object = this.object(json, root);
    if (orient === 'split') {
      const names = this.list(object.columns, root.child('columns'));
      const place = root.child('data');
      return { columns: this.fromRows(this.list(object.data, place), names, place), levels: this.splitIndex(object) };
    }
    const members = Object.entries(object);
    if (orient === 'index') return { columns: this.transpose(members, root), levels: keyed(Object.keys(object)) };
    if (members.every(([, cells]) => Array.isArray(cells))) {
      const columns = members.map(([name, cells]) => ({ name, cells: cells as unknown[] }));
      if (columns.every(({ cells }) => cells.length === columns[0]?.cells.length)) return { columns, levels: [] };
      throw this.unexpected('lists of one length', root);
    }
    const rows = this.transpose(members, root);
    const columns = members.map(([name], column) => ({ name, cells: rows.map(({ cells }) => cells[column]) }));
    return { columns, levels: keyed(rows.map(({ name }) => name as string)) };
  }

  series(json: unknown): Drafts {
    const { orient, root } = this;
    if (orient === 'table') {
      const { columns, levels } = this.frame(json);
      if (columns.length !== 1) throw malformed('Expected one column in a series', root);
      return { columns: columns.map((draft) => (draft.name === 'values' ? { ...draft, name: null } : draft)), levels };
    }
    if (orient === 'records' || orient === 'values')
      return { columns: [{ name: null, cells: this.list(json, root) }], levels: [] };
    const object = this.object(json, root);
    if (orient !== 'split')
      return { columns: [{ name: null, cells: Object.values(object) }], levels: keyed(Object.keys(object)) };
    const cells = this.list(object.data, root.child('data'));
    return { columns: [{ name: object.name ?? null, cells }], levels: this.splitIndex(object) };
  }

  private table({ schema, data }: Members): Drafts {
    const place = this.root.child('schema');
    const { fields, primaryKey = [] } = this.object(schema, place);
    const rows = this.list(data, this.root.child('data'));
    const found = new Map(
      this.transpose([...rows.entries()], this.root.child('data')).map(({ name, cells }) => [name, cells]),
    );
    const keys = new Set([primaryKey].flat().map(fieldKey));
    const columns: Draft[] = [];
    const levels: Draft[] = [];
    for (const [index, given] of this.list(fields, place.child('fields')).entries()) {
      const field = this.object(given, place.child('fields').child(index));
      const key = fieldKey(field.name);
      const cells = found.get(key) ?? this.nulls(rows.length);
      const isUnnamed = keys.has(key) && (keys.size > 1 ? /^level_\d+$/.test(key) : key === 'index');
      (keys.has(key) ? levels : columns).push({ name: isUnnamed ? null : field.name, cells, field });
      found.delete(key);
    }
    if (found.size > 0 || levels.length !== keys.size)
      throw malformed('The data or the primary key has a column that the schema does not list once', place);
    return { columns, levels };
  }

  /** Lists among the labels are those of a MultiIndex. */
  private splitIndex({ index }: Members): Draft[] {
    if (index === undefined) return [];
    const place = this.root.child('index');
    const labels = this.list(index, place);
    const isMulti = labels.length > 0 && labels.every((label) => Array.isArray(label) && label.length > 1);
    return (isMulti ? this.fromRows(labels, undefined, place) : [{ cells: labels }]).map(({ cells }) => ({
      name: null,
      cells,
    }));
  }

  /** A draft for each key of the objects, in order of appearance. */
  private transpose(objects: readonly (readonly [string | number, unknown])[], place: Place): Draft[] {
    const found = new Map<string, unknown[]>();
    for (const [row, [step, object]] of objects.entries()) {
      const members = isPlainObject(object) ? object : this.object(object, place.child(step));
      for (const key of Object.keys(members)) {
        let cells = found.get(key);
        if (!cells) {
          cells = this.nulls(objects.length);
          found.set(key, cells);
        }
        cells[row] = members[key];
      }
    }
    return Array.from(found, ([name, cells]) => ({ name, cells }));
  }

  private fromRows(rows: readonly unknown[], given: readonly unknown[] | undefined, place: Place): Draft[] {
    const names = given ?? [...this.list(rows[0] ?? [], place.child(0)).keys()];
    const stray = rows.findIndex((row) => !Array.isArray(row) || row.length !== names.length);
    if (stray >= 0) throw malformed(`Expected a list of ${names.length} cells`, place.child(stray));
    return names.map((name, column) => ({ name, cells: rows.map((row) => (row as unknown[])[column]) }));
  }

  private nulls(length: number): unknown[] {
    this.budget.spendValues(length, this.root, CELL_BYTES);
    return new Array(length).fill(null);
  }

  private list(json: unknown, place: Place): readonly unknown[] {
    if (Array.isArray(json)) return json;
    throw this.unexpected('a list', place);
  }

  private object(json: unknown, place: Place): Members {
    if (isPlainObject(json)) return json;
    throw this.unexpected('an object', place);
  }

  private unexpected(what: string, place: Place): Error {
    const remedy = 'Set orient and typ to what the document was written with.';
    return malformed(`Expected ${what} for the orient '${this.orient}'`, place, remedy);
  }
}

/** The key that the cells of a field stand under. */
function fieldKey(name: unknown): string {
  return [name].flat().some((part) => Array.isArray(part) || isPlainObject(part)) ? '' : keyOf(name, {});
}

/** A name as parsed, in which a whole float is no `number` yet. */
function toLabel(name: unknown): Label {
  const plain = (part: unknown): unknown => (isDouble(part) ? Number(part) : part);
  return (Array.isArray(name) ? name.map(plain) : plain(name)) as Label;
}

function keyed(keys: readonly string[]): Draft[] {
  return keys.length ? [{ name: null, cells: readKeys(keys) }] : [];
}

export function readFrame(json: unknown, call: DialectCall<PandasOptions>, root: Place): Frame {
  const { options } = call;
  const { orient = guessOrient(json), typ = holdsSeries(json, orient) ? 'series' : 'frame' } = options;
  const budget = ByteBudget.of(call, root, json);
  const drafts = new DraftReader(orient, budget, root)[typ](json);
  const build = (list: readonly Draft[], isIndex: boolean): Column[] =>
    list.map(({ name, cells, field }) => {
      const hint = field && hintOf(field, cells);
      if (hint?.categories) spendOnKeys(hint.categories, budget, root);
      const column = readColumn(toLabel(name), cells, hint, isIndex, options);
      // Under a dtype of the caller's, the field may no longer be true.
      const isRetyped = Object.hasOwn(options.dtypes ?? {}, dtypeKey(column.name, isIndex));
      return remember(column, { name: [column.name, name], field: isRetyped ? undefined : field });
    });
  return at(root, () => {
    const columns = build(drafts.columns, false);
    const index = build(drafts.levels, true);
    return typ === 'series' ? new Series(columns[0] as Column, { index }) : new Frame(columns, { index });
  });
}
