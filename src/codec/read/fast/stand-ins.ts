// Without the kernel, the few numbers that the built-in would change are swapped for stand-ins, 1e200, 2e200 and so
// on, and swapped back in the result. That is right if all are found again. A document cannot forge one, because each
// number of its own that is so large is a suspect, and is swapped too.

import { builtIn } from '../../../text/engine.js';
import type { Members } from '../../members.js';
import type { Suspect } from './suspects.js';

const UNIT = 1e200;

/** `undefined` if a suspect is refused or was not found again. It throws if the text is invalid. */
export function parseAround(text: string, suspects: readonly Suspect[]): unknown {
  let patched = '';
  let copied = 0;
  let count = 0;
  for (const { start, end, value } of suspects) {
    if (value === undefined) return undefined;
    patched += `${text.slice(copied, start)}${++count}e200`;
    copied = end;
  }
  const holder = [builtIn.parse(patched + text.slice(copied))];
  // One that is missing stood in a string after all, or under a repeated key.
  return swapBack(holder, suspects) === count ? holder[0] : undefined;
}

/** Returns how many stand-ins it found. */
function swapBack(root: unknown[], suspects: readonly Suspect[]): number {
  let found = 0;
  const pending: object[] = [root];
  while (pending.length > 0 && found < suspects.length) {
    const container = pending.pop() as object;
    found += Array.isArray(container)
      ? swapElements(container, suspects, pending)
      : swapMembers(container as Members, suspects, pending);
  }
  return found;
}

// Two functions, so that the engine keeps each one's loop specific.

function swapElements(array: unknown[], suspects: readonly Suspect[], pending: object[]): number {
  let found = 0;
  for (let index = 0; index < array.length; index++) {
    const child = array[index];
    if (typeof child === 'object') {
      if (child) pending.push(child);
    } else if (typeof child === 'number' && child >= UNIT) {
      array[index] = suspects[Math.round(child / UNIT) - 1]?.value;
      found++;
    }
  }
  return found;
}

function swapMembers(object: Members, suspects: readonly Suspect[], pending: object[]): number {
  let found = 0;
  for (const key in object) {
    const child = object[key];
    if (typeof child === 'object') {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (child && Object.prototype.hasOwnProperty.call(object, key)) pending.push(child);
    } else if (typeof child === 'number' && child >= UNIT) {
      object[key] = suspects[Math.round(child / UNIT) - 1]?.value;
      found++;
    }
  }
  return found;
}
