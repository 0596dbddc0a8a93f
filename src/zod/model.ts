import * as core from 'zod/v4/core';
import {
  type Codec,
  type CodecOptions,
  createCodec,
  JsonError,
  parse,
  type ReadOptions,
  type StandardSchema,
  type WriteOptions,
} from '../index.js';
import {
  decodeInput,
  definedOnly,
  hookFailure,
  type Input,
  optionsOf,
  type Place,
  toPointer,
  validationError,
} from '../kit/index.js';
import { Binding } from './binding.js';
import type { Schema } from './definitions.js';
import type { JsonSchema } from './forms/form.js';
import { flattenIssues, type PathIssue } from './issues.js';
import { Describer } from './json-schema/describer.js';
import { Compiler } from './wire/compiler.js';
import { withCall } from './wire/node.js';

interface WithCodec {
  /** The dialect or codec to read and write with, such as `pydantic`. Plain JSON by default. */
  // biome-ignore lint/suspicious/noExplicitAny: a dialect may have any options of its own
  codec?: Codec<any>;
}

/** The options for writing that also tell a model what to read. */
type WireOptions = Pick<WriteOptions, 'bytes' | 'bigint' | 'nonFinite'>;

/** A codec, and any read or write options to extend it with. */
export type ModelOptions = Omit<CodecOptions, 'schema'> & WithCodec;

type Outcome<T> = { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly PathIssue[] };

