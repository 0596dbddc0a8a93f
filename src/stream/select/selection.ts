import type { ReadPlan } from '../../codec/read/plan.js';
import { excerpt } from '../../text/errors/pointer.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { KeySet } from '../../text/keys/key-set.js';

export const WILDCARD = '*';

/** Follows the tokens outside the selected values, and tells at which of them such a value starts. */
export class Selection {
  private readonly scanner: Scanner;
  private readonly steps: readonly string[];
  private readonly duplicateKeys: string;
  /** How many of the open containers, from the outermost, lie on the way to selected values. */
  private onTheWay = 0;
  /** By depth, the keys seen in the open objects where a repeat matters. */
  private readonly keys: (KeySet | undefined)[] = [];
  private isRepeat = false;

  constructor(scanner: Scanner, steps: readonly string[], plan: ReadPlan) {
    this.scanner = scanner;
    this.steps = steps;
    this.duplicateKeys = plan.options.duplicateKeys ?? 'last';
  }

  /** Whether the token that the scanner has just given starts a selected value. */
  startsAt(token: number): boolean {
    const { depth } = this.scanner;
    if (token === Token.KEY) {
      const keys = this.keys[depth];
      if (keys) this.checkKey(keys);
      return false;
    }
    if (token === Token.END_OBJECT || token === Token.END_ARRAY) {
      if (this.onTheWay > depth) this.onTheWay = depth;
      return false;
    }
    const opens = token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY;
    const level = opens ? depth - 1 : depth;
    const matches = level === this.onTheWay && !this.isRepeat && this.matchesStep(level);
    this.isRepeat = false;
    if (matches && level === this.steps.length) return true;
    if (!opens) return false;
    if (matches) this.onTheWay = depth;
    if (this.duplicateKeys !== 'last') {
      const needsKeys = token === Token.BEGIN_OBJECT && (matches || this.duplicateKeys === 'throw');
      this.keys[depth] = needsKeys ? new KeySet() : undefined;
    }
    return false;
  }

  private matchesStep(level: number): boolean {
    if (level === 0) return true;
    const step = this.steps[level - 1];
    return step === WILDCARD || step === String(this.scanner.stepAt(level));
  }

  private checkKey(keys: KeySet): void {
    const key = this.scanner.stringValue();
    this.isRepeat = !keys.add(key);
    if (this.isRepeat && this.duplicateKeys === 'throw') {
      const remedy = "Remove one, or set duplicateKeys to 'first' or 'last'.";
      throw this.scanner.error('duplicate-key', `Duplicate key ${excerpt(key)}`, remedy);
    }
  }
}
