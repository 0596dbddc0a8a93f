import { type Escaper, escaperFor } from '../../text/encodings/escape.js';
import { compileFloatFormat } from '../../text/numbers/float-format.js';
import { builtInReplacers } from '../calls/built-in-form.js';
import type { Dialect, DialectCall } from '../dialect.js';
import type { Replacer, WriteOptions } from '../options.js';
import type { Call, HookContext } from '../place.js';
import { TypeTable } from './decide/type-table.js';
import { Keys } from './emit/keys.js';
import { Layout } from './emit/layout.js';

/** The writing options of a call, with what follows from them worked out. */
export class WritePlan {
  readonly options: WriteOptions;
  readonly settings: DialectCall;
  readonly call: Call;
  readonly dialect: Dialect | undefined;
  readonly escaper: Escaper;
  readonly layout: Layout;
  readonly keys: Keys;
  readonly types: TypeTable;
  readonly replacer: Replacer | undefined;
  readonly replacerFollowsToJson: boolean;
  readonly floatFormat: ((value: number, context: HookContext, literal?: string) => unknown) | undefined;
  /** Whether strings, booleans and finite numbers reach no hook. */
  readonly hasPlainScalars: boolean;
  /** The same for plain objects and arrays. */
  readonly hasPlainContainers: boolean;
  /** Whether every number reaches no hook, and is written as the built-in writes it. */
  readonly hasPlainNumbers: boolean;
  /** Whether a plain container is nothing but the text of its children, on one line. */
  readonly hasBareTrees: boolean;
  /** Whether the built-in can write a subtree, given a proof that it is plain. */
  readonly canHandOver: boolean;

  constructor(settings: DialectCall, call: Call, dialect: Dialect | undefined) {
    const options: WriteOptions = settings.options;
    const { replacer, floatFormat, exclude } = options;
    this.options = options;
    this.settings = settings;
    this.call = call;
    this.dialect = dialect;
    this.escaper = escaperFor(options.ascii, options.htmlSafe);
    this.layout = new Layout(options);
    this.keys = new Keys(options, this.escaper, this.layout, dialect);
    this.types = new TypeTable(settings.types, exclude?.types ?? []);
    this.replacer = typeof replacer === 'function' ? replacer : undefined;
    this.replacerFollowsToJson = this.replacer !== undefined && builtInReplacers.has(this.replacer);
    this.floatFormat = typeof floatFormat === 'string' ? compileFloatFormat(floatFormat) : floatFormat;
    this.hasPlainScalars = !this.replacer && this.types.tests.length === 0;
    this.hasPlainContainers = this.hasPlainScalars && !this.types.takesPlainContainers && !dialect?.encodesContainers;
    this.hasPlainNumbers = this.hasPlainScalars && !floatFormat && !dialect && (options.nonFinite ?? 'null') === 'null';
    this.hasBareTrees =
      this.hasPlainContainers && !(floatFormat || exclude?.empty || exclude?.nulls) && this.layout.indent === undefined;
    this.canHandOver =
      this.layout.matchesBuiltIn &&
      !(replacer || exclude?.keys?.length || exclude?.nulls || exclude?.empty || this.types.takesPlainContainers) &&
      !(dialect?.encodesContainers || dialect?.escapeKey || dialect?.spellNumber);
  }
}
