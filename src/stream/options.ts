import { type Codec, settingsOf } from '../codec/codec.js';
import { type CodecOptions, READ_RULES, type ReadOptions, WRITE_RULES } from '../codec/options.js';
import type { ReadPlan } from '../codec/read/plan.js';
import type { StandardSchema } from '../codec/read/standard-schema.js';
import type { WritePlan } from '../codec/write/plan.js';
import { ANYTHING, checkOptions, definedOnly, type OptionRules } from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';

export interface Abortable {
  /** Ends the work with the signal's reason, and releases the source. */
  signal?: AbortSignal | undefined;
}

/** `Own` is inferred from `extend` alone: the overloads of `parse` would mislead the compiler. */
type CodecWith<Own> = Codec<NoInfer<Own>> & { extend(options: CodecOptions & Own): unknown };

export interface CodecChoice<Own = unknown> {
  /** A dialect or a result of `createCodec`. The other options go over its own. */
  codec?: CodecWith<Own> | undefined;
}

/** What is used here of a model from `jsonwright/zod`. */
interface Model<Output> {
  readonly readOptions: ReadOptions & CodecChoice & { readonly schema: StandardSchema<Output> };
}

export interface TypedReadOptions<Output = unknown, Own = unknown> extends ReadOptions {
  /** A dialect, a result of `createCodec`, or a model. The other options go over its own. */
  codec?: CodecWith<Own> | Model<Output> | undefined;
  /** Any Standard Schema. It is applied to each value that is given. */
  schema?: StandardSchema<Output>;
}

/** Lets the compiler infer what a codec is known to return, apart from the output of a schema. */
export interface CodecResult<Own, Result> {
  codec?: Codec<NoInfer<Own>, Result> | object | undefined;
}

export const SIGNAL_RULES: OptionRules = {
  signal: { expected: 'an AbortSignal', test: (value) => 'aborted' in Object(value) },
};

/** `own` has the rules for the options that the function `owner` adds to those of `parse`. */
export function planReading(options: TypedReadOptions, own: OptionRules, owner: string): ReadPlan {
  const readOptions = (options?.codec as Partial<Model<unknown>> | undefined)?.readOptions;
  if (readOptions && options.schema) {
    throw new JsonError('option', 'A model is a schema already', { remedy: "Leave out the option 'schema'." });
  }
  const all = readOptions ? { ...readOptions, ...definedOnly(options), codec: readOptions.codec } : options;
  return plan(all as CodecChoice, own, owner, READ_RULES, (given) =>
    settingsOf(all?.codec as Codec).reading.plan(given),
  );
}

export function planWriting(options: CodecChoice, own: OptionRules, owner: string): WritePlan {
  return plan(options, own, owner, WRITE_RULES, (given) => settingsOf(options?.codec).writing.plan(given));
}

function plan<Plan>(
  options: CodecChoice,
  own: OptionRules,
  owner: string,
  codecRules: OptionRules,
  makePlan: (given?: object) => Plan,
): Plan {
  const isObject = typeof options === 'object' && options !== null && !Array.isArray(options);
  const entries = isObject ? Object.entries(definedOnly(options)).filter(([name]) => name !== 'codec') : [];
  const forCodec = entries.filter(([name]) => !Object.hasOwn(own, name));
  checkOptions(
    isObject ? Object.fromEntries(entries.filter(([name]) => Object.hasOwn(own, name))) : options,
    own,
    owner,
  );
  try {
    return makePlan(forCodec.length ? Object.fromEntries(forCodec) : undefined);
  } catch (error) {
    // For a message that names this function and all its options. Joining the rules is too slow for every call.
    const dialectRules = settingsOf(options.codec).dialect?.options;
    checkOptions(options, { ...own, codec: ANYTHING, ...codecRules, ...dialectRules }, owner);
    throw error;
  }
}
