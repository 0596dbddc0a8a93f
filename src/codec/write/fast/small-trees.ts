// Fast path: recursion writes small trees that the engine cannot take, for their key order or spelling. That is right
// where a container is just the text of its children on one line (`plan.hasBareTrees`) and no hook can reach it.

import { isHookless } from '../../kinds.js';
import type { Members } from '../../members.js';
import { labelsAfter } from '../emit/keys.js';
import type { WritePlan } from '../plan.js';
import { plainScalarText } from './scalars.js';

const SIZE = 512;
const LEVELS = 24;
const GIVE_UP = '';
/** After a few failures in a row at one depth, only every so many containers there are tried. */
const RETRY = 64;

export class SmallTrees {
  declare private readonly plan: WritePlan;
  declare private readonly takesBigints: boolean;
  declare private budget: number;
  declare private failures: number[] | undefined;

  constructor(plan: WritePlan, takesBigints: boolean) {
    this.plan = plan;
    this.takesBigints = takesBigints;
    this.budget = 0;
    this.failures = undefined;
  }

  /** The text of a plain container inside `depth` others, or `''`. */
  attempt(container: object, depth: number): string {
    const failures = this.failures?.[depth] ?? 0;
    let text = GIVE_UP;
    if (depth < LEVELS && (failures < 4 || failures % RETRY === 0)) {
      this.budget = SIZE;
      try {
        text = this.container(container, Math.min(LEVELS, this.plan.settings.limits.depth - depth) | 0);
      } catch {
        // A getter threw. The writer meets that again, and says where.
      }
    }
    if (depth < LEVELS && (failures || !text)) {
      this.failures ??= Array(LEVELS).fill(0);
      this.failures[depth] = text ? 0 : failures + 1;
    }
    return text;
  }

  private value(value: unknown, levels: number): string {
    if (typeof value === 'object' && value !== null) return isHookless(value) ? this.container(value, levels) : GIVE_UP;
    if (typeof value === 'string') this.budget -= value.length >> 5;
    return this.budget < 0 ? GIVE_UP : plainScalarText(value, 0, this.plan, this.takesBigints);
  }

  private container(container: object, levels: number): string {
    if (levels <= 0) return GIVE_UP;
    if (Array.isArray(container)) {
      if (container.length === 0) return '[]';
      this.budget -= container.length;
      const { comma } = this.plan.layout;
      const budget = this.budget;
      let out = '[';
      for (let index = 0; index < container.length; index++) {
        const text = this.budget < 0 ? GIVE_UP : this.value(container[index], levels - 1);
        // Elements are mostly alike, so the first tells whether all will fit.
        if (text.length === 0 || (index === 0 && (budget - this.budget) * container.length > budget)) return GIVE_UP;
        out = (index ? out + comma : out) + text;
      }
      return `${out}]`;
    }
    const shape = this.plan.keys.ofObject(container, true);
    const { keys, labels } = shape;
    const nextLabels = labelsAfter(this.plan.layout.comma, shape);
    this.budget -= keys.length;
    let out = '{';
    for (let index = 0; index < keys.length; index++) {
      const text = this.budget < 0 ? GIVE_UP : this.value((container as Members)[keys[index] as string], levels - 1);
      if (text.length === 0) return GIVE_UP;
      out = out + (index ? nextLabels : labels)[index] + text;
    }
    return `${out}}`;
  }
}
