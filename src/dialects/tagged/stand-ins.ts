// A type that only has `decode` cannot be handed itself, as it does not exist yet. It gets a stand-in,
// which refuses to be used, and which is swapped for the instance once the document is complete.

import { JsonError } from '../../index.js';
import { type Members, malformed } from '../../kit/index.js';
import type { Target } from '../../transformer/format/references.js';

function cycleError(target: Target): JsonError {
  const name = Object.keys(target.node as object)[0];
  if (name === '$ref') return malformed('References lead in a circle', target.place);
  const remedy = 'Give its type create and fill instead of decode, so that it exists before its members do.';
  return new JsonError('circular', `Cannot rebuild the cycle through ${name}`, { remedy, path: target.place.path });
}

export class StandIns {
  readonly #targets = new Map<unknown, Target>();

  create(target: Target): object {
    const refuse = (): never => {
      throw cycleError(target);
    };
    const standIn = new Proxy({}, { get: refuse, set: refuse, has: refuse, ownKeys: refuse });
    this.#targets.set(standIn, target);
    return standIn;
  }

  /** Swaps all that can be reached from `root`. One that cannot went into a private field or a closure. */
  swap(root: unknown): void {
    const lost = new Set(this.#targets.values());
    const containers = new Set<unknown>();
    const resolve = (value: unknown): unknown => {
      const target = this.#targets.get(value);
      if (target && this.#targets.has(target.value)) throw cycleError(target);
      if (target) lost.delete(target);
      const real = target ? target.value : value;
      if (typeof real === 'object' && real !== null && !ArrayBuffer.isView(real)) containers.add(real);
      return real;
    };
    resolve(root);
    for (const container of containers as Set<Members>) {
      if (container instanceof Map || container instanceof Set) refill(container, resolve);
      for (const key of Object.getOwnPropertyNames(container)) {
        const value: unknown = Object.getOwnPropertyDescriptor(container, key)?.value;
        const real = resolve(value);
        if (!Object.is(real, value) && !Reflect.set(container, key, real))
          throw cycleError(this.#targets.get(value) as Target);
      }
    }
    for (const target of lost) throw cycleError(target);
  }
}

function refill(collection: Map<unknown, unknown> | Set<unknown>, resolve: (value: unknown) => unknown): void {
  const entries = [...collection.entries()];
  collection.clear();
  for (const [key, value] of entries) {
    if (collection instanceof Map) collection.set(resolve(key), resolve(value));
    else collection.add(resolve(key));
  }
}
