import { hookFailure, type Issue, JsonError } from '../../text/errors/error.js';
import { describePointer, toPointer } from '../../text/errors/pointer.js';
import type { Position } from '../../text/errors/position.js';
import type { Syntax } from '../../text/grammar/lexer.js';
import { locate } from '../../text/grammar/locate.js';
import type { Place } from '../place.js';
import { mayHoldJsonNumber, roundByDefinition, roundByIssues, type SchemaIssue, stepsOf } from './schema-doubles.js';

type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of Standard Schema (standardschema.dev) that is used here. Zod, Valibot and ArkType have it. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

/** A schema with what some libraries add. A model takes the source, to share the document's budget. */
interface Validator {
  readonly '~standard': {
    readonly vendor?: string;
    validate(value: unknown, source?: Source): SchemaResult<unknown> | Promise<unknown>;
  };
  safeParse?(value: unknown): unknown;
}

/** The document that a value was read from. */
export interface Source {
  readonly text?: string | undefined;
  readonly syntax?: Syntax | undefined;
  /** If the value is part of a larger document: the pointer to it, and a way to find where its text starts. */
  readonly base?: string | undefined;
  readonly start?: (() => Position) | undefined;
  readonly root?: Place | undefined;
}

/** Throws if a validator would do more work on this value than the document's size and limits allow. */
type Guard = (value: unknown, validate: (value: unknown) => unknown, source: Source) => void;

/** By the name of a dialect. They are kept apart, since a page that reads plain JSON should not load one. */
export const guards: Map<string | undefined, Guard> = /* @__PURE__ */ new Map();

/** A schema that stops at its first issue is asked once for each real, which must not become quadratic. */
const MOST_ROUNDS = 64;
/** Many issues under one long key would each repeat it. */
const MOST_PATH_CHARACTERS = 1e7;

/** The schema's output. Where the schema refuses a real that is a `JsonNumber`, it is asked again with a double. */
export function validate(value: unknown, schema: Validator, source: Source): unknown {
  const { vendor } = schema['~standard'];
  // A model chooses its numbers and counts its work by itself.
  const isModel = vendor === 'jsonwright';
  const top = { '': value };
  if ((vendor === 'zod' || vendor === 'valibot') && mayHoldJsonNumber(value, source.text?.length ?? 1e4))
    roundByDefinition(top, schema);
  for (let round = 0; ; round++) {
    if (!isModel) guards.get(source.root?.dialect)?.(top[''], (probe) => ask(schema, probe, source), source);
    const result = ask(schema, top[''], source);
    if (!result.issues) return result.value;
    if (isModel || !roundByIssues(result.issues, top, '')) throw validationError(withPointers(result.issues), source);
    if (round > MOST_ROUNDS)
      throw validationError(
        [{ path: '', message: "Too many long reals for this schema; set numbers: 'bigint'" }],
        source,
      );
  }
}

function withPointers(found: readonly SchemaIssue[]): Issue[] {
  const issues: Issue[] = [];
  let length = 0;
  for (const issue of found) {
    const path = toPointer(stepsOf(issue));
    issues.push({ path, message: issue.message });
    length += path.length;
    if (length > MOST_PATH_CHARACTERS) break;
  }
  return issues;
}

function ask(schema: Validator, value: unknown, source: Source): SchemaResult<unknown> {
  try {
    const result = schema['~standard'].validate(value, source);
    if (!('then' in result)) return result;
    result.catch(() => {});
    // Zod also answers with a promise when a transform throws. This lets that throw out.
    schema.safeParse?.(value);
  } catch (cause) {
    if (!/synchronous/.test(cause as string)) throw hookFailure(cause, { path: source.base });
  }
  throw new JsonError('option', 'The schema is asynchronous', { remedy: 'Parse without it, then await it.' });
}

/** One error for all the issues. With a `source`, each gets its line and column. */
export function validationError(found: readonly Issue[], source?: Source): JsonError {
  const paths = found.map((issue) => issue.path);
  const positions = source?.text === undefined ? [] : locate(source.text, paths, source.syntax, source.start?.());
  const issues = found.map((relative, index) => {
    const issue = { ...relative, path: (source?.base ?? '') + relative.path };
    const position = positions[index];
    return position ? { ...issue, line: position.line, column: position.column } : issue;
  });
  const others = issues.slice(1, 6).map((issue) => `${describePointer(issue.path)}: ${issue.message}`);
  const remedy = others.length ? `Also ${others.join('; ')}. error.issues has ${issues.length}.` : undefined;
  const problem = issues[0]?.message.replace(/\.$/, '') ?? 'Invalid value';
  return new JsonError('validation', problem, { remedy, issues, path: issues[0]?.path, ...positions[0] });
}
