import type { WriteOptions } from '../../../index.js';
import type { ValueFlags } from '../../input/values.js';

export interface ConvertFlags extends ValueFlags {
  from: string;
  to: string;
  fromOption?: object;
  toOption?: object;
  fromLines?: boolean;
  toLines?: boolean;
  select?: string;
  output?: string;
  indent?: number | string;
  compact?: boolean;
  ascii?: boolean;
  sortKeys?: boolean;
  floatFormat?: string;
  nonFinite?: WriteOptions['nonFinite'];
}

export const LINES_NAMES: readonly string[] = ['jsonl', 'ndjson'];
