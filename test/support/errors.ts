import { JsonError } from 'jsonwright';
import { expect } from 'vitest';

/** The `JsonError` that `run` throws. Fails if it throws none, or something else. */
export function errorOf(run: () => unknown): JsonError {
  try {
    run();
  } catch (error) {
    if (error instanceof JsonError) return error;
    throw error;
  }
  return expect.unreachable('Expected a JsonError');
}

export async function rejectionOf(promise: Promise<unknown>): Promise<JsonError> {
  const error = await promise.then(
    () => expect.unreachable('Expected a JsonError'),
    (reason) => reason,
  );
  if (error instanceof JsonError) return error;
  throw error;
}
