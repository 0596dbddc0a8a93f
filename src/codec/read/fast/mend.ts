// The built-in parses the text as it is, and the numbers that it has changed are then set right, by the paths that the
// kernel's finder gives. That is right if no object on such a path has a repeated key, which its count of keys shows.

import { builtIn } from '../../../text/engine.js';
import * as Char from '../../../text/grammar/characters.js';
import { type Finder, finderFor } from '../../../text/kernel/finder.js';
import { ENTER, EVENT_WORDS, LEAVE, NO_REALS, PIECE } from '../../../text/kernel/finder-protocol.js';
import type { Members } from '../../members.js';
import type { ReadPlan } from '../plan.js';
import { CARE, numberAt } from './found-numbers.js';

const SAMPLE = 512;
/** With a long number in every so many characters, reading the text once beats parsing it and weighing them. */
const DENSE = 70;

export function canMend(text: string, { scanning }: ReadPlan): boolean {
  if (!finderFor(text.length)) return false;
  // The built-in refuses Python's constants, so they need stand-ins.
  return !(scanning.syntax === 'python' && (text.includes('NaN') || text.includes('Infinity')));
}

/** The value of a document; `undefined` if it is better left to the general reader. It throws if it is invalid. */
export function parseAndMend(text: string, plan: ReadPlan): unknown {
  const finder = finderFor(text.length) as Finder;
  const { numbers, scanning } = plan;
  const care = CARE[numbers];
  if (care !== NO_REALS && isMostlyLongArrays(text)) return undefined;
  finder.begin(scanning.maxDigits, care);
  if (!finder.findsAny(text)) return builtIn.parse(text);

  const holder = [builtIn.parse(text)];
  const mender = new Mender(text, plan, finder, holder);
  finder.begin(scanning.maxDigits, care);
  for (let offset = 0; offset < text.length; offset += PIECE) {
    const count = finder.follow(text, offset);
    if (count < 0 || !mender.apply(count)) return undefined;
  }
  return holder[0];
}

/** Goes by three samples. One with a quote is from no long array of numbers. */
function isMostlyLongArrays(text: string): boolean {
  let found = 0;
  for (let quarter = 1; quarter <= 3; quarter++) {
    const start = (text.length >> 2) * quarter;
    const sample = text.slice(start, start + SAMPLE);
    if (!sample.includes('"')) found += sample.match(/[\d.]{16,}/g)?.length ?? 0;
  }
  return found * DENSE > 3 * SAMPLE;
}

class Mender {
  private readonly text: string;
  private readonly plan: ReadPlan;
  private readonly finder: Finder;
  /** The containers that have been entered. */
  private readonly open: object[];
  /** Keys repeat, and one that the engine has seen as a key is much quicker to look up. By a hash of two characters. */
  private readonly knownKeys: string[] = Array(64).fill('');

  constructor(text: string, plan: ReadPlan, finder: Finder, holder: unknown[]) {
    this.text = text;
    this.plan = plan;
    this.finder = finder;
    this.open = [holder];
  }

  /** Takes the finder's events. Returns false if the tree is not what they describe, or a number is refused. */
  apply(count: number): boolean {
    const { open, finder, text, plan } = this;
    const { words } = finder;
    let container = open[open.length - 1] as Members;
    for (let event = 0; event < count * EVENT_WORDS; event += EVENT_WORDS) {
      const kind = words[event] as number;
      const step = words[event + 1] as number;
      if (kind === LEAVE) {
        if (!Array.isArray(container) && Object.keys(container).length !== step) return false;
        open.pop();
        container = open[open.length - 1] as Members;
        continue;
      }
      const key = this.keyIn(container, step);
      if (key === undefined) return false;
      const child =
        kind === ENTER ? container[key] : numberAt(finder, event, text, plan.numbers, plan.scanning.maxDigits);
      if (kind === ENTER ? typeof child !== 'object' || child === null : child === undefined) return false;
      if (kind === ENTER) {
        container = child as Members;
        open.push(container);
      } else {
        container[key] = child;
      }
    }
    return true;
  }

  /** Under a repeated key the tree may have something else than the text, and then no inherited member must be used. */
  private keyIn(container: object, step: number): string | number | undefined {
    if (Array.isArray(container)) return step >= 0 && step < container.length ? step : undefined;
    const key = step < 0 ? this.keyAfter(~step) : undefined;
    return key !== undefined && Object.hasOwn(container, key) ? key : undefined;
  }

  private keyAfter(offset: number): string {
    const { text, knownKeys } = this;
    let start = offset + 1;
    while (text.charCodeAt(start++) !== Char.QUOTE);
    const slot = (text.charCodeAt(start) * 7 + text.charCodeAt(start + 2)) & 63;
    const known = knownKeys[slot] as string;
    let length = 0;
    while (length < known.length && known.charCodeAt(length) === text.charCodeAt(start + length)) length++;
    if (length === known.length && text.charCodeAt(start + length) === Char.QUOTE) return known;

    let end = start;
    while (text.charCodeAt(end) !== Char.QUOTE) end += text.charCodeAt(end) === Char.BACKSLASH ? 2 : 1;
    const key = text.slice(start, end);
    if (key.includes('\\')) return builtIn.parse(`"${key}"`);
    knownKeys[slot] = key;
    return key;
  }
}
