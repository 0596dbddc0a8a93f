import { describePointer, printable } from './pointer.js';

const READING_CODES = [
  'syntax',
  'truncated',
  'encoding',
  'duplicate-key',
  'inexact-number',
  'unknown-type',
  'malformed',
] as const;

export type JsonErrorCode =
  | (typeof READING_CODES)[number]
  | 'circular'
  | 'unsupported'
  | 'non-finite'
  | 'invalid-key'
  | 'limit'
  | 'hook'
  | 'option'
  | 'validation';

/** One finding about a document. `path` is a JSON Pointer. */
export interface Issue {
  readonly path: string;
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface JsonErrorDetails {
  /** What to do about the problem, as a sentence. */
  readonly remedy?: string | undefined;
  readonly path?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly offset?: number | undefined;
  readonly issues?: readonly Issue[] | undefined;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('jsonwright.JsonError');

/**
 * Every failure of this library. Faults in a document also pass `instanceof SyntaxError`,
 * and the rest `instanceof TypeError`, as the built-in's errors do.
 */
export class JsonError extends Error {
  declare readonly code: JsonErrorCode;
  /** The message without its place and remedy. */
  declare readonly problem: string;
  declare readonly remedy: string | undefined;
  /** JSON Pointer to the value at fault; `''` is the root. */
  declare readonly path: string;
  declare readonly line: number | undefined;
  declare readonly column: number | undefined;
  declare readonly offset: number | undefined;
  /** All that a schema found, when `code` is `'validation'`. */
  declare readonly issues: readonly Issue[] | undefined;

  constructor(code: JsonErrorCode, problem: string, details: JsonErrorDetails = {}) {
    const { path, line, column, offset, issues, cause } = details;
    // Any part can hold text from a document or a hook.
    const remedy = details.remedy && printable(details.remedy, 600);
    const shown = printable(String(problem), 300);
    const where = printable(describePointer(path ?? ''), 200);
    let place = path === undefined ? '' : ` at ${where}`;
    if (line) place = ` at line ${line}, column ${column}${path ? ` (${where})` : ''}`;
    super(`${shown}${place}.${remedy ? ` ${remedy}` : ''}`, cause === undefined ? undefined : { cause });
    const inDocument = line || (READING_CODES as readonly string[]).includes(code);
    if (new.target === JsonError) Object.setPrototypeOf(this, inDocument ? syntaxPrototype : typePrototype);
    Object.assign(this, { code, path: path ?? '' }, line && { line, column, offset }, issues && { issues });
    // Configurable, since Express's body parser deletes every own property of a SyntaxError.
    Object.defineProperties(this, {
      problem: { value: shown, configurable: true },
      remedy: { value: remedy, configurable: true },
    });
  }

  // A brand, since one class cannot extend both SyntaxError and TypeError.
  static override [Symbol.hasInstance](value: unknown): value is JsonError {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must not claim every JsonError
    if (this !== JsonError) return super[Symbol.hasInstance](value);
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

const inherited = {
  name: { value: 'JsonError', writable: true, configurable: true },
  constructor: { value: JsonError, writable: true, configurable: true },
  [BRAND]: { value: true },
};
Object.defineProperties(JsonError.prototype, inherited);
const syntaxPrototype: object = Object.create(SyntaxError.prototype, inherited);
const typePrototype: object = Object.create(TypeError.prototype, inherited);

/** The same error at another place, for a value that was read or written as part of a larger one. */
export function relocate(error: JsonError, place: JsonErrorDetails): JsonError {
  return new JsonError(error.code, error.problem, { ...error, remedy: error.remedy, cause: error.cause, ...place });
}

/** What a user's function threw, as a `JsonError` that says where. */
export function hookFailure(cause: unknown, place: JsonErrorDetails): JsonError {
  if (cause instanceof JsonError) return cause.path ? cause : relocate(cause, place);
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  return new JsonError('hook', `A hook or getter threw "${reason}"`, { ...place, cause });
}

export function tooLong(cause: unknown, path?: string): JsonError {
  const remedy = 'Use jsonwright/stream or jsonwright/node.';
  return new JsonError('limit', 'The text is longer than a string can be', { remedy, cause, path });
}

/** What was thrown while text was being written, as a `JsonError`. */
export function writingFailure(cause: unknown, path?: string): JsonError {
  const isTooLong = cause instanceof RangeError && /string length/i.test(cause.message);
  return isTooLong ? tooLong(cause, path) : hookFailure(cause, { path });
}
