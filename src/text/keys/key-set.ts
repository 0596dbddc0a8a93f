import { builtIn } from '../engine.js';

/** Engines refuse to put much more than this in one Set. */
const MOST_IN_A_SET = 1 << 23;
const FEW = 64;

/** The keys seen so far in one object, however many it has. */
export class KeySet {
  private newest = new Set<string>();
  private full: Set<string>[] | undefined;

  /** Whether the key is new. */
  add(key: string): boolean {
    if (this.newest.has(key) || this.full?.some((keys) => keys.has(key))) return false;
    if (this.newest.size === MOST_IN_A_SET) {
      this.full = [...(this.full ?? []), this.newest];
      this.newest = new Set();
    }
    // A key is a slice that keeps its whole chunk alive, so a large object keeps copies.
    this.newest.add(this.newest.size < FEW ? key : builtIn.parse(builtIn.stringify(key)));
    return true;
  }
}
