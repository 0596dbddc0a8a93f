import { JsonError } from '../../text/error.js';
import { describePointer } from '../../text/pointer.js';
import type { Place } from '../place.js';
import type { Frame } from './frame.js';

/** Up to this depth, walking up the frames is quicker than keeping a table. */
const SHALLOW = 24;

/** Finds the open container that a value is, if any: that is a cycle. */
export class Ancestors {
  private deep: Map<unknown, Frame> | undefined;
  /** The deepest open frame that is not in the table. */
  private shallow: Frame | undefined;

  find(innermost: Frame, value: unknown): Frame | undefined {
    if (typeof value !== 'object') return undefined;
    const isDeep = innermost.depth > SHALLOW;
    const found = isDeep ? this.deep?.get(value) : undefined;
    if (found) return found;
    for (let frame = isDeep ? this.shallow : innermost; frame; frame = frame.parent) {
      if (frame.source === value || frame.container === value) return frame;
    }
    return undefined;
  }

  enter(frame: Frame): void {
    if (frame.depth < SHALLOW) return;
    if (frame.depth === SHALLOW) {
      this.shallow = frame;
      return;
    }
    this.deep ??= new Map();
    for (const value of [frame.source, frame.container]) if (!this.deep.has(value)) this.deep.set(value, frame);
  }

  leave(frame: Frame): void {
    if (frame.depth <= SHALLOW) return;
    for (const value of [frame.source, frame.container]) if (this.deep?.get(value) === frame) this.deep.delete(value);
  }
}

export function circularError(place: Place, ancestor: Frame): JsonError {
  return new JsonError('circular', `Circular reference to ${describePointer(ancestor.place.path)}`, {
    remedy: "Set circular: 'placeholder', exclude the key, or use the tagged dialect.",
    path: place.path,
  });
}
