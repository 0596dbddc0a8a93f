// Fast path: the engine writes many elements of an array at once. That is right for those that can be handed over,
// and for the floats that a dialect says it spells as the engine does.

import { builtIn } from '../../../text/engine.js';
import type { Frame } from '../frame.js';
import type { WritePlan } from '../plan.js';
import type { HandOver } from './hand-over.js';

/** Fewer plain elements than this are not worth a call of the built-in. */
const SHORTEST_RUN = 16;
const LONGEST_FLOAT_RUN = 2048;

export function mayHaveRuns(
  { container, floatWidth }: Frame,
  plan: WritePlan,
  handOver: HandOver | undefined,
): boolean {
  if ((container as unknown[]).length < SHORTEST_RUN) return false;
  if (!floatWidth) return handOver !== undefined;
  return (
    floatWidth === 64 && !plan.floatFormat && Boolean(handOver || (plan.hasPlainScalars && plan.dialect?.isPlainFloat))
  );
}

/** The built-in's text for the frame's next elements, which it then counts as written; `''` if they are not plain. */
export function takeRun(frame: Frame, plan: WritePlan, handOver: HandOver | undefined): string {
  const { index, count, spacing, depth } = frame;
  const array = frame.container as ArrayLike<unknown>;
  const run = handOver?.run(array, index, depth, frame.floatWidth !== 0) ?? plainFloats(array, index, plan);
  frame.nextRun = index + Math.max(run.length, SHORTEST_RUN);
  const text = run.length > 0 && (handOver ? handOver.write(run, depth - 1) : builtIn.stringify(run));
  if (!text) return '';
  frame.index += run.length;
  frame.count += run.length;
  if (handOver) return (count ? ',' : '') + text.slice(1, -1 - spacing.afterLast.length);
  return (count ? spacing.beforeNext : spacing.beforeFirst) + text.slice(1, -1).replaceAll(',', spacing.beforeNext);
}

/** For a dialect that spells numbers itself, and most floats as the built-in does. */
function plainFloats(array: ArrayLike<unknown>, from: number, { dialect }: WritePlan): unknown[] {
  const end = Math.min(array.length, from + LONGEST_FLOAT_RUN);
  const run: unknown[] = [];
  for (let index = from; index < end && dialect?.isPlainFloat?.(array[index] as number); index++)
    run.push(array[index]);
  return run;
}
