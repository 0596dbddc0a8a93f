import type { Place } from '../place.js';
import type { Shape } from './keys.js';
import type { Spacing } from './layout.js';
import type { FloatWidth } from './scalars.js';

/** Where a frame's children come from. */
export const ROOT = 0;
export const MEMBERS = 1;
export const ELEMENTS = 2;
export const ITERATOR = 3;
export const ASYNC_ITERATOR = 4;
/** Pieces of one long string. */
export const PIECES = 5;

/** A container that is being written. */
export class Frame {
  declare readonly parent: Frame | undefined;
  declare readonly place: Place;
  /** How many containers are open, this one included. */
  declare readonly depth: number;
  declare feed: number;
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
    this.feed = ROOT;
    this.container = container;
    this.source = this.used = this.shape = this.values = this.iterator = undefined;
    this.isData = isData;
    this.spacing = spacing;
    this.index = this.count = this.floatWidth = this.needs = 0;
    this.nextRun = -1;
    this.before = '';
  }
}

/** The path of the child that a frame is at. */
export function currentPath({ place, shape, index, feed, isData }: Frame): string {
  return feed === ROOT || !isData || index === 0 ? place.path : place.child(shape?.keys[index - 1] ?? index - 1).path;
}
