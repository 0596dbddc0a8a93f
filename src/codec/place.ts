import { type PathSegment, toPointer } from '../text/errors/pointer.js';

/** What a hook is told about the value that it is given. */
export interface HookContext {
  /** The member's key or the element's index; `''` at the root. */
  readonly key: string;
  /** JSON Pointer to the value. */
  readonly path: string;
  /** The codec's dialect, such as `'tagged'`; `'json'` if it has none. */
  readonly dialect: string;
  /** The caller's `context` option. */
  // biome-ignore lint/suspicious/noExplicitAny: its shape is between the caller and the hook
  readonly context: any;
  /** The options of the call, over those of its codec and dialect. The library always gives them. */
  // biome-ignore lint/suspicious/noExplicitAny: a dialect adds its own, and a context made by hand may have none
  readonly options?: any;
}

/** What is the same for every value in one call. */
export interface Call {
  readonly dialect: string;
  readonly context: unknown;
  readonly options: object;
  /** JSON Pointer to the call's root, if that is part of a larger document. */
  readonly base: string;
}

/** A value's place in a document. Places link upwards, so a path costs nothing until it is asked for. */
export class Place implements HookContext {
  declare readonly call: Call;
  declare readonly parent: Place | undefined;
  /** The key in the user's data; `undefined` at the root and in a dialect's own wrappers. */
  declare readonly step: PathSegment | undefined;
  /** The key in the text. */
  declare readonly wireStep: PathSegment | undefined;
  /** Set once the value has been left out of the text. */
  declare dropped: boolean;

  constructor(call: Call, parent?: Place, step?: PathSegment, wireStep = step) {
    this.call = call;
    this.parent = parent;
    this.step = step;
    this.wireStep = wireStep;
    this.dropped = false;
  }

  get key(): string {
    for (let place: Place | undefined = this; place; place = place.parent) {
      if (place.step !== undefined) return String(place.step);
    }
    return '';
  }

  get path(): string {
    return this.pointer('step');
  }

  /** JSON Pointer to the value in the text, through a dialect's wrappers. */
  get wirePath(): string {
    return this.pointer('wireStep');
  }

  get dialect(): string {
    return this.call.dialect;
  }

  get context(): unknown {
    return this.call.context;
  }

  get options(): object {
    return this.call.options;
  }

  child(step: PathSegment | undefined): Place {
    return new Place(this.call, this, step);
  }

  private pointer(which: 'step' | 'wireStep'): string {
    const steps: PathSegment[] = [];
    for (let place: Place | undefined = this; place; place = place.parent) {
      const step = place[which];
      if (step !== undefined) steps.push(step);
    }
    return this.call.base + toPointer(steps.reverse());
  }
}
