import {
  type Codec,
  type CodecOptions,
  decimalType,
  parse,
  type ReadOptions,
  stringify,
  type Type,
  toJson,
} from '../index.js';
import {
  type DialectCall,
  isPlainObject,
  kindOf,
  type Members,
  optionsOf,
  type Place,
  rootPlace,
} from '../kit/index.js';
import { classOf, type Schema } from './definitions.js';
import { type ElementSchemas, elementSchemas, ndarrayForm } from './forms/arrays.js';
import { builtInForm, type Class, registeredForm } from './forms/classes.js';
import { type Form, type JsonSchema, Mismatch, Reading } from './forms/form.js';
import { decimalForm } from './forms/numbers.js';
import { losslessOptions, rereader } from './number-options.js';
import { declarationOf } from './schemas.js';

/** What a schema holds, as far as that bears on how to read and write it. */
export interface Needs {
  /** The schemas that ask for an instance of a class. */
  readonly instances: Schema[];
  hasMaps: boolean;
}

/** A schema's needs and a codec, brought together: which options to read with, and who writes what. */
export class Binding {
  readonly codec: Codec;
  readonly options: CodecOptions;
  /** With these, the reader loses nothing that the schema needs. */
  readonly readOptions: ReadOptions;
  /** Gives a value that the schema has no say in the numbers that the caller asked for. */
  readonly asAsked: (json: unknown, reading: Reading) => unknown;
  /** The root of any document, for hooks and errors. */
  readonly place: Place;
  /** The decimal classes that the codec would write just as a `JsonNumber` of their text, with no hook to see them. */
  readonly bareDecimals: ReadonlySet<unknown>;
  /** The codec with `readOptions` and the model as its schema, by the option `objects`. */
  readonly readers: { object?: Codec; ordered?: Codec } = {};
  private readonly settings: DialectCall;
  private readonly forms = new Map<Schema, Form | undefined>();
  private readonly writers = new Map<Form, boolean>();
  private readonly tagged = new Map<unknown, boolean>();
  private elementCache: ElementSchemas | undefined;

  constructor(given: Codec, needs: Needs) {
    this.settings = optionsOf(given);
    const { options, types } = this.settings;
    const decimals = new Set(needs.instances.flatMap((schema) => declarationOf(schema)?.decimal ?? []));
    const unregistered = [...decimals].filter((Decimal) => !types.some((type) => type.class === Decimal));
    // The default, null, would not be read back as it was.
    const { nonFinite = 'throw' } = options;
    this.codec = given.extend({ nonFinite, types: unregistered.map((Decimal) => decimalType(Decimal)) });
    this.options = options;
    const { replacer, floatFormat, exclude } = options;
    const isBare = given.dialect === 'json' && types.length === 0 && !(replacer || floatFormat || exclude);
    this.bareDecimals = isBare ? decimals : new Set();
    this.place = rootPlace(given);
    const needsSpelling = needs.instances.some((schema) => this.formOf(schema)?.needsSpelling);
    const objects = needs.hasMaps || options.objects === 'ordered' ? 'ordered' : 'object';
    this.readOptions = { ...losslessOptions(options, needsSpelling), objects };
    this.asAsked = rereader(options, this.readOptions);
  }

  /** The state for reading one document. `root` is the place at which a codec read it. */
  startReading(json: unknown, root?: Place): Reading {
    return new Reading(this.settings, this.place, json, root);
  }

  get elements(): ElementSchemas {
    this.elementCache ??= elementSchemas((sample) => this.written(sample));
    return this.elementCache;
  }

  /** Whether the codec writes some or all bigints in quotes. */
  get quotesBigints(): boolean {
    return this.elements.bigint.type !== 'integer' && Object.keys(this.elements.bigint).length > 0;
  }

  get quotesNaN(): boolean {
    return this.options.nonFinite === 'string';
  }

  /** Whether the option `exclude` leaves out this value for its class. */
  excludes(value: unknown): boolean {
    return this.options.exclude?.types?.some((Class) => value instanceof (Class as typeof Object)) === true;
  }

