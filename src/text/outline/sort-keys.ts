import type { Syntax } from '../grammar/lexer.js';
import { compareCodePoints } from '../keys/key-order.js';
import { afterComments, commentsAbove, type Gap, splitGap } from './gap.js';
import { Outline } from './outline.js';
import { TextBuilder } from './text-builder.js';

/** Text to copy, or a value of the outline. */
type Part = string | number;

/**
 * The document with the members of each object in the order of their keys, each with its comments. Repeated keys
 * keep their order. The white space of an object that changes is only good for formatting.
 */
export function sortKeys(text: string, syntax: Syntax): string {
  const outline = new Outline(text, { syntax });
  const out = new TextBuilder();
  const open: Iterator<Part>[] = [[0].values()];
  for (let parts = open.at(-1); parts; parts = open.at(-1)) {
    const { done, value: part } = parts.next();
    if (done) open.pop();
    else if (typeof part === 'string') out.add(part);
    else if (outline.hasMembers(part)) open.push(partsOf(outline, part));
    else out.add(text.slice(outline.start(part), outline.end(part)));
  }
  return out.text;
}

function partsOf(outline: Outline, container: number): Iterator<Part> {
  const members = [...outline.members(container)];
  if (outline.text[outline.start(container)] === '[') return asWritten(outline, container, members);
  const keys = members.map((member) => outline.key(member));
  const order = [...keys.keys()].sort((a, b) => compareCodePoints(keys[a] as string, keys[b] as string));
  const isSorted = order.every((position, index) => position === index);
  return isSorted ? asWritten(outline, container, members) : reordered(outline, container, members, order);
}

function* asWritten(outline: Outline, container: number, members: number[]): Generator<Part> {
  let from = outline.start(container);
  for (const member of members) {
    if (!outline.hasMembers(member)) continue;
    yield outline.text.slice(from, outline.start(member));
    yield member;
    from = outline.end(member);
  }
  yield outline.text.slice(from, outline.end(container));
}

const BARE = /* @__PURE__ */ splitGap('', 'json', false);

function* reordered(outline: Outline, container: number, members: number[], order: number[]): Generator<Part> {
  const { text, syntax } = outline;
  const gaps = [...members, undefined].map((member, position) => {
    const from = position ? outline.end(members[position - 1] as number) : outline.start(container) + 1;
    const gap = text.slice(from, member ? outline.memberStart(member) : outline.end(container) - 1);
    return member && !gap.includes('/') ? BARE : splitGap(gap, syntax, !member);
  });
  const first = gaps[0] as Gap;
  const last = gaps.at(-1) as Gap;
  yield `{${first.behind}${first.loose}${first.loose && '\n'}`;
  let { behind } = first;
  for (const [index, position] of order.entries()) {
    const member = members[position] as number;
    const before = gaps[position] as Gap;
    const after = gaps[position + 1] as Gap;
    // A comment that heads a group stays over the first member of that group; one that heads the object stays there.
    if (position && before.loose) yield `${afterComments(behind, before.loose)}\n`;
    yield `\n${commentsAbove(before)}${text.slice(outline.memberStart(member), outline.start(member))}`;
    yield member;
    behind = after.behind;
    yield `${after.beforeComma}${index < order.length - 1 || last.hasComma ? ',' : ''}${behind}`;
  }
  yield `${afterComments(behind, last.loose)}\n}`;
}
