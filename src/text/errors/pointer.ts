import { builtIn } from '../engine.js';

export type PathSegment = string | number;

/** `replaceAll` takes about a hundred bytes for each match. */
function swap(text: string, old: string, replacement: string): string {
  return text.includes(old) ? text.split(old).join(replacement) : text;
}

/** The JSON Pointer (RFC 6901) for a list of keys and indices. */
export function toPointer(segments: readonly PathSegment[]): string {
  const escaped = segments.map((step) =>
    typeof step === 'string' && /[~/]/.test(step) ? swap(swap(step, '~', '~0'), '/', '~1') : step,
  );
  // Not by `+`, which would take a hundred bytes for each level of a deep path.
  return escaped.length ? `/${escaped.join('/')}` : '';
}

/** The keys of a JSON Pointer, or `undefined` if the text is not one. */
export function splitPointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  return pointer
    .split('/')
    .slice(1)
    .map((segment) => swap(swap(segment, '~1', '/'), '~0', '~'));
}

/** A pointer as a programmer would type it, such as `rows[1].conn`, short enough for a message. */
export function describePointer(pointer: string): string {
  const steps = splitPointer(pointer) ?? [];
  const describe = (keys: string[]): string =>
    keys
      .map((key) =>
        /^[a-z_$][\w$]{0,59}$/i.test(key) ? `.${key}` : `[${/^\d{1,20}$/.test(key) ? key : excerpt(key)}]`,
      )
      .join('');
  const text = steps.length > 16 ? `${describe(steps.slice(0, 8))}…${describe(steps.slice(-8))}` : describe(steps);
  return text.replace(/^\./, '') || 'the root';
}

/** Text from a document, quoted and cut so that it cannot flood a message. */
export function excerpt(text: string): string {
  return printable(builtIn.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text), 400);
}

/** Controls, line ends, the marks that hide text or change its direction, and halves of surrogate pairs. */
const UNPRINTABLE = /[^ -~\xa0-\u{10ffff}]|[\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ud800-\udfff\ufeff]/gu;

/** Text that a terminal or a log shows as one line of about `most` characters at most, cut in the middle. */
export function printable(text: string, most: number): string {
  const cut = (long: string): string =>
    long.length > most ? `${long.slice(0, most / 2)}…${long.slice(-most / 2)}` : long;
  return cut(cut(text).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`));
}
