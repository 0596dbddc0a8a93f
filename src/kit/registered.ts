import type { DialectCall } from '../codec/dialect.js';
import type { Place } from '../codec/place.js';
import type { Type } from '../codec/types.js';
import { JsonError } from '../text/errors/error.js';
import { unknownType } from './decode-tree.js';

/** The registered type that can read what is tagged `name`, which may be a former name. */
export function findType(name: string, { types }: DialectCall): Type | undefined {
  return (
    types.find((type) => type.decode && type.name === name) ??
    types.find((type) => type.decode && type.formerNames?.includes(name))
  );
}

/** Builds the registered type `name` from its payload, or throws an error that names it. */
export function decodeAs(name: string, payload: unknown, call: DialectCall, place: Place): unknown {
  const type = findType(name, call);
  if (!type) throw unknownType(name, place);
  try {
    return type.decode?.(payload, place);
  } catch (cause) {
    throw decodingFailure(name, cause, place);
  }
}

/** Whether it is about another document: one that a decoder has parsed out of its payload. */
function isFromElsewhere(error: JsonError, place: Place): boolean {
  const isOutside = error.path !== '' && !`${error.path}/`.startsWith(`${place.path}/`);
  return (error.line !== undefined || isOutside) && error instanceof SyntaxError;
}

/** What a decoder threw, as an error with the type's name and the path. One that has a path in the value is kept. */
export function decodingFailure(name: string, cause: unknown, place: Place): JsonError {
  const isOurs = cause instanceof JsonError && !isFromElsewhere(cause, place);
  if (isOurs && (cause.path || !/^(syntax|malformed)$/.test(cause.code))) return cause;
  const reason = cause instanceof JsonError ? cause.problem : cause instanceof Error ? cause.message : String(cause);
  const remedy = 'Check the program that wrote it.';
  return new JsonError('malformed', `Cannot decode ${name} (${reason.slice(0, 200)})`, {
    remedy,
    path: place.path,
    cause,
  });
}
