import { stringify } from '../codec/codec.js';
import type { WriteOptions } from '../codec/options.js';
import { escaperFor } from '../text/encodings/escape.js';
import { JsonError } from '../text/errors/error.js';
import { TextBuilder } from '../text/outline/text-builder.js';
import { isExpanded, type Style } from './style.js';
import type { Line, Value } from './tree.js';

/** A value stays on one line, like the one before it, if it is no longer than this or twice that one. */
const SHORT_LINE = 80;

/** Writes the values of operations in the style of a document. */
export class NewValues {
  private readonly style: Style;
  private readonly options: WriteOptions;

  constructor(style: Style, options: WriteOptions) {
    this.style = style;
    this.options = options;
  }

  key(key: string): string {
    return escaperFor(this.options.ascii, this.options.htmlSafe).quote(key);
  }

  /** The text for `line`, without that line's indentation. `model` is the value that it replaces or stands beside. */
  write(value: unknown, line: Line, model: Value | undefined): string {
    const { style, options } = this;
    const modelIsExpanded = model && isExpanded(model.outline, model.rank);
    const hasLines = style.indent !== undefined && (line.isOwn || modelIsExpanded);
    const indent = options.indent === undefined ? (hasLines ? style.indent : null) : options.indent;
    const comma = indent === null ? `,${style.afterComma}` : ',';
    const text = toText(value, { separators: [comma, style.colon], ...options, indent });
    if (!text.includes('\n')) return text;
    if (model && modelIsExpanded === false && options.indent === undefined) {
      const oneLine = joinLines(
        text,
        (above, below) => (above.endsWith(',') ? style.afterComma : '') + below.trimStart(),
      );
      if (oneLine.length <= Math.max(SHORT_LINE, 2 * (model.end - model.start))) return oneLine;
    }
    return joinLines(text, (above, below) => {
      const needsComma = style.hasTrailingCommas && /^\s*[\]}]/.test(below) && /[^\s[{]$/.test(above);
      return (needsComma ? ',' : '') + style.lineEnd + below;
    });
  }

  /** The text of a value that is to be compared, with no number rounded and no NaN turned into null. */
  writeExactly(value: unknown): string {
    const { floatFormat: _, ...options } = this.options;
    return toText(value, { nonFinite: 'literal', ...options });
  }
}

function toText(value: unknown, options: WriteOptions): string {
  const text: string | undefined = stringify(value, options);
  // Raw JSON can have white space around it.
  if (text !== undefined) return text.trim();
  throw new JsonError('unsupported', 'Its value has no form in JSON', { remedy: "Give null, or use 'remove'." });
}

/** `follow` gives what stands for a line end and the line below it. No string of JSON has a line end in it. */
function joinLines(text: string, follow: (above: string, below: string) => string): string {
  const out = new TextBuilder();
  let above: string | undefined;
  for (const line of text.split(/\r\n?|\n/)) {
    out.add(above === undefined ? line : follow(above, line));
    above = line;
  }
  return out.text;
}
