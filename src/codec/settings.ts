import { checkOptions } from '../text/errors/check-options.js';
import type { Dialect } from './dialect.js';
import { type CodecOptions, mergeOptions, READ_RULES, WRITE_RULES } from './options.js';
import { Planner } from './planner.js';
import { ReadPlan } from './read/plan.js';
import { WritePlan } from './write/plan.js';

/** What a codec is made of. */
export class Settings {
  readonly options: CodecOptions;
  readonly dialect: Dialect | undefined;
  readonly reading: Planner<ReadPlan>;
  readonly writing: Planner<WritePlan>;

  constructor(options: CodecOptions, dialect?: Dialect) {
    this.options = options;
    this.dialect = dialect;
    this.reading = new Planner(this, 'parse', READ_RULES, ReadPlan);
    this.writing = new Planner(this, 'stringify', WRITE_RULES, WritePlan);
  }

  extend(options: CodecOptions): Settings {
    checkOptions(options, { ...READ_RULES, ...WRITE_RULES, ...this.dialect?.options }, 'a codec');
    return new Settings(mergeOptions(this.options, options), this.dialect);
  }
}
