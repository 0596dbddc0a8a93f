import { JsonError } from '../../text/errors/error.js';
import { describePointer } from '../../text/errors/pointer.js';
import type { Place } from '../place.js';
import type { Frame } from './frame.js';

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
      if (frame.container === value || (frame.used && frame.source === value)) return frame;
    }
    return isDeep ? this.deep?.get(value) : undefined;
  }

  enter(frame: Frame): void {
    if (frame.depth === SHALLOW) this.shallow = frame;
    this.add(frame, frame.container);
  }

  addSource(frame: Frame, source: unknown): void {
    frame.source = source;
    this.add(frame, source);
  }

  leave(frame: Frame): void {
    if (frame.depth <= SHALLOW) return;
    for (const value of [frame.source, frame.container]) if (this.deep?.get(value) === frame) this.deep.delete(value);
  }

  private add(frame: Frame, value: unknown): void {
    if (frame.depth <= SHALLOW) return;
    this.deep ??= new Map();
    if (!this.deep.has(value)) this.deep.set(value, frame);
  }
}

export function circularError(place: Place, ancestor: Frame): JsonError {
  const remedy = "Set circular: 'placeholder', exclude the key, or use the tagged dialect.";
  const problem = `Circular reference to ${describePointer(ancestor.place.path)}`;
  return new JsonError('circular', problem, { remedy, path: place.path });
}
