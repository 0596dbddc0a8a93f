// A writer of its own: the codec's would have to check each value in a replacer, at two to three times the cost.

import { escaperFor } from '../encodings/escape.js';
import { builtIn, flatten } from '../engine.js';
import { JsonError, writingFailure } from '../errors/error.js';
import { describePointer, type PathSegment, toPointer } from '../errors/pointer.js';
import { ShapeCache } from '../keys/shape-cache.js';
import { afterToJSON, nonFiniteError, plainForm, quoteWellFormed, unchangedDouble } from './canonical-form.js';

/** The keys of an object in canonical order. Objects with the same keys share one. */
interface Shape {
  readonly given: readonly string[];
  readonly keys: readonly string[];
  /** Each key quoted, between a comma and a colon; made on first use. */
  readonly labels: (string | undefined)[];
}

/** An array or object that is being written. */
interface Frame {
  readonly parent: Frame | undefined;
  /** The value before its `toJSON`. */
  readonly source: unknown;
  readonly container: Record<PathSegment, unknown>;
  /** `undefined` for an array. */
  readonly shape: Shape | undefined;
  readonly length: number;
  readonly depth: number;
  index: number;
  isEmpty: boolean;
}

const CHUNK_LENGTH = 1 << 14;
/** Shapes with more are not remembered, so that objects used as dictionaries cannot fill the memory. */
const MOST_KEY_TEXT = 2048;
/** A cycle makes the nesting endless, so it is enough to look for one at this depth and each double of it. */
const FIRST_CYCLE_CHECK = 64;
/** Far past real documents. It stops a `toJSON` or getter that makes new objects without end. */
const DEEPEST = 2 ** 21;

/** They outlast a call, since small messages would otherwise spend most of their time on keys. */
const shapes = new ShapeCache<Shape>();
const { isClean } = /* @__PURE__ */ escaperFor();

/**
 * The canonical JSON of a value (RFC 8785): equal data gives equal text, to hash or to sign.
 * What that text cannot hold unchanged, such as `2n ** 64n`, is a `JsonError` with its path.
 *
 * @example canonicalize({ b: 1.50, a: [1e21, 'é'] }) // {"a":[1e+21,"é"],"b":1.5}
 */
export function canonicalize(value: unknown): string {
  let frame = openFrame(undefined, undefined, [value], undefined);
  let done = '';
  let out = '';
  try {
    while (frame.parent || frame.index === 0) {
      if (frame.index === frame.length) {
        out += frame.shape ? '}' : ']';
        frame = frame.parent as Frame;
        continue;
      }
      if (out.length > CHUNK_LENGTH) {
        done += flatten(out);
        out = '';
      }
      const { shape, container } = frame;
      const index = frame.index++;
      const source = shape ? container[shape.keys[index] as string] : container[index];
      const child = decide(source, frame);
      if (child === undefined) continue;
      out += prefixOf(frame);
      const token = tokenOf(child);
      if (token) {
        out += token;
      } else {
        const isArray = Array.isArray(child);
        out += isArray ? '[' : '{';
        frame = openFrame(frame, source, child as object, isArray ? undefined : shapeOf(Object.keys(child as object)));
      }
    }
    return done + out;
  } catch (cause) {
    throw writingFailure(cause, pathOf(frame));
  }
}

/** The plain data for the child that a frame is at; `undefined` if it is left out. */
function decide(source: unknown, { parent, shape, index }: Frame): unknown {
  const isObject = typeof source === 'object' && source !== null;
  const child = isObject ? toData(source, parent ? (shape?.keys[index - 1] ?? index - 1) : '') : source;
  if (child !== undefined && typeof child !== 'function' && typeof child !== 'symbol') return child;
  if (!parent) throw new JsonError('unsupported', `Cannot canonicalize a value of type ${typeof child}`);
  return shape ? undefined : null;
}

function toData(source: object, key: PathSegment): unknown {
  const value = 'toJSON' in source ? afterToJSON(source, key) : source;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.getPrototypeOf(value) === Object.prototype ? value : plainForm(value);
}

/** The comma and key before the child that a frame is at. */
function prefixOf(frame: Frame): string {
  const { shape, isEmpty } = frame;
  const index = frame.index - 1;
  frame.isEmpty = false;
  if (!shape) return isEmpty ? '' : ',';
  shape.labels[index] ??= flatten(`,${quoteWellFormed(shape.keys[index] as string)}:`);
  return isEmpty ? shape.labels[index].slice(1) : shape.labels[index];
}

/** `''` for a container that needs a frame. */
function tokenOf(value: unknown): string {
  if (typeof value === 'string') return isClean(value) ? `"${value}"` : quoteWellFormed(value);
  if (typeof value === 'object' && value !== null) {
    if (!Array.isArray(value)) return '';
    if (value.length === 0) return '[]';
    return holdsOnlyNumbers(value, 2) ? builtIn.stringify(value) : '';
  }
  if (typeof value === 'number' && !Number.isFinite(value)) throw nonFiniteError(value);
  return `${typeof value === 'bigint' ? unchangedDouble(String(value)) : value}`;
}

/** Whether the built-in, which is quicker at numbers, writes this array canonically. */
function holdsOnlyNumbers(array: readonly unknown[], levels: number): boolean {
  for (let index = 0; index < array.length; index++) {
    const element = array[index];
    if (Number.isFinite(element)) continue;
    if (levels === 1 || !Array.isArray(element) || !holdsOnlyNumbers(element, levels - 1)) return false;
  }
  return !('toJSON' in array);
}

function shapeOf(given: string[]): Shape {
  const known = shapes.find(given);
  if (known) return known;
  // The default order is by UTF-16 unit, as the RFC wants.
  const shape = { given, keys: given.slice().sort(), labels: new Array(given.length) };
  if (given.reduce((length, key) => length + key.length, 0) <= MOST_KEY_TEXT) shapes.add(shape);
  return shape;
}

function openFrame(parent: Frame | undefined, source: unknown, container: object, shape: Shape | undefined): Frame {
  const depth = parent ? parent.depth + 1 : 0;
  if (depth >= FIRST_CYCLE_CHECK && (depth & (depth - 1)) === 0) checkNesting(parent as Frame);
  const { length } = shape ? shape.keys : (container as unknown[]);
  return { parent, source, container: container as Frame['container'], shape, length, depth, index: 0, isEmpty: true };
}

function checkNesting(innermost: Frame): void {
  const holders = new Map<unknown, Frame>();
  for (const frame of framesTo(innermost)) {
    const holder = frame.parent as Frame;
    const first = holders.get(frame.source);
    if (first) {
      const problem = `Circular reference to ${describePointer(pathOf(first))}`;
      throw new JsonError('circular', problem, { remedy: 'Take the cycle out.', path: pathOf(holder) });
    }
    holders.set(frame.source, holder);
  }
  if (innermost.depth >= DEEPEST - 1) throw new JsonError('limit', `Nesting is deeper than ${innermost.depth}`);
}

/** The open containers, outermost first. */
function framesTo(innermost: Frame): Frame[] {
  const frames: Frame[] = [];
  for (let frame = innermost; frame.parent; frame = frame.parent) frames.push(frame);
  return frames.reverse();
}

/** The pointer to the child that a frame is at. */
function pathOf(innermost: Frame): string {
  return toPointer(framesTo(innermost).map(({ shape, index }) => shape?.keys[index - 1] ?? index - 1));
}
