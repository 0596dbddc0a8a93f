import { handOver } from '../../codec/read/fast/hand-over.js';
import type { Position } from '../../text/errors/position.js';
import { Scanner } from '../../text/grammar/scanner.js';
import { DocumentStage } from '../read/document-stage.js';
import { type BadLineHook, LineStage, scanLine } from '../read/line-stage.js';
import type { Stage } from '../read/stage.js';
import { type Query, resultOf } from './query.js';
import { Selector } from './selector.js';

/** The general way to answer a query. `convert` makes the results of the values that are read. */
export function selectingStage<T>(
  query: Query,
  onError: BadLineHook | undefined,
  convert: (values: Iterable<unknown>) => Iterable<T>,
): Stage<T> {
  const { plan, framing } = query;
  if (framing === 'lines') {
    return new LineStage((line, start) => convert(readLine(query, line, start)), plan.options.syntax, onError);
  }
  const scanner = new Scanner({ ...plan.scanning, sequence: framing === 'values' });
  const selector = new Selector(scanner, query);
  return new DocumentStage(scanner, { read: () => convert(selector.read()), catchUp: () => selector.catchUp() });
}

/** All at once, so that a bad line gives no value. */
function readLine(query: Query, line: string, start: Position): unknown[] {
  const { plan, steps } = query;
  const tree = plan.canHandOver && steps.length === 0 ? handOver(line, plan) : undefined;
  if (tree !== undefined) return [resultOf(query, tree, undefined, { base: '', text: line, start: () => start })];
  return [...new Selector(scanLine(plan.scanning, line, start), query).read()];
}
