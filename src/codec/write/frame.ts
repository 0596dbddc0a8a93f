import type { Place } from '../place.js';
import type { Shape } from './emit/keys.js';
import type { Spacing } from './emit/layout.js';

/** The width of the float array that a number stands in, or 0. */
export type FloatWidth = 0 | 32 | 64;

/** Where a frame's children come from. `'pieces'` are those of one long string. */
type Feed = 'root' | 'members' | 'elements' | 'iterator' | 'async-iterator' | 'pieces';

/** A container that is being written. */
export class Frame {
  declare readonly parent: Frame | undefined;
  declare readonly place: Place;
  /** How many containers are open, this one included. */
  declare readonly depth: number;
  declare feed: Feed;
  /** What the children are read from, and the replacer's `this`. */
  declare readonly container: unknown;
  /** The value before any hook, and the hooks that made the container of it. */
  declare source: unknown;
  declare used: readonly unknown[] | undefined;
  /** Whether the children are the user's data and not a dialect's own. */
  declare readonly isData: boolean;
  declare spacing: Spacing;
  /** The index of the next child, and how many were written. */
  declare index: number;
  declare count: number;
  declare shape: Shape | undefined;
  /** What stands before each member's value, if another member came first. */
  declare labels: readonly string[] | undefined;
  /** For a Map: its values under the spelled keys. */
  declare values: Map<unknown, unknown> | undefined;
  declare iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
  declare floatWidth: FloatWidth;
  /** The index from which to look for the next run of plain elements, or -1. */
  declare nextRun: number;
  /** The output before this container, kept while it may yet be left out for holding fewer than `needs` children. */
  declare before: string;
  declare needs: number;

  constructor(parent: Frame | undefined, place: Place, container: unknown, isData: boolean, spacing: Spacing) {
    this.parent = parent;
    this.place = place;
    this.depth = parent ? parent.depth + 1 : 0;
    this.feed = 'root';
    this.container = container;
    this.source = this.used = this.shape = this.labels = this.values = this.iterator = undefined;
    this.isData = isData;
    this.spacing = spacing;
    this.index = this.count = this.floatWidth = this.needs = 0;
    this.nextRun = -1;
    this.before = '';
  }
}

/** The path of the child that a frame is at. */
export function currentPath({ place, shape, index, feed, isData }: Frame): string {
  return feed === 'root' || !isData || index === 0 ? place.path : place.child(shape?.keys[index - 1] ?? index - 1).path;
}

/** Up to this depth, walking up the frames is quicker than keeping a table. */
const SHALLOW = 24;

/** Finds the open container that a value is, or that was made of it: that is a cycle. */
export class Ancestors {
  private deep: Map<unknown, Frame> | undefined;
  /** The deepest open frame that is not in the table. */
  private shallow: Frame | undefined;

  find(innermost: Frame, value: unknown): Frame | undefined {
    if (typeof value !== 'object') return undefined;
    const isDeep = innermost.depth > SHALLOW;
    for (let frame = isDeep ? this.shallow : innermost; frame; frame = frame.parent) {
      if (frame.container === value || frame.source === value) return frame;
    }
    return isDeep ? this.deep?.get(value) : undefined;
  }

  enter(frame: Frame): void {
    if (frame.depth === SHALLOW) this.shallow = frame;
    if (frame.depth <= SHALLOW) return;
    this.deep ??= new Map();
    for (const value of [frame.source, frame.container]) if (!this.deep.has(value)) this.deep.set(value, frame);
  }

  leave(frame: Frame): void {
    if (frame.depth <= SHALLOW) return;
    for (const value of [frame.source, frame.container]) if (this.deep?.get(value) === frame) this.deep.delete(value);
  }
}
