import { Place } from '../../codec/place.js';
import type { ReadPlan } from '../../codec/read/plan.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { KeySet } from '../../text/keys/key-set.js';
import { type Query, WILDCARD } from './query.js';

/** A later version of `tagged` will start with this key. Its decoder, which knows that, sees no root under `select`. */
const VERSION_KEY = '$jsonwright';

/** Follows the tokens outside the selected values, and tells at which of them such a value starts. */
export class Selection {
  private readonly scanner: Scanner;
  private readonly plan: ReadPlan;
  private readonly steps: readonly string[];
  private readonly duplicateKeys: string;
  /** How many of the open containers, from the outermost, lie on the way to selected values. */
  private onTheWay = 0;
  /** By depth, the keys seen in the open objects where a repeat matters. */
  private readonly keys: (KeySet | undefined)[] = [];
  private isRepeat = false;

  constructor(scanner: Scanner, { steps, plan }: Query) {
    this.plan = plan;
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
      if (depth === 1 && this.plan.dialect?.decode) this.checkVersion();
      return false;
    }
    if (Token.closes(token)) {
      if (this.onTheWay > depth) this.onTheWay = depth;
      return false;
    }
    const opens = Token.opens(token);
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

  private checkVersion(): void {
    const { dialect, settings, call } = this.plan;
    if (this.scanner.stringValue() === VERSION_KEY) dialect?.decode?.({ [VERSION_KEY]: 0 }, settings, new Place(call));
  }

  private checkKey(keys: KeySet): void {
    const key = this.scanner.stringValue();
    this.isRepeat = !keys.add(key);
    if (this.isRepeat && this.duplicateKeys === 'throw') throw this.scanner.duplicateKey(key);
  }
}
