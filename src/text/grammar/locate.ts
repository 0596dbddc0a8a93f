import { splitPointer } from '../errors/pointer.js';
import { advance, type Position, TEXT_START } from '../errors/position.js';
import type { Syntax } from './lexer.js';
import { Scanner } from './scanner.js';
import * as Token from './token.js';

interface Target {
  readonly children: Map<string, Target>;
  offset: number;
}

/**
 * Where each pointer's value starts in a valid document, found in one pass. A pointer to something missing
 * gets the position of its nearest ancestor; a repeated key gets its last value.
 */
export function locate(text: string, pointers: readonly string[], syntax?: Syntax, start = TEXT_START): Position[] {
  const root: Target = { children: new Map(), offset: 0 };
  const chains = pointers.map((pointer) => {
    let target = root;
    return (splitPointer(pointer) ?? []).map((key) => {
      const child = target.children.get(key) ?? { children: new Map(), offset: -1 };
      target.children.set(key, child);
      target = child;
      return child;
    });
  });

  const scanner = new Scanner({ syntax }, text);
  const open: (Target | undefined)[] = [];
  for (let token = scanner.next(); token !== Token.END; token = scanner.next()) {
    if (token >= Token.END_OBJECT && token <= Token.KEY) continue;
    const level = token < Token.END_OBJECT ? scanner.depth - 1 : scanner.depth;
    const target = level ? open[level - 1]?.children.get(String(scanner.stepAt(level))) : root;
    if (target) target.offset = scanner.start;
    open[level] = target;
  }

  const offsets = chains.map((chain) => chain.reduce((offset, target) => Math.max(offset, target.offset), root.offset));
  const positions = new Map<number, Position>();
  let position = start;
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    position = advance(position, text.slice(position.offset - start.offset, offset));
    positions.set(offset, position);
  }
  return offsets.map((offset) => positions.get(offset) as Position);
}
