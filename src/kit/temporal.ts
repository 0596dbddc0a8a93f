import { Temporal } from 'temporal-polyfill';

/** The global Temporal where there is one, be it the runtime's or the program's polyfill; else our polyfill. */
export function temporal(): typeof Temporal {
  return (globalThis as { Temporal?: typeof Temporal }).Temporal ?? Temporal;
}