  /** The entries that `exclude` leaves. In a pair, the codec would not know a key for one. */
  keptEntries(map: Map<unknown, unknown>): Iterable<[unknown, unknown]> {
    const { exclude } = this.options;
    if (!exclude) return map;
    const isListed = (key: unknown): boolean | undefined =>
      typeof key === 'string' &&
      exclude.keys?.some((rule) => (typeof rule === 'string' ? rule === key : key.search(rule) >= 0));
    return [...map].filter(([key, value]) => !(isListed(key) || this.excludes(key) || this.excludes(value)));
  }

  /** The registered type of an instance's nearest class. */
  typeOf(instance: object): Type | undefined {
    for (let link = Object.getPrototypeOf(instance); link; link = Object.getPrototypeOf(link)) {
      const type = this.settings.types.find((candidate) => candidate.class?.prototype === link);
      if (type) return type;
    }
    return undefined;
  }

  /** A copy of the members that an instance's type or `toJSON` shows; `undefined` if it has neither. */
  shownMembers(instance: Members): Members | undefined {
    const type = this.typeOf(instance);
    const hook = instance[toJson as never] ?? instance.toJSON;
    const isByType = type && (!type.byFields || type.fields || typeof hook !== 'function');
    if (!isByType && typeof hook !== 'function') return undefined;
    let shown = isByType
      ? type.encode(instance, this.place)
      : (hook as (key: unknown) => unknown).call(instance, toJson in instance ? this.place : '');
    // A `toJSON` may have copied the excluded members of an instance inside.
    if (!isByType) for (const { conceal } of this.settings.types) if (conceal) shown = conceal(shown, instance);
    return isPlainObject(shown) ? { ...shown } : {};
  }

  /** `undefined` if the schema's class is unknown. */
  formOf(schema: Schema): Form | undefined {
    let form = this.forms.get(schema);
    if (!form && !this.forms.has(schema)) {
      form = this.findForm(schema, classOf(schema) as Class);
      this.forms.set(schema, form);
    }
    return form;
  }

  /** Whether the codec writes this form's values: a dialect does if it has a tag or a spelling that the form reads. */
  codecWrites(form: Form): boolean {
    // pydantic reads less than ISO 8601 allows, and its dialect knows what.
    if (!form.write || this.codec.dialect === 'pydantic') return true;
    if (this.codec.dialect === 'json') return false;
    let writes = this.writers.get(form);
    if (writes === undefined) {
      const sample = form.sample?.() as object;
      const back = this.roundTrip(sample);
      const isReadable = (): boolean => !(form.read(back, this.startReading(back)) instanceof Mismatch);
      const isOwnText = typeof back === 'string' && back !== parse(stringify(sample));
      const isOwn = isOwnText || !/^(primitive|array|object)$/.test(kindOf(back));
      writes = isOwn && (back instanceof sample.constructor || attempt(isReadable) === true);
      this.writers.set(form, writes);
    }
    return writes;
  }

  /** Whether the dialect brings back a Set or a Map by itself. */
  tags(Collection: SetConstructor | MapConstructor): boolean {
    if (this.codec.dialect === 'json') return false;
    if (!this.tagged.has(Collection)) {
      const sample = Collection === Set ? new Set([1]) : new Map([[1, 1]]);
      this.tagged.set(Collection, this.roundTrip(sample) instanceof Collection);
    }
    return this.tagged.get(Collection) === true;
  }

  describe(form: Form): JsonSchema {
    const written = form.sample && this.codecWrites(form) ? this.written(form.sample()) : undefined;
    return kindOf(written) === 'object' ? {} : form.describe(written);
  }

  /** The plain JSON that the codec writes for a value; `undefined` if it refuses. */
  written(value: unknown): unknown {
    return attempt(() => parse(this.codec.stringify(value)));
  }

  private roundTrip(value: unknown): unknown {
    return attempt(() => this.codec.parse(this.codec.stringify(value), this.readOptions));
  }

  private findForm(schema: Schema, Class: Class): Form | undefined {
    const { decimal, ndarray } = declarationOf(schema) ?? {};
    if (ndarray) return ndarrayForm(ndarray.type, ndarray.shape, () => this.elements);
    if (decimal) return decimalForm((text) => new decimal(text));
    const type = this.settings.types.find((candidate) => candidate.class === Class && candidate.decode);
    if (type?.decimal) return decimalForm((text) => type.decode?.(text, this.place));
    if (type) return registeredForm(type, (json, reading) => this.asAsked(json, reading));
    return builtInForm(Class, () => this.elements, this.options.bytes);
  }
}

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
