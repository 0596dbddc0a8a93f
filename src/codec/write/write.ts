import { writingFailure } from '../../text/errors/error.js';
import { Shortcuts } from './fast/shortcuts.js';
import type { WritePlan } from './plan.js';
import { Writer } from './writer.js';

const CHUNK_LENGTH = 1 << 14;

/** Gives `undefined`, as the built-in does, where the root itself is left out. */
export function writeDocument(value: unknown, plan: WritePlan): string {
  const shortcuts = new Shortcuts(plan, true);
  try {
    const text = shortcuts.documentText(value);
    if (text) return text;
  } catch (cause) {
    throw writingFailure(cause);
  }
  const writer = new Writer(value, plan, 'whole', shortcuts);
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
