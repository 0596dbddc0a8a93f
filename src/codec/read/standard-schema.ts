import { hookFailure, type Issue, JsonError } from '../../text/errors/error.js';
import { describePointer, toPointer } from '../../text/errors/pointer.js';
import type { Position } from '../../text/errors/position.js';
import type { Syntax } from '../../text/grammar/lexer.js';
import { locate } from '../../text/grammar/locate.js';
import { JsonNumber } from '../../text/numbers/json-number.js';
import type { Place } from '../place.js';

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What the options of a union found: `issues` in Valibot, `errors` in zod and ArkType. */
interface UnionIssue extends SchemaIssue {
  readonly issues?: readonly SchemaIssue[];
  readonly errors?: readonly (SchemaIssue | readonly SchemaIssue[])[];
  readonly code?: string;
}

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

type Holder = Record<string, unknown>;

/** A schema that stops at its first issue is asked once for each real, which must not become quadratic. */
const MOST_ROUNDS = 64;
/** Many issues under one long key would each repeat it. */
const MOST_PATH_CHARACTERS = 1e7;

/** The schema's output. Where the schema refuses a real that is a `JsonNumber`, it is asked again with a double. */
export function validate(value: unknown, schema: Validator, source?: Source): unknown {
  const top = { '': value };
  for (let round = 0; ; round++) {
    const result = ask(schema, top[''], source);
    if (!result.issues) return result.value;
    // A model has seen the digits, and has its reasons.
    if (round < MOST_ROUNDS && schema['~standard'].vendor !== 'jsonwright' && roundReals(result.issues, top, ''))
      continue;
    const issues: Issue[] = [];
    let length = 0;
    for (const issue of result.issues) {
      const path = toPointer(stepsOf(issue));
      issues.push({ path, message: issue.message });
      length += path.length;
      if (length > MOST_PATH_CHARACTERS) break;
    }
    throw validationError(issues, source);
  }
}

function ask(schema: Validator, value: unknown, source?: Source): SchemaResult<unknown> {
  try {
    const result = schema['~standard'].validate(value, source);
    if (!('then' in result)) return result;
    result.catch(() => {});
    // Zod also answers with a promise when a transform throws. This lets that throw out.
    schema.safeParse?.(value);
  } catch (cause) {
    if (!/synchronous/.test(cause as string)) throw hookFailure(cause, { path: source?.base });
  }
  throw new JsonError('option', 'The schema is asynchronous', { remedy: 'Parse without it, then await it.' });
}

function stepsOf({ path = [] }: SchemaIssue): string[] {
  return Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
}

/** Puts the nearest double for each real that an issue points at, below `top[topKey]`. Says if there was one. */
function roundReals(issues: readonly UnionIssue[], top: Holder, topKey: string): boolean {
  let hasRounded = false;
  for (const issue of issues) {
    let holder = top;
    let key = topKey;
    for (const step of stepsOf(issue)) {
      holder = holder?.[key] as Holder;
      key = step;
    }
    const value = holder?.[key];
    if (value instanceof JsonNumber && hasDouble(value) && Reflect.set(holder, key, +value)) hasRounded = true;
    // Inside a union of ArkType, paths still start from the top.
    if (issue.code === 'union') [holder, key] = [top, topKey];
    if (roundReals([issue.errors ?? issue.issues ?? []].flat(2), holder, key)) hasRounded = true;
  }
  return hasRounded;
}

/** False for an integer that a double might change, and for a number that would become infinite or zero. */
function hasDouble(number: JsonNumber): boolean {
  if (+number === 0) return !/^[-0.]*[1-9]/.test(number.text);
  return Math.abs(+number) < (/^-?\d+(\.0+)?$/.test(number.text) ? 2 ** 53 : Infinity);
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
