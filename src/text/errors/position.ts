/** A place in a text. Offset and column count UTF-16 units, after any byte-order mark. */
export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export const TEXT_START: Position = { offset: 0, line: 1, column: 1 };

/** The position after `text`, which begins at `from`. Only a line feed ends a line, so CRLF counts once. */
export function advance(from: Position, text: string): Position {
  let line = from.line;
  let lineStart = 1 - from.column;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', lineStart)) {
    line++;
    lineStart = at + 1;
  }
  return { offset: from.offset + text.length, line, column: text.length - lineStart + 1 };
}
