// Fast path: the engine writes many elements of an array at once. That is right for those that the prover passes,
// and for the floats that a dialect says it spells as the engine does.

import { builtIn } from '../../../text/engine.js';
import type { Frame } from '../frame.js';
import type { WritePlan } from '../plan.js';
import { type Prover, writeWithBuiltIn } from './hand-over.js';

/** Fewer plain elements than this are not worth a call of the built-in. */
const SHORTEST_RUN = 16;
const LONGEST_FLOAT_RUN = 2048;

export function mayHaveRuns({ container, floatWidth }: Frame, plan: WritePlan, prover: Prover | undefined): boolean {
  if ((container as unknown[]).length < SHORTEST_RUN) return false;
  if (!floatWidth) return prover !== undefined;
  return (
    floatWidth === 64 && !plan.floatFormat && Boolean(prover || (plan.hasPlainScalars && plan.dialect?.isPlainFloat))
  );
}

/** The built-in's text for the frame's next elements, which it then counts as written; `''` if they are not plain. */
export function takeRun(frame: Frame, plan: WritePlan, prover: Prover | undefined): string {
  const { index, count, spacing, depth } = frame;
  const array = frame.container as ArrayLike<unknown>;
  const run = prover?.plainRun(array, index, depth, frame.floatWidth !== 0) ?? plainFloats(array, index, plan);
  frame.nextRun = index + Math.max(run.length, SHORTEST_RUN);
  if (run.length === 0) return '';
  frame.index += run.length;
  frame.count += run.length;
  if (prover)
    return (count ? ',' : '') + writeWithBuiltIn(run, plan, depth - 1).slice(1, -1 - spacing.afterLast.length);
  const text = builtIn.stringify(run).slice(1, -1).replaceAll(',', spacing.beforeNext);
  return (count ? spacing.beforeNext : spacing.beforeFirst) + text;
}

/** For a dialect that spells numbers itself, and most floats as the built-in does. */
function plainFloats(array: ArrayLike<unknown>, from: number, { dialect }: WritePlan): unknown[] {
  const end = Math.min(array.length, from + LONGEST_FLOAT_RUN);
  const run: unknown[] = [];
  for (let index = from; index < end && dialect?.isPlainFloat?.(array[index] as number); index++)
    run.push(array[index]);
  return run;
}
