import { checkOptions } from '../../text/errors/check-options.js';
import { quote, tuple } from './python-literal.js';
import {
  type ByteOrder,
  type DtypeKind,
  type DtypeParts,
  endOf,
  type FieldOf,
  hasByteOrder,
  NAMES,
  parseDtype,
} from './spellings.js';
import type { TimeUnit } from './times.js';

/** One field of a record. */
export type Field = FieldOf<Dtype>;

/** As in .npy files: a code such as `'<i2'`, or `[name, descr, shape?]` for each field of a record. */
export type Descr = string | readonly (readonly [name: string, descr: Descr, shape?: readonly number[]])[];

/** A `Dtype`, or any spelling that `Dtype.from` takes. */
export type DtypeLike = Dtype | Descr;

const MOST_REMEMBERED = 256;
const remembered = new Map<unknown, Dtype>();

/**
 * The type of an array's elements, in each of NumPy's spellings.
 *
 * @example Dtype.from('>i2').name // int16
 */
export class Dtype {
  /** NumPy's letter, such as `'i'` for signed integers or `'f'` for floats. */
  readonly kind: DtypeKind;
  /** Bytes for one element. */
  readonly itemSize: number;
  /** The order of its bytes on the wire. In a record each field has its own. */
  readonly byteOrder: ByteOrder;
  /** Of datetime64 and timedelta64. */
  readonly unit: TimeUnit | undefined;
  /** Of a record. */
  readonly fields: readonly Field[] | undefined;
  /** Without the byte order: `'int16'`, `'datetime64[ms]'`, `'<U8'`, `'|S8'`, `"[('a', 'u1')]"`. */
  readonly name: string;

  private constructor({ kind, itemSize, byteOrder = 'little', unit, fields }: DtypeParts) {
    this.kind = kind;
    this.itemSize = itemSize;
    this.byteOrder = hasByteOrder(kind, itemSize) ? byteOrder : 'little';
    this.unit = unit;
    this.fields = fields?.map((field) => ({ ...field, type: new Dtype(field.type) }));
    const word = NAMES.get(kind + itemSize);
    this.name = fields ? spellRecord(this) : word ? word + unitOf(this) : codeOf(this).replace('>', '<');
    Object.freeze(this);
  }

  /** Takes a name, a code, a `descr` list or `str(dtype)`. `byteOrder` wins over the one that it spells. */
  static from(spelling: DtypeLike, byteOrder?: ByteOrder): Dtype {
    let type = spelling instanceof Dtype ? spelling : remembered.get(spelling);
    if (!type) {
      type = new Dtype(parseDtype(spelling));
      if (!type.fields && remembered.size < MOST_REMEMBERED && String(spelling).length < 32)
        remembered.set(spelling, type);
    }
    if (!byteOrder || byteOrder === type.byteOrder) return type;
    checkOptions({ byteOrder }, { byteOrder: ['little', 'big'] }, 'NDArray');
    return new Dtype({ ...type, byteOrder });
  }

  /** As in .npy files: a code such as `'<i2'`, or a list of a record's fields. */
  get descr(): Descr {
    if (!this.fields) return codeOf(this);
    const entries: Exclude<Descr, string>[number][] = [];
    let end = 0;
    const padTo = (offset: number): unknown => offset > end && entries.push(['', `|V${offset - end}`]);
    for (const field of this.fields) {
      const { name, type, offset, shape } = field;
      padTo(offset);
      entries.push(shape.length ? [name, type.descr, shape] : [name, type.descr]);
      end = endOf(field);
    }
    padTo(this.itemSize);
    return entries;
  }

  /** NumPy's `str(dtype)`. */
  toString(): string {
    return this.byteOrder === 'big' ? codeOf(this) : this.name;
  }
}

function unitOf({ unit }: Dtype): string {
  return unit ? `[${unit.name}]` : '';
}

function codeOf(type: Dtype): string {
  const { kind, itemSize, byteOrder } = type;
  const mark = hasByteOrder(kind, itemSize) ? (byteOrder === 'big' ? '>' : '<') : '|';
  return kind === 'O' ? '|O' : `${mark}${kind}${kind === 'U' ? itemSize / 4 : itemSize}${unitOf(type)}`;
}

function spellRecord({ fields = [], itemSize }: Dtype): string {
  const list = (spell: (field: Field) => unknown): string => `[${fields.map(spell).join(', ')}]`;
  const format = ({ type, shape }: Field): string[] => [
    type.fields ? type.name : quote(codeOf(type).replace('|b1', '?').replace('|', '')),
    ...(shape.length ? [tuple(shape)] : []),
  ];
  const isPacked = fields.reduce((size, field) => size + endOf(field) - field.offset, 0) === itemSize;
  if (isPacked) return list((field) => tuple([quote(field.name), ...format(field)]));
  const names = list(({ name }) => quote(name));
  const formats = list((field) => (field.shape.length ? tuple(format(field)) : format(field)[0]));
  return `{'names': ${names}, 'formats': ${formats}, 'offsets': ${list(({ offset }) => offset)}, 'itemsize': ${itemSize}}`;
}
