import { hookFailure, type Issue, JsonError } from '../../text/errors/error.js';
import { describePointer, toPointer } from '../../text/errors/pointer.js';
import type { Position } from '../../text/errors/position.js';
import type { Syntax } from '../../text/grammar/lexer.js';
import { locate } from '../../text/grammar/locate.js';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** The part of Standard Schema (standardschema.dev) that is used here. Zod, Valibot and ArkType have it. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

/** The text that a value was read from. */
export interface Source {
  readonly text?: string | undefined;
  readonly syntax?: Syntax | undefined;
  /** If the value is part of a larger document: the pointer to it, and a way to find where its text starts. */
  readonly base?: string | undefined;
  readonly start?: (() => Position) | undefined;
}

export function validate(value: unknown, schema: StandardSchema, source?: Source): unknown {
  let result: ReturnType<StandardSchema['~standard']['validate']>;
  try {
    result = schema['~standard'].validate(value);
  } catch (cause) {
    throw hookFailure(cause, { path: source?.base });
  }
  if ('then' in result) {
    result.catch(() => {});
    throw new JsonError('option', 'The schema is asynchronous', { remedy: 'Parse without it, then await it.' });
  }
  if (!result.issues) return result.value;
  const issues = Array.from(result.issues, ({ path = [], message }) => ({
    path: toPointer(Array.from(path, (step) => String(typeof step === 'object' ? step.key : step))),
    message,
  }));
  throw validationError(issues, source);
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
  const remedy = others.length ? `Also ${others.join('; ')}. All ${issues.length} are in error.issues.` : undefined;
  const problem = issues[0]?.message.replace(/\.$/, '') ?? 'Invalid value';
  return new JsonError('validation', problem, { remedy, issues, path: issues[0]?.path, ...positions[0] });
}
