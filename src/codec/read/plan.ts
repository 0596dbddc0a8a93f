import { JsonError } from '../../text/errors/error.js';
import type { ScannerOptions } from '../../text/grammar/scanner.js';
import type { Dialect, DialectCall } from '../dialect.js';
import type { ReadOptions } from '../options.js';
import type { Call } from '../place.js';
import type { NumberMode } from './numbers.js';
import { type ObjectBuilder, objectBuilder } from './objects.js';

/** The reading options of a call, with what follows from them worked out. */
export class ReadPlan {
  readonly options: ReadOptions;
  readonly settings: DialectCall;
  readonly call: Call;
  readonly dialect: Dialect | undefined;
  readonly numbers: NumberMode;
  readonly scanning: ScannerOptions & { readonly maxDigits: number };
  /** How the reader builds objects, unless it simply sets their members. */
  readonly buildObject: ObjectBuilder | undefined;
  /** How objects are rebuilt once a dialect has decoded them: it needs plain ones to find its tags. */
  readonly rebuildObject: ObjectBuilder | undefined;
  /** Whether the built-in parser can do the work, given a look at the numbers. */
  readonly canHandOver: boolean;
  /** Whether anything is left to do to a parsed tree. */
  readonly hasLaterSteps: boolean;

  constructor(settings: DialectCall, call: Call, dialect: Dialect | undefined) {
    const options: ReadOptions = settings.options;
    const { syntax = 'json', numbers = 'exact', objects = 'object', duplicateKeys = 'last', limits } = options;
    this.options = options;
    this.settings = settings;
    this.call = call;
    this.dialect = dialect;
    this.numbers = numbers;
    const hasNumberHook = Boolean(options.parseInt || options.parseFloat || options.parseConstant);
    // Doubles take linear time, so the default limit has nothing to guard there.
    const isBuiltIn = numbers === 'double' && !hasNumberHook && limits?.digits === undefined;
    this.scanning = { syntax, maxDepth: limits?.depth, maxDigits: isBuiltIn ? Infinity : settings.limits.digits };

    if (dialect?.decode) {
      if (options.pairsHook) {
        const remedy = 'Use objectHook and duplicateKeys.';
        throw new JsonError('option', `The ${dialect.name} dialect cannot take pairsHook`, { remedy });
      }
      this.buildObject = objectBuilder({ objects: objects === 'object' ? objects : 'ordered', duplicateKeys });
      this.rebuildObject = objects === 'map' || options.objectHook ? objectBuilder(options) : undefined;
    } else {
      this.buildObject = objectBuilder(options);
    }
    this.canHandOver =
      !(this.buildObject || options.reviver || hasNumberHook) &&
      syntax !== 'json5' &&
      duplicateKeys === 'last' &&
      (limits?.depth ?? Infinity) === Infinity &&
      this.scanning.maxDigits >= 20;
    this.hasLaterSteps = Boolean(dialect?.decode || options.reviver || options.schema);
  }
}
