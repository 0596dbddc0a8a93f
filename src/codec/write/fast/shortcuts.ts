import type { Encoder } from '../../dialect.js';
import { isHookless } from '../../kinds.js';
import type { Decision } from '../decide/decision.js';
import type { Frame } from '../frame.js';
import type { WritePlan } from '../plan.js';
import { HandOver } from './hand-over.js';
import { plainScalarText } from './scalars.js';
import { SmallTrees } from './small-trees.js';

/** How many values one proof may cover. Streams take few, so that their text is no large object for the collector. */
const WHOLE_PROOF = 10 ** 8;
const STREAMED_PROOF = 2048;

/** The fast paths that are open to one call. Each gives `''` to decline, having called no hook. */
export class Shortcuts {
  declare readonly encoder: Encoder | undefined;
  declare readonly handOver: HandOver | undefined;
  /** Whether a plain object or array can reach no hook but its own. */
  declare private readonly hasPlainContainers: boolean;
  declare private readonly plan: WritePlan;
  declare private smallTrees: SmallTrees | undefined;
  /** The root is tried before there is a writer, which then meets it again. */
  declare private lastFailed: object | undefined;

  constructor(plan: WritePlan, isOneString: boolean) {
    this.plan = plan;
    this.encoder = plan.dialect?.encoder?.(plan.settings);
    const isVisited = this.encoder?.visit !== undefined;
    this.hasPlainContainers = plan.hasPlainContainers && !isVisited;
    this.handOver =
      plan.canHandOver && !isVisited ? new HandOver(plan, isOneString ? WHOLE_PROOF : STREAMED_PROOF) : undefined;
    this.smallTrees = this.lastFailed = undefined;
  }

  scalarText(value: unknown, { isData, floatWidth }: Frame): string {
    const { plan, encoder } = this;
    return plan.hasPlainScalars || !isData ? plainScalarText(value, floatWidth, plan, !encoder?.encode) : '';
  }

  /** Decides a plain container without the resolver. */
  settle(it: Decision): boolean {
    const { value } = it;
    if (!this.hasPlainContainers || typeof value !== 'object' || value === null || !isHookless(value)) return false;
    it.kind = Array.isArray(value) ? 'array' : 'object';
    it.isPlain = true;
    return true;
  }

  containerText({ value, kind, parent, isPlain }: Decision): string {
    const mayHaveText = isPlain || (this.handOver !== undefined && (kind === 'object' || kind === 'array'));
    if (!mayHaveText || this.lastFailed === value) return '';
    const container = value as object;
    return (
      this.handOver?.containerText(container, parent.depth) || this.smallTreeText(container, parent.depth, isPlain)
    );
  }

  /** Small plain messages are the commonest call of all, so they get by without a writer. */
  documentText(root: unknown): string {
    if (!this.hasPlainContainers || typeof root !== 'object' || root === null) return '';
    return this.handOver?.containerText(root, 0) || this.smallTreeText(root, 0, isHookless(root));
  }

  private smallTreeText(container: object, depth: number, isPlain: boolean): string {
    const plan = this.plan;
    let text = '';
    if (isPlain && plan.hasBareTrees) {
      this.smallTrees ??= new SmallTrees(plan, !this.encoder?.encode);
      text = this.smallTrees.attempt(container, depth);
    }
    if (!text) this.lastFailed = container;
    return text;
  }
}
