import { decodeInput, type Input } from '../../text/encodings/encoding.js';
import type { Position } from '../../text/errors/position.js';
import { Scanner } from '../../text/grammar/scanner.js';
import { Place } from '../place.js';
import { handOver } from './fast/hand-over.js';
import type { ReadPlan } from './plan.js';
import { Reader } from './reader.js';
import { Revival } from './revive.js';
import { validate } from './standard-schema.js';

export function readDocument(input: Input, plan: ReadPlan): unknown {
  const text = decodeInput(input, plan.options.encoding);
  const quickValue =
    plan.canHandOver && !plan.rebuildObject && !plan.options.schema
      ? plan.dialect?.read?.(text, plan.settings, new Place(plan.call))
      : undefined;
  if (quickValue !== undefined) return quickValue;
  const { tree, reader } = readTree(text, plan);
  return plan.hasLaterSteps ? finishValue(tree, plan, { reader, text }) : tree;
}

/** Parses a text, by the built-in where that is right. `base` is its pointer, if it is part of a larger document. */
export function readTree(text: string, plan: ReadPlan, base?: string): { tree: unknown; reader: Reader | undefined } {
  let tree = plan.canHandOver ? handOver(text, plan) : undefined;
  let reader: Reader | undefined;
  if (tree === undefined) {
    const scanner = new Scanner(plan.scanning, text);
    reader = new Reader(scanner, plan, base);
    tree = reader.read(scanner.next());
    scanner.next();
  }
  return { tree, reader };
}

export interface Origin {
  /** The reader that built the tree, if one did. */
  readonly reader?: Reader | undefined;
  /** The tree's text, if it is at hand: it gives a schema's issues their lines. */
  readonly text?: string | undefined;
  /** The pointer to the tree, if it is part of a larger document. */
  readonly base?: string | undefined;
  /** Where `text` starts in that document. It is asked only when there are issues. */
  readonly start?: (() => Position) | undefined;
}

/** Takes a parsed tree through the dialect, the reviver and the schema. */
export function finishValue(tree: unknown, plan: ReadPlan, { reader, text, base, start }: Origin): unknown {
  const { reviver, schema, syntax } = plan.options;
  const root = new Place(base ? { ...plan.call, base } : plan.call);
  let value = plan.dialect?.decode ? plan.dialect.decode(tree, plan.settings, root, text) : tree;
  if (reviver || plan.rebuildObject)
    value = new Revival(plan, (container) => reader?.literals?.get(container ?? reader)).run(value, root);
  return schema ? validate(value, schema, { text, syntax, base, start, root }) : value;
}
