import type { ReadOptions, WriteOptions } from '../../../index.js';
import { hasLinesName } from '../../input/input.js';
import type { ValueFlags } from '../../input/values.js';
import { LINES_NAMES } from './dialects.js';

export interface ConvertFlags extends ValueFlags {
  from: string;
  to: string;
  fromOption?: ReadOptions & { lines?: unknown };
  toOption?: { lines?: unknown; orient?: unknown };
  fromLines?: boolean;
  toLines?: boolean;
  select?: string;
  output?: string;
  inPlace?: boolean;
  indent?: number | string;
  compact?: boolean;
  ascii?: boolean;
  sortKeys?: boolean;
  floatFormat?: string;
  nonFinite?: WriteOptions['nonFinite'];
}

/** Spells out what the names of dialects and files imply, so that each setting is in one flag. */
export function settle(flags: ConvertFlags): ConvertFlags {
  const { from, to, fromOption, toOption, output = '' } = flags;
  const fromLines = flags.fromLines || LINES_NAMES.includes(from) || fromOption?.lines === true;
  const toLines = flags.toLines || LINES_NAMES.includes(to) || toOption?.lines === true || hasLinesName(output);
  return {
    ...flags,
    syntax: from === 'jsonc' || from === 'json5' ? from : (flags.syntax ?? fromOption?.syntax),
    duplicateKeys: flags.duplicateKeys ?? fromOption?.duplicateKeys,
    lines: fromLines || flags.lines,
    toLines: toLines || (flags.lines && !flags.values),
  };
}
