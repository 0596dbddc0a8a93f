import type { WriteOptions } from '../../options.js';

/** The white space and commas inside a container at one depth. */
export interface Spacing {
  readonly beforeFirst: string;
  readonly beforeNext: string;
  readonly afterLast: string;
}

export class Layout {
  /** `undefined` if lines are not broken. */
  readonly indent: string | undefined;
  readonly comma: string;
  readonly colon: string;
  /** The spacing of a container that stays on one line. */
  readonly inline: Spacing;
  /** The length up to which an array of scalars does, among broken lines. */
  readonly inlineLength: number;
  readonly matchesBuiltIn: boolean;
  private readonly spacings: Spacing[] = [];

  constructor({ indent, separators, inlineArrays = 0 }: WriteOptions) {
    this.indent = typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? undefined);
    const isIndented = this.indent !== undefined;
    const usualColon = isIndented ? ': ' : ':';
    this.comma = separators?.[0] ?? ',';
    this.colon = separators?.[1] ?? usualColon;
    this.inline = { beforeFirst: '', beforeNext: isIndented && this.comma === ',' ? ', ' : this.comma, afterLast: '' };
    this.inlineLength = isIndented ? inlineArrays : 0;
    this.matchesBuiltIn =
      this.comma === ',' && this.colon === usualColon && !this.inlineLength && /^[ \t]{1,10}$/.test(this.indent ?? ' ');
  }

  /** For a container inside `depth` others. */
  spacing(depth: number): Spacing {
    if (this.indent === undefined) return this.inline;
    if (!this.spacings[depth]) {
      const afterLast = `\n${this.indent.repeat(depth)}`;
      const beforeFirst = afterLast + this.indent;
      this.spacings[depth] = { beforeFirst, beforeNext: this.comma + beforeFirst, afterLast };
    }
    return this.spacings[depth];
  }
}
