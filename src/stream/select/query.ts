import type { ReadPlan } from '../../codec/read/plan.js';
import { finishValue, type Origin } from '../../codec/read/read.js';
import type { OptionRule } from '../../text/errors/check-options.js';
import { type PathSegment, splitPointer } from '../../text/errors/pointer.js';

export const WILDCARD = '*';

export const POINTER: OptionRule = {
  expected: "a JSON Pointer such as '/rows/*'",
  test: (value) => typeof value === 'string' && splitPointer(value) !== undefined,
};

/** For a pointer that has passed `POINTER`. */
export function stepsOf(pointer = ''): string[] {
  return splitPointer(pointer) as string[];
}

/** A selected value with its place, as `withPath` gives it. */
export interface Selected<T = unknown> {
  /** JSON Pointer from the root of the document. */
  readonly path: string;
  /** The member's key or the element's index; `undefined` for the root. */
  readonly key: string | number | undefined;
  /** The value, as it is given without `withPath`. */
  readonly value: T;
}

/** How an input holds its documents: it is one, has one on each line, or has any number in a row. */
export type Framing = 'document' | 'lines' | 'values';

/** What to take from each document. */
export interface Query {
  readonly plan: ReadPlan;
  readonly steps: readonly string[];
  readonly withPath: boolean;
  readonly framing: Framing;
}

/** Whether anything looks at the pointer of a selected value. */
export function needsPath({ plan, withPath }: Query): boolean {
  return withPath || plan.hasLaterSteps || plan.buildObject !== undefined;
}

/** The result for the tree of a selected value, whose pointer is the origin's `base`. */
export function resultOf(
  { plan, withPath }: Query,
  tree: unknown,
  key: PathSegment | undefined,
  origin: Origin,
): unknown {
  const value = plan.hasLaterSteps ? finishValue(tree, plan, origin) : tree;
  return withPath ? { path: origin.base, key, value } : value;
}
