import { builtIn } from '../engine.js';

export type PathSegment = string | number;

/** The JSON Pointer (RFC 6901) for a list of keys and indices. */
export function toPointer(segments: readonly PathSegment[]): string {
  let pointer = '';
  for (const segment of segments) {
    const isPlain = typeof segment === 'number' || !/[~/]/.test(segment);
    pointer += `/${isPlain ? segment : segment.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  }
  return pointer;
}

/** The keys of a JSON Pointer, or `undefined` if the text is not one. */
export function splitPointer(pointer: string): string[] | undefined {
  if (/^[^/]|~(?![01])/.test(pointer)) return undefined;
  return pointer
    .split('/')
    .slice(1)
    .map((segment) => segment.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A pointer as a programmer would type it, such as `rows[1].conn`, short enough for a message. */
export function describePointer(pointer: string): string {
  const steps = (splitPointer(pointer) ?? []).map((key) => {
    if (/^\d+$/.test(key)) return `[${key}]`;
    return /^[a-z_$][\w$]{0,59}$/i.test(key) ? `.${key}` : `[${excerpt(key)}]`;
  });
  if (steps.length > 16) steps.splice(8, steps.length - 16, '…');
  return steps.join('').replace(/^\./, '') || 'the root';
}

/** Text from a document, quoted and cut so that it cannot flood a message. */
export function excerpt(text: string): string {
  return builtIn.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
