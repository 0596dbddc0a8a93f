import { type Codec, settingsOf } from '../codec/codec.js';
import { READ_RULES, WRITE_RULES } from '../codec/options.js';
import type { ReadPlan } from '../codec/read/plan.js';
import type { WritePlan } from '../codec/write/plan.js';
import { ANYTHING, checkOptions, type OptionRules } from '../text/check-options.js';

export interface Abortable {
  /** Ends the work with the signal's reason, and releases the source. */
  signal?: AbortSignal | undefined;
}

export interface CodecChoice<Own = unknown> {
  /** A dialect or a result of `createCodec`. The other options go over its own. */
  codec?: Codec<Own> | undefined;
}

export const SIGNAL_RULES: OptionRules = {
  signal: { expected: 'an AbortSignal', test: (value) => 'aborted' in Object(value) },
};

/** Checks all of a call's options, and returns those that are for its codec. */
function codecOptions(options: CodecChoice, rules: OptionRules, own: OptionRules, owner: string): object {
  const dialectRules = settingsOf(options?.codec).dialect?.options;
  checkOptions(options, { ...own, codec: ANYTHING, ...rules, ...dialectRules }, owner);
  return Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'codec' && !Object.hasOwn(own, name)));
}

/** `own` has the rules for the options that the function `owner` adds to those of `parse`. */
export function planReading(options: CodecChoice, own: OptionRules, owner: string): ReadPlan {
  const given = codecOptions(options, READ_RULES, own, owner);
  return settingsOf(options.codec).reading.plan(given);
}

export function planWriting(options: CodecChoice, own: OptionRules, owner: string): WritePlan {
  const given = codecOptions(options, WRITE_RULES, own, owner);
  return settingsOf(options.codec).writing.plan(given);
}
