import type { PydanticOptions } from '../../dialects/pydantic/index.js';
import { type CodecOptions, JsonNumber, type Limits } from '../../index.js';
import { ByteBudget, type DialectCall, excerpt, kindOf, type Place, typeName } from '../../kit/index.js';

/** A JSON Schema of draft 2020-12, as plain JSON. */
export type JsonSchema = Record<string, unknown>;

/** Dialects that give the parsed tree as it is. */
const UNTAGGED = ['json', 'pydantic', 'python', 'django'];

/** A string or number of up to so many characters takes about as much as any other value. */
const SHORT_TEXT = 128;
/** A text is known by so much of each end: V8 hashes one of 16,384 characters by its length alone. */
const KNOWN_END = 8000;

/** What a form is told about the document that it reads. */
export class Reading {
  readonly options: CodecOptions & PydanticOptions;
  readonly limits: Readonly<Required<Limits>>;
  /** For hooks and errors. Zod keeps the path, so this has none. */
  readonly place: Place;
  /** Whether the document may hold shared values and sparse arrays, which plain JSON does not. */
  readonly mayShare: boolean;
  /** The copies that were made of its containers, if they may be shared. */
  readonly copies: Map<object, object> | undefined;
  /**
   * How many values fitted only with help: a missing member taken as `undefined`, or a time that is not in ISO text.
   * A union prefers an option that needs none.
   */
  looseFits = 0;
  private readonly json: unknown;
  private readonly root: Place | undefined;
  private knownBudget: ByteBudget | undefined;
  private converted: Set<string> | undefined;

  /** `root` is the place at which a codec read `json`. Without one, it may be any value. */
  constructor({ options, limits }: DialectCall, place: Place, json: unknown, root?: Place) {
    this.options = options;
    this.limits = limits;
    this.place = place;
    this.json = json;
    this.root = root;
    this.mayShare = !root || !UNTAGGED.includes(root.dialect);
    this.copies = this.mayShare ? new Map() : undefined;
  }

  get budget(): ByteBudget {
    this.knownBudget ??= ByteBudget.of(this, this.root ?? this.place.child(undefined), this.json);
    return this.knownBudget;
  }

  /** Call this before converting a value. A long string or number may be shared, so each repeat costs its length. */
  spendOnRepeat(json: unknown): void {
    if (!this.mayShare) return;
    const text = textOf(json);
    if (text.length <= SHORT_TEXT) return;
    const key = text.length > 2 * KNOWN_END ? text.slice(0, KNOWN_END) + text.slice(-KNOWN_END) : text;
    this.converted ??= new Set();
    if (this.converted.has(key)) this.budget.spendValues(text.length, this.place, 1);
    else this.converted.add(key);
  }

  get isPydantic(): boolean {
    return this.place.dialect === 'pydantic';
  }
}

function textOf(json: unknown): string {
  if (typeof json === 'string') return json;
  // Unlike decimal digits, these take linear time.
  if (typeof json === 'bigint') return json.toString(16);
  return json instanceof JsonNumber ? `${json}` : '';
}

/** Why a value does not fit. It is returned, not thrown, since a union meets one for each option that it tries. */
export class Mismatch {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

/** How the instances of one class stand in untagged JSON. */
export interface Form<T = unknown> {
  /** Gives an instance or a `Mismatch`. What it throws counts as a mismatch too. */
  read(json: unknown, reading: Reading): T | Mismatch;
  /** Gives JSON or a `Mismatch`, or throws. Without it, the codec writes the instance. */
  write?(value: T): unknown;
  /** An instance, from which to learn how a codec writes this class. */
  sample?(): T;
  /** `written` is the JSON that the codec made of the sample, if it is the codec that writes. */
  describe(written: unknown): JsonSchema;
  /** Whether `read` sees a difference between `1.10` and `1.1`. */
  readonly needsSpelling?: boolean;
}

export function expected(what: string, json: unknown): Mismatch {
  return new Mismatch(`Invalid input: expected ${what}, received ${shown(json)}`);
}

function shown(json: unknown): string {
  if (typeof json === 'string') return excerpt(json);
  const kind = kindOf(json);
  if (kind !== 'primitive' && kind !== 'json-number')
    return kind === 'array' || kind === 'object' ? kind : typeName(json);
  return excerpt(String(json)).slice(1, -1);
}
