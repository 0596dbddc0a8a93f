import type { Syntax } from '../grammar/lexer.js';
import type { Task } from './machine.js';
import { SELECTS, WRITES } from './protocol.js';

/** The options of `format` that bear on its result. */
export interface Layout {
  readonly syntax?: Syntax | undefined;
  readonly indent?: number | string | null | undefined;
  readonly sortKeys?: boolean | undefined;
}

export function indentOf({ indent }: Layout): string {
  return typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? '');
}

/**
 * The task of laying out documents as the formatter does, where `framing` is a flag of tasks. There is none for
 * sorting, nor for a syntax with comments, whose blank lines are kept.
 */
export function layoutTask(options: Layout, framing = 0): Task | undefined {
  if (options.sortKeys || options.syntax === 'jsonc' || options.syntax === 'json5') return undefined;
  return { flags: framing | SELECTS | WRITES, indent: indentOf(options), after: framing ? '\n' : '' };
}
