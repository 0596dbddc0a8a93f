import { Column, Frame, type Label, NDArray, Series } from '../../arrays/index.js';
import { JsonError, type WriteOptions } from '../../index.js';
import {
  type ByteBudget,
  contents,
  type DialectCall,
  excerpt,
  isPlainObject,
  type Mark,
  type Members,
  type Place,
  tagOf,
  temporal,
} from '../../kit/index.js';
import { withoutExcluded } from '../common/arrays/claim.js';
import { arrayFromList } from '../common/arrays/payload.js';
import { pythonLists } from '../common/arrays/tolist.js';
import { checkMembers, expected, listIn, stringIn } from '../common/python/payloads.js';
import type { JsonTricksOptions } from './options.js';

const FRAME = '__pandas_dataframe__';
const SERIES = '__pandas_series__';
/** Python's reader takes only NumPy's dtypes. These go as `object`, with their name in a member that it passes over. */
const PANDAS_ONLY = /^(U?Int\d|Float\d|boolean|category|str(ing)?$|datetime64\[\w+, )/;

/** NumPy takes pandas 3's `str` too, but would turn a missing cell into text. */
function wireType(column: Column): string {
  const isText = column.dtype === 'str' && !column.toList().includes(null);
  return PANDAS_ONLY.test(column.dtype) && !isText ? 'object' : column.dtype;
}

/** Times as values that the dialect tags, for where no dtype says what they are. */
function selfDescribing(column: Column): unknown[] {
  const { values, zone } = column;
  const { Duration, Instant, PlainDateTime } = temporal();
  if (values.type.kind === 'm') {
    const counts = values.withUnit('us').flat() as (bigint | null)[];
    const split = (count: bigint) => ({
      seconds: Number(count / 1_000_000n),
      microseconds: Number(count % 1_000_000n),
    });
    return counts.map((count) => (count === null ? null : Duration.from(split(count))));
  }
  if (values.type.kind !== 'M') return column.toList();
  const texts = (values.type.unit?.name === 'ns' ? values : values.withUnit('us')).flat() as (string | null)[];
  const beyond = texts.find((text) => text && !/^(?!0000)\d{4}-/.test(text));
  if (beyond)
    throw new JsonError('unsupported', `Python has no datetime for ${beyond}`, {
      remedy: 'Keep to the years 1 to 9999.',
    });
  const id = zone?.replace(/^UTC(?=[+-])/, '');
  return texts.map((text) => text && (id ? Instant.from(`${text}Z`).toZonedDateTimeISO(id) : PlainDateTime.from(text)));
}

function cellsOf(column: Column): Mark {
  return column.zone ? contents(selfDescribing(column)) : pythonLists(column.values);
}

function indexOf(frame: Frame): Mark {
  const [level, ...others] = frame.levels;
  if (!level || others.length > 0) return contents(frame.index);
  return /m/i.test(level.values.type.kind) ? contents(selfDescribing(level)) : pythonLists(level.values);
}

const hasOwnLabels = ({ index }: Frame): boolean =>
  index.some((label, row) => String(label) !== String(row) || typeof label === 'string');

/** The dtypes for Python's reader, and their real names if those differ. */
function typesOf(columns: readonly Column[]): [types: string[], own: Members] {
  const [types, own] = [columns.map(wireType), columns.map(({ dtype }) => dtype)];
  return [types, own.some((dtype, at) => dtype !== types[at]) ? { pandas_types: own } : {}];
}

function seriesTag(series: Series, primitives = false): Members {
  const [[type], own] = typesOf(series.data);
  // For a Series, pandas 3 takes the name of its own strings.
  const types = series.data[0]?.dtype === 'str' ? { type: 'str' } : { type, ...own };
  const head = !primitives && { [SERIES]: { name: series.name ?? 'None', ...types } };
  return { ...head, index: indexOf(series), data: cellsOf(series.data[0] as Column) };
}

/** `isTag` tells the keys that a column cannot have. */
export function frameTag(
  whole: Frame,
  isTag: (key: string) => boolean,
  options: WriteOptions & JsonTricksOptions,
): unknown {
  const { primitives, exclude } = options;
  const frame = whole.without(exclude?.keys);
  for (const { values } of [...frame.levels, ...frame.data]) withoutExcluded(values, options);
  if (frame instanceof Series) return seriesTag(frame, primitives);
  const columns = frame.data;
  const [types, own] = typesOf(columns);
  // As in json_tricks, a column of that name takes the place of the labels. They go where Python passes over them.
  const isDisplaced = columns.some(({ name }) => name === 'index');
  const labels = isDisplaced && hasOwnLabels(frame) && { pandas_index: indexOf(frame) };
  const members = new Map<string, unknown>();
  if (!primitives) members.set(FRAME, { column_order: columns.map(({ name }) => name), types, ...own, ...labels });
  if (!isDisplaced || (labels && primitives)) members.set('index', indexOf(frame));
  for (const column of columns) {
    const key = String(column.name);
    if (members.has(key) || isTag(key) || typeof column.name === 'object') {
      const problem = `The column name ${excerpt(key)} cannot be a key of its own beside the frame's other members`;
      throw new JsonError('invalid-key', problem, { remedy: 'Rename it, or use the pandas dialect.' });
    }
    members.set(key, cellsOf(column));
  }
  return members;
}

function readColumn(name: unknown, json: unknown, type: unknown, budget: ByteBudget, place: Place): Column {
  const cells = listIn(json, 'a column');
  const dtype = stringIn(type, 'the dtype of a column');
  if (!PANDAS_ONLY.test(dtype))
    return new Column(name as Label, arrayFromList(cells, { dtype, shape: [cells.length] }, budget, place));
  // Cells in a named zone may have an offset with seconds, which only an instant's text shows.
  const toCell = (cell: unknown): unknown =>
    tagOf(cell) === 'Temporal.ZonedDateTime'
      ? (cell as { toInstant(): unknown }).toInstant()
      : Number.isNaN(cell)
        ? null
        : cell;
  return new Column(name as Label, cells.map(toCell), dtype);
}

function readIndex(json: unknown): Column[] {
  const labels = listIn(json ?? [], 'the index');
  const [first] = labels;
  if (Array.isArray(first)) {
    const rows = labels.map((row) => listIn(row, 'the labels of a row', first.length, first.length));
    return first.map(
      (_, level) =>
        new Column(
          null,
          rows.map((row) => row[level]),
        ),
    );
  }
  const areAll = (tag: string): boolean => labels.every((label) => tagOf(label) === tag);
  if (labels.length === 0) return [];
  if (areAll('Temporal.PlainDateTime')) return [new Column(null, new NDArray(labels, undefined, 'datetime64[us]'))];
  if (areAll('Temporal.Duration')) return [new Column(null, new NDArray(labels, undefined, 'timedelta64[us]'))];
  return [new Column(null, labels)];
}

function metaIn(object: Members, tag: string): Members {
  const meta = object[tag];
  if (isPlainObject(meta)) return meta;
  throw expected(`an object in ${tag}`);
}

export function readFrame(object: Members, place: Place, _: DialectCall, budget: ByteBudget): Frame {
  const meta = metaIn(object, FRAME);
  const names = listIn(meta.column_order, 'column_order');
  const types = listIn(meta.pandas_types ?? meta.types, 'the types of the columns', names.length, names.length);
  const keys = names.map((name) => (typeof name === 'object' ? stringIn(name, 'the name of a column') : String(name)));
  if (new Set(keys).size < keys.length) throw expected('a name of its own for each column');
  checkMembers(object, FRAME, [...keys, 'index']);
  const columns = keys.map((key, at) => readColumn(names[at], object[key], types[at], budget, place.child(key)));
  // A column of that name has taken the place of the labels.
  return new Frame(columns, { index: readIndex(keys.includes('index') ? meta.pandas_index : object.index) });
}

export function readSeries(object: Members, place: Place, _: DialectCall, budget: ByteBudget): Series {
  checkMembers(object, SERIES, ['index', 'data']);
  const { name = null, type, pandas_types = [type] } = metaIn(object, SERIES);
  const column = readColumn(
    name === 'None' ? null : name,
    object.data,
    listIn(pandas_types, 'types')[0],
    budget,
    place,
  );
  return new Series(column, { index: readIndex(object.index) });
}
