import { writingFailure } from './output.js';
import type { WritePlan } from './plan.js';
import { ANY_SIZE, isHookless, Prover, writeWithBuiltIn } from './prover.js';
import { SmallTrees } from './small-trees.js';
import { Writer } from './writer.js';

const CHUNK_LENGTH = 1 << 14;

/** Gives `undefined`, as the built-in does, where the root itself is left out. */
export function writeDocument(value: unknown, plan: WritePlan): string {
  let prover: Prover | undefined;
  // Small plain messages are the commonest call of all, so they get by without a writer.
  if (plan.hasPlainScalars && !plan.dialect && typeof value === 'object' && value !== null) {
    if (plan.canHandOver && !plan.options.sortKeys) prover = new Prover(plan, ANY_SIZE);
    try {
      if (prover?.proves(value, 0)) return writeWithBuiltIn(value, plan, 0);
      const text = plan.hasBareTrees && isHookless(value) && new SmallTrees(plan).attempt(value, 0);
      if (text) return text;
    } catch (cause) {
      throw writingFailure(cause);
    }
  }
  const writer = new Writer(value, plan, 'whole', prover);
  let text = writer.read(CHUNK_LENGTH);
  while (!writer.done) {
    const chunk = writer.read(CHUNK_LENGTH);
    try {
      text += chunk;
    } catch (cause) {
      writer.close();
      throw writingFailure(cause);
    }
  }
  return text || (undefined as unknown as string);
}
