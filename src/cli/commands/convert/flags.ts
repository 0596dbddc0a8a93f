import type { ReadOptions, WriteOptions } from '../../../index.js';
import type { ValueFlags } from '../../input/values.js';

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
