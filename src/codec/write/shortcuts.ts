import type { Encoder } from '../dialect.js';
import type { WritePlan } from './plan.js';
import { Prover, writeWithBuiltIn } from './prover.js';
import { SmallTrees } from './small-trees.js';

/** How many values one proof may cover. Streams take few, so that their text is no large object for the collector. */
const WHOLE_PROOF = 10 ** 8;
const STREAMED_PROOF = 2048;

/** The ways to write a whole container at once that are open to one call. */
export class Shortcuts {
  declare readonly encoder: Encoder | undefined;
  declare readonly prover: Prover | undefined;
  /** Whether a plain object or array can reach no hook but its own. */
  declare readonly hasPlainContainers: boolean;
  declare private readonly plan: WritePlan;
  declare private smallTrees: SmallTrees | undefined;
  /** The root is tried before there is a writer, which then meets it again. */
  declare private lastFailed: object | undefined;

  constructor(plan: WritePlan, isOneString: boolean) {
    this.plan = plan;
    this.encoder = plan.dialect?.encoder?.(plan.settings);
    const isVisited = this.encoder?.visit !== undefined;
    this.hasPlainContainers = plan.hasPlainContainers && !isVisited;
    this.prover =
      plan.canHandOver && !isVisited ? new Prover(plan, isOneString ? WHOLE_PROOF : STREAMED_PROOF) : undefined;
    this.smallTrees = this.lastFailed = undefined;
  }

  /** The text of an object or array inside `depth` others, or `''`. `isPlain` if it is data that no hook can reach. */
  text(container: object, depth: number, isPlain: boolean): string {
    const plan = this.plan;
    if (this.lastFailed === container) return '';
    if (this.prover?.isWorthHandingOver(container, depth)) return writeWithBuiltIn(container, plan, depth);
    let text = '';
    if (isPlain && plan.hasBareTrees) {
      this.smallTrees ??= new SmallTrees(plan, !this.encoder?.encode);
      text = this.smallTrees.attempt(container, depth);
    }
    if (!text) this.lastFailed = container;
    return text;
  }
}