/** A Standard Schema whose input is parsed JSON. */
interface Validator<Output> extends StandardSchema<Output> {
  /** Makes it a Standard Schema, for `{ schema }` and for other libraries. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (json: unknown) => Outcome<Output>;
    readonly types?: { readonly input: unknown; readonly output: Output };
  };
}

/** A schema bound to JSON. Its methods need no `this`. */
export interface Model<Output> extends Validator<Output> {
  /**
   * Reads text or bytes, gives each value the type that the schema asks for, and validates.
   *
   * @throws A `JsonError`; with the code `validation`, its `issues` say where the data does not fit.
   */
  parse(input: Input, options?: Omit<ReadOptions, 'schema'> & WireOptions & WithCodec): Output;
  /**
   * Validates a value, and writes the JSON that `parse` reads back.
   *
   * @throws A `JsonError`; with the code `validation`, its `issues` say where the value does not fit.
   */
  stringify(value: Output, options?: WriteOptions & WithCodec): string;
  /** The JSON Schema (draft 2020-12) of what `stringify` writes with these options. */
  jsonSchema(options?: WriteOptions & WithCodec): JsonSchema;
  /**
   * For reading records with this model, with nothing lost on the way.
   *
   * @example parseLines(source, order.readOptions)
   */
  readonly readOptions: ReadOptions & { readonly codec: Codec; readonly schema: StandardSchema<Output> };
}

/** A key that an object would move to the front. Without one, a Map needs no help to keep its order. */
const INDEX_KEY = /"[\d\\][\du\\]{0,59}"\s*:/;

/**
 * Decoding, encoding, validation and a JSON Schema from one zod schema.
 *
 * @example model(z.object({ id: z.bigint(), at: z.date() })).parse('{"id":7,"at":"2030-05-06T07:08:09Z"}')
 */
export function model<S extends core.$ZodType>(schema: S, options: ModelOptions = {}): Model<core.output<S>> {
  type Output = core.output<S>;
  if (!(schema as Partial<Schema> | undefined)?._zod) {
    const remedy = 'For any other Standard Schema, use parse(text, { schema }).';
    throw new JsonError('option', 'model takes a schema of zod 4', { remedy });
  }
  const { codec: ownCodec = createCodec(), ...shared } = definedOnly(options);
  const base = extended(ownCodec, shared);
  const compilers = {
    forward: new Compiler('reading'),
    backward: new Compiler('writing'),
    guarded: new Compiler('guarded'),
  };
  const bindings = new WeakMap<Codec, Binding>();

  /** Nothing is compiled before the first call, when the schemas that a lazy one names exist. */
  function bind(given: ModelOptions = {}): Binding {
    const { codec, ...own } = definedOnly(given);
    const hasOwn = Object.keys(own).length > 0;
    let binding = hasOwn ? undefined : bindings.get(codec ?? base);
    if (!binding) {
      withJsonErrors(() => compilers.forward.wire(schema));
      binding = new Binding(extended(codec ? extended(codec, shared) : base, own), compilers.forward.needs);
      if (!hasOwn) bindings.set(codec ?? base, binding);
    }
    return binding;
  }

  function convert(
    part: Schema,
    value: unknown,
    binding: Binding,
    direction: 'forward' | 'backward',
    root?: Place,
  ): Outcome<Output> {
    return withJsonErrors(() => {
      const context = { direction } as core.ParseContext<core.$ZodIssue>;
      const reading = binding.startReading(value, root);
      const needsGuards = reading.mayShare || (direction === 'backward' && binding.options.exclude);
      const wire = compilers[needsGuards ? 'guarded' : direction].wire(part);
      const result = withCall(binding, reading, () => core.safeParse(wire, value, context));
      return result.success ? { value: result.data as Output } : { issues: flattenIssues(result.error.issues) };
    });
  }

  const validator = (binding: () => Binding): Validator<Output> => ({
    '~standard': {
      version: 1,
      vendor: 'jsonwright',
      // Our own readers say where they read the value.
      validate: (json, source?: { readonly root?: Place }) => convert(schema, json, binding(), 'forward', source?.root),
    },
  });

  /** A codec works its options out once, which is most of the time of a small message. */
  function reader(binding: Binding, objects: 'object' | 'ordered'): Codec {
    const { codec, readOptions, readers } = binding;
    readers[objects] ??= codec.extend({ ...readOptions, objects, schema: validator(() => binding) });
    return readers[objects];
  }

  function write(part: Schema, value: unknown, binding: Binding): string {
    const result = convert(part, value, binding, 'backward', binding.place);
    if (result.issues)
      throw validationError(result.issues.map(({ path, message }) => ({ path: toPointer(path), message })));
    const text: string | undefined = binding.codec.stringify(result.value);
    if (text === undefined) throw validationError([{ path: '', message: 'JSON has no form for undefined' }]);
    return text;
  }

  return Object.freeze({
    ...validator(bind),
    parse(input: Input, given?: ModelOptions): Output {
      const binding = bind(given);
      const { encoding, objects, syntax } = binding.options;
      const text = decodeInput(input, encoding);
      const isOrderAtRisk =
        binding.readOptions.objects === 'ordered' && (/^json[c5]/.test(syntax ?? '') || INDEX_KEY.test(text));
      return reader(binding, isOrderAtRisk || objects === 'ordered' ? 'ordered' : 'object').parse(text) as Output;
    },
    stringify: (value: Output, given?: ModelOptions): string => write(schema, value, bind(given)),
    jsonSchema(given?: ModelOptions): JsonSchema {
      const binding = bind(given);
      const encodeDefault = (part: Schema, value: unknown): unknown => {
        try {
          return parse(write(part, value, binding), { numbers: 'strict' });
        } catch {
          // A default that plain JSON cannot hold goes unmentioned.
          return undefined;
        }
      };
      return withJsonErrors(() => new Describer(binding, encodeDefault).document(schema));
    },
    get readOptions() {
      const binding = bind();
      return { ...binding.readOptions, codec: binding.codec, schema: validator(() => binding) };
    },
  });
}

function extended(codec: Codec, options: CodecOptions): Codec {
  // This refuses what is no codec.
  optionsOf(codec);
  return Object.keys(options).length ? codec.extend(options) : codec;
}

/** Whatever zod or a function in the schema throws, as a `JsonError`. */
function withJsonErrors<T>(run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof core.$ZodAsyncError)
      throw new JsonError('option', 'The schema is asynchronous', { remedy: 'Run such checks on the result.', cause });
    // Zod recurses, and passes lists of issues as arguments.
    if (!/call stack|stack overflow|too much recursion/i.test(String((cause as Error | undefined)?.message)))
      throw hookFailure(cause, {});
    throw new JsonError('limit', 'The value nests too deeply, or has too many issues, for zod', { cause });
  }
}
