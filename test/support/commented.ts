import fc from 'fast-check';
import { createScanner } from 'jsonc-parser';

const gapPiece = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(' ', '\n', '\n  ', '\n    ', '\n\n  ') },
  { weight: 2, arbitrary: fc.constantFrom('/* # */', '// # "*/\n', '/* #,\n // */') },
);
const gap = fc.array(gapPiece, { maxLength: 3 }).map((pieces) => pieces.join(''));
const rareGap = fc.oneof({ weight: 3, arbitrary: fc.constant('') }, { weight: 1, arbitrary: gap });

const { value } = fc.letrec<{ value: string }>((tie) => {
  const container = (open: string, close: string) =>
    fc
      .tuple(fc.array(fc.tuple(gap, rareGap, rareGap, tie('value'), rareGap), { maxLength: 4 }), fc.boolean(), gap)
      .map(([members, hasTrailingComma, last]) => {
        const texts = members.map(([before, afterKey, afterColon, inner, after], index) => {
          const head = open === '{' ? `"${'cadb'[index]}"${afterKey}:${afterColon}` : '';
          return before + head + inner + after;
        });
        return `${open}${texts.join(',')}${hasTrailingComma && texts.length ? ',' : ''}${last}${close}`;
      });
  const scalar = fc.constantFrom('1.0', '"/* \\" //"', 'null');
  return { value: fc.oneof({ maxDepth: 3 }, scalar, container('[', ']'), container('{', '}')) };
});

/** JSONC in any layout, with comments wherever they can stand. Each comment has a name of its own, such as `c7`. */
export const commentedDocument = fc
  .tuple(rareGap, value, rareGap, fc.constantFrom('\n', '\r\n'), fc.constantFrom('jsonc', 'json5'))
  .map(([before, body, after, lineEnd, syntax]) => {
    let count = 0;
    return { text: (before + body + after).replaceAll('#', () => `c${count++}`).replaceAll('\n', lineEnd), syntax };
  });

interface Token {
  readonly text: string;
  /** The line ends between it and the token or comment before it. */
  readonly breaks: number;
}

function tokensOf(text: string): Token[] {
  const scanner = createScanner(text);
  const tokens: Token[] = [];
  for (let breaks = 0; scanner.getPosition() < text.length; ) {
    scanner.scan();
    const spelling = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (spelling.trim()) tokens.push({ text: spelling, breaks });
    breaks = spelling.trim() ? 0 : breaks + Number(spelling.includes('\n'));
  }
  return tokens;
}

export interface CommentedNode {
  key?: string;
  isArray?: boolean;
  /** The names of the member's comments, and of those in its value that are no member's. */
  readonly own: string[];
  readonly loose: string[];
  readonly members: CommentedNode[];
}

/** Whose comments are whose, by the rules in docs/editing.md, worked out on another library's tokens. */
export function commentTree(text: string): CommentedNode {
  const tokens = tokensOf(text);
  let at = 0;
  const namesOf = (list: Token[]) => list.flatMap((token) => /c\d+/.exec(token.text) ?? []);
  const takeGap = () => {
    const start = at;
    while (/^[/,:]/.test(tokens[at]?.text ?? '')) at++;
    return tokens.slice(start, at);
  };
  const readValue = (node: CommentedNode) => {
    const bracket = tokens[at++].text;
    if (bracket !== '[' && bracket !== '{') return node;
    node.isArray = bracket === '[';
    for (;;) {
      const between = takeGap();
      const breaks = [...between, tokens[at]].map((token) => token.breaks);
      const isLast = /^[\]}]/.test(tokens[at].text);
      let lineEnd = breaks.findIndex(Boolean);
      if (lineEnd < 0) lineEnd = isLast ? between.length : between.findIndex((token) => token.text === ',') + 1;
      const aboveStart = isLast
        ? between.length
        : Math.max(
            lineEnd,
            breaks.findLastIndex((count) => count > 1),
          );
      (node.members.at(-1)?.own ?? node.loose).push(...namesOf(between.slice(0, lineEnd)));
      node.loose.push(...namesOf(between.slice(lineEnd, aboveStart)));
      if (isLast) break;
      const key = node.isArray ? undefined : JSON.parse(tokens[at++].text);
      node.members.push(
        readValue({ key, own: namesOf([...between.slice(aboveStart), ...takeGap()]), loose: [], members: [] }),
      );
    }
    at++;
    return node;
  };
  const root = readValue({ own: namesOf(takeGap()), loose: [], members: [] });
  root.own.push(...namesOf(takeGap()));
  return root;
}

/** Each comment with the path of its member, or of the container in which it has none. */
export function commentsIn({ own, loose, isArray, members }: CommentedNode, path = ''): string[] {
  const inner = members.flatMap((member, index) => commentsIn(member, `${path}/${isArray ? index : member.key}`));
  return [...own.map((name) => `${name} of ${path}`), ...loose.map((name) => `${name} in ${path}`), ...inner].sort();
}
