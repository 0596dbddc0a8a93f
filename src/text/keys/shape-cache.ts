// Bounds on the cache, so that objects used as dictionaries cannot make it grow without end.
const MOST_FIRST_KEYS = 512;
const MOST_VARIANTS = 8;

/** Remembers what a writer has worked out from an object's keys, for the next object that has the same ones. */
export class ShapeCache<Shape extends { readonly given: readonly string[] }> {
  private readonly byFirstKey = new Map<string | undefined, Shape[]>();

  find(given: readonly string[]): Shape | undefined {
    const variants = this.byFirstKey.get(given.length ? given[0] : undefined) ?? [];
    search: for (const shape of variants) {
      if (shape.given.length !== given.length) continue;
      for (let index = 1; index < given.length; index++) if (shape.given[index] !== given[index]) continue search;
      return shape;
    }
    return undefined;
  }

  add(shape: Shape): void {
    const { byFirstKey } = this;
    const variants = byFirstKey.get(shape.given[0]) ?? [];
    if (byFirstKey.size >= MOST_FIRST_KEYS) byFirstKey.clear();
    if (variants.unshift(shape) > MOST_VARIANTS) variants.pop();
    byFirstKey.set(shape.given[0], variants);
  }
}
