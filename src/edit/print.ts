import type { Syntax } from '../text/grammar/lexer.js';
import { endOfComment, type Gap, joinGap } from '../text/outline/gap.js';
import { TextBuilder } from '../text/outline/text-builder.js';
import type { Container, Member, Value } from './tree.js';

/** Lines that start with the indentation `from` start with `to` instead. */
interface Shift {
  readonly from: string;
  readonly to: string;
}

interface Open {
  readonly parts: Iterator<string | Value>;
  readonly shift: Shift;
  readonly syntax: Syntax;
}

/** The text of a value with all its changes, for a line with `indent`. `spend` is told of each piece before it is added. */
export function print(root: Value, indent: string, spend: (length: number) => void): string {
  const out = new TextBuilder();
  const add = (piece: string): void => {
    spend(piece.length);
    out.add(piece);
  };
  const open = [begin(root, indent)];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { done, value: part } = top.parts.next();
    if (done) open.pop();
    else if (typeof part !== 'string') open.push(begin(part, shifted(part.line.indent, top.shift)));
    else if (top.shift.from === top.shift.to) add(part);
    else addShifted(part, top, add);
  }
  return out.text;
}

function begin(value: Value, indent: string): Open {
  const { container, outline, start, end } = value;
  const parts = container ? partsOf(container) : [outline.text.slice(start, end)].values();
  return { parts, shift: { from: value.indent, to: indent }, syntax: outline.syntax };
}

/** Members that were not touched come in one piece with their neighbours. */
function* partsOf(container: Container): Generator<string | Value> {
  const { owner, ranks, touched } = container;
  const { outline } = owner;
  const positions = [...touched.keys()].sort((a, b) => a - b);
  // Members that were read never change their order, since a move makes a new one.
  let passed = 0;
  yield outline.text.charAt(owner.start);
  for (let member = container.start; member !== container.end; ) {
    if (member.next) {
      member = member.next;
    } else {
      const first = member.position + 1;
      while ((positions[passed] as number) < first) passed++;
      const position = positions[passed] as number;
      yield outline.text.slice(container.gapStart(first), container.gapStart(position));
      member = touched.get(position) as Member;
    }
    const gap = member.isGapChanged ? joinGap(member.gap as Gap) : container.sourceOfGap(member.position);
    const rank = ranks[member.position] as number;
    yield gap + (member === container.end ? outline.text.charAt(owner.end - 1) : container.headOf(member).join(''));
    if (member !== container.end) yield member.value ?? outline.text.slice(outline.start(rank), outline.end(rank));
  }
}

function shifted(indent: string, { from, to }: Shift): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}

/** Blank lines stay as they are, and so do lines that begin inside a comment or a JSON5 string. */
function addShifted(text: string, { shift, syntax }: Open, add: (piece: string) => void): void {
  let copied = 0;
  for (let index = 0; index < text.length; ) {
    const character = text[index] as string;
    if (character === '"' || character === "'") index = endOfString(text, index);
    else if (character === '/') index = endOfComment(text, index, syntax);
    else if (isLineEnd(text[index++]) && text.startsWith(shift.from, index) && !isLineEnd(text[index])) {
      add(text.slice(copied, index) + shift.to);
      copied = index += shift.from.length;
    }
  }
  add(text.slice(copied));
}

function isLineEnd(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (text[index] !== text[start]) index += text[index] === '\\' ? 2 : 1;
  return index + 1;
}
