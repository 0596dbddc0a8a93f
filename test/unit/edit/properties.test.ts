import fc from 'fast-check';
import jsonPatch from 'fast-json-patch';
import { parse } from 'jsonwright';
import { edit } from 'jsonwright/edit';
import { expect, test } from 'vitest';
import { commentedDocument, commentsIn, commentTree } from '../../support/commented.js';

const isContainer = (value) => typeof value === 'object' && value !== null;

function pointersIn(value, base = '') {
  const inner = isContainer(value) ? Object.keys(value).flatMap((key) => pointersIn(value[key], `${base}/${key}`)) : [];
  return [base, ...inner];
}

function placesIn(value) {
  return pointersIn(value).flatMap((pointer) => {
    const inner = jsonPatch.getValueByPointer(value, pointer);
    return isContainer(inner) ? [pointer, `${pointer}/${Array.isArray(inner) ? '-' : 'new'}`] : [pointer];
  });
}

const plan = fc.record({
  op: fc.constantFrom('add', 'remove', 'replace', 'move', 'move', 'copy', 'test'),
  first: fc.nat(),
  second: fc.nat(),
  value: fc.constantFrom(0, 'x', [], [[0], 0], { p: { q: 0 }, r: 0 }),
});
const pick = (list, at) => list[at % list.length];
const apply = (value, operation) =>
  jsonPatch.applyOperation(structuredClone(value), structuredClone(operation)).newDocument;

/** An operation that is valid for the value, and its result. */
function step(value, { op, first, second, value: added }) {
  const from = pick(pointersIn(value), first);
  const found = jsonPatch.getValueByPointer(value, from);
  if (op === 'test' || (from === '' && (op === 'remove' || op === 'move')))
    return [{ op: 'test', path: from, value: found }, value];
  if (op === 'remove' || op === 'replace')
    return [{ op, path: from, value: added }, apply(value, { op, path: from, value: added })];
  const rest = op === 'move' ? apply(value, { op: 'remove', path: from }) : value;
  const path = pick(
    placesIn(rest).filter((place) => op !== 'move' || !place.startsWith(`${from}/`)),
    second,
  );
  return [{ op, from, path, value: added }, apply(rest, { op: 'add', path, value: op === 'add' ? added : found })];
}

function patchFor(start, plans) {
  let value = start;
  const operations = plans.map((next) => {
    const [operation, result] = step(value, next);
    value = result;
    return operation;
  });
  return { operations, value };
}

const numRuns = 3 * fc.readConfigureGlobal().numRuns;
const options = { syntax: 'json5' };

test('the result parses to the patched value, in the syntax and with the line ends of the input', () => {
  const property = fc.property(commentedDocument, fc.array(plan, { maxLength: 12 }), ({ text, syntax }, plans) => {
    const { operations, value } = patchFor(parse(text, { syntax }), plans);
    const result = edit(text, operations, { syntax });
    expect(parse(result, { syntax })).toEqual(value);
    if (text.includes('\r\n')) expect(result).not.toMatch(/(?<!\r)\n/);
    if (operations.every(({ op }) => op === 'test')) expect(result).toBe(text);
  });
  fc.assert(property, { numRuns });
});

test('every comment keeps its member, goes with it, or stays if it has none', () => {
  const property = fc.property(commentedDocument, fc.array(plan, { maxLength: 6 }), ({ text }, plans) => {
    let tree = commentTree(text);
    const { operations } = patchFor(parse(text, options), plans);
    for (const operation of operations) tree = follow(tree, operation);
    expect(commentsIn(commentTree(edit(text, operations, options)))).toEqual(commentsIn(tree));
  });
  fc.assert(property, { numRuns });
});

const nodeOf = (value) => ({
  own: [],
  loose: [],
  isArray: Array.isArray(value),
  members: isContainer(value) ? Object.entries(value).map(([key, inner]) => ({ ...nodeOf(inner), key })) : [],
});

/** The tree of comments after an operation, as the manual says. */
function follow(root, { op, from, path, value }) {
  const indexIn = ({ isArray, members }, key) =>
    isArray ? (key === '-' ? members.length : Number(key)) : members.findIndex((member) => member.key === key);
  const nodeAt = (keys) => keys.reduce((node, key) => node.members[indexIn(node, key)], root);
  const keysOf = (pointer) => pointer.split('/').slice(1);
  const take = (keys) => {
    const parent = nodeAt(keys.slice(0, -1));
    return parent.members.splice(indexIn(parent, keys.at(-1)), 1)[0];
  };
  if (op === 'test') return root;
  const keys = keysOf(path);
  if (op === 'remove') return take(keys) && root;
  let node = nodeOf(value);
  if (op === 'move') node = take(keysOf(from));
  if (op === 'copy') node = { ...structuredClone(nodeAt(keysOf(from))), own: [] };
  if (path === '') return { ...node, own: [...root.own, ...node.own] };
  const parent = nodeAt(keys.slice(0, -1));
  const index = indexIn(parent, keys.at(-1));
  const old = parent.isArray && op !== 'replace' ? undefined : parent.members[index];
  const member = { ...node, key: keys.at(-1), own: [...(old?.own ?? []), ...node.own] };
  parent.members.splice(index < 0 ? Infinity : index, old ? 1 : 0, member);
  return root;
}

test('a file that the built-in laid out stays so', () => {
  const property = fc.property(
    commentedDocument,
    fc.array(plan),
    fc.constantFrom('', '\t', '    '),
    ({ text }, plans, indent) => {
      const start = { document: parse(text, options) };
      const result = edit(JSON.stringify(start, null, indent), patchFor(start, plans).operations);
      expect(result).toBe(JSON.stringify(parse(result, { objects: 'ordered' }), null, indent));
    },
  );
  fc.assert(property);
});
