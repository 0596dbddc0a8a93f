import {
  type Codec,
  type CodecOptions,
  decimalType,
  type HookContext,
  type Limits,
  parse,
  type ReadOptions,
  stringify,
  type Type,
} from '../index.js';
import { ByteBudget, kindOf, optionsOf } from '../kit/index.js';
import { classOf, type Schema } from './definitions.js';
import { type ElementSchemas, elementSchemas, ndarrayForm } from './forms/arrays.js';
import { builtInForm, type Class, registeredForm } from './forms/classes.js';
import { type Form, type JsonSchema, Mismatch, type Reading } from './forms/form.js';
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
  readonly limits: Readonly<Required<Limits>>;
  /** With these, the reader loses nothing that the schema needs. */
  readonly readOptions: ReadOptions;
  /** Gives a value that the schema has no say in the numbers that the caller asked for. */
  readonly asAsked: (json: unknown) => unknown;
  private readonly options: CodecOptions;
  private readonly types: readonly Type[];
  private readonly hookContext: HookContext;
  private readonly forms = new Map<Schema, Form | undefined>();
  private readonly writers = new Map<Form, boolean>();
  private readonly tagged = new Map<unknown, boolean>();
  private elementCache: ElementSchemas | undefined;

  constructor(given: Codec, needs: Needs) {
    const { options, types, limits } = optionsOf(given);
    const decimals = new Set(needs.instances.flatMap((schema) => declarationOf(schema)?.decimal ?? []));
    const unregistered = [...decimals].filter((Decimal) => !types.some((type) => type.class === Decimal));
    // The default, null, would not be read back as it was.
    const { nonFinite = 'throw' } = options;
    this.codec = given.extend({ nonFinite, types: unregistered.map((Decimal) => decimalType(Decimal)) });
    this.options = options;
    this.types = types;
    this.limits = limits;
    this.hookContext = { key: '', path: '', dialect: given.dialect, context: options.context };
    const needsSpelling = needs.instances.some((schema) => this.formOf(schema)?.needsSpelling);
    const objects = needs.hasMaps || options.objects === 'ordered' ? 'ordered' : 'object';
    this.readOptions = { ...losslessOptions(options, needsSpelling), objects };
    this.asAsked = rereader(options, this.readOptions);
  }

  /** The state for reading one document. */
  startReading(): Reading {
    const { limits, hookContext, options } = this;
    return { limits, hookContext, budget: new ByteBudget(limits.bytes), takesNullAsNaN: options.nonFinite === 'null' };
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
    if (!form.write) return true;
    if (this.codec.dialect === 'json') return false;
    let writes = this.writers.get(form);
    if (writes === undefined) {
      const sample = form.sample?.() as object;
      const back = this.roundTrip(sample);
      const isReadable = (): boolean => !(form.read(back, this.startReading()) instanceof Mismatch);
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
    const type = this.types.find((candidate) => candidate.class === Class && candidate.decode);
    if (type?.decimal) return decimalForm((text) => type.decode?.(text, this.hookContext));
    if (type) return registeredForm(type, (json) => this.asAsked(json));
    return builtInForm(Class, () => this.elements);
  }
}

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
