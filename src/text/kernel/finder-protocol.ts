// What the number finder and its driver agree on. AssemblyScript compiles this file too.

/** The text is taken in pieces of this many characters, which stay in the processor's cache. */
export const PIECE = 32768;
/** How far the finder may look past either end of a piece. */
export const MARGIN = 64;
export const DEEPEST = 1024;

// The addresses in its memory: a piece with a byte for each character, the same in UTF-16, and what it works out.
export const NARROW = 8192;
export const WIDE = NARROW + PIECE + 4 * MARGIN;
export const LEVELS = WIDE + 2 * (PIECE + 4 * MARGIN);
export const EVENTS = LEVELS + 16 * (DEEPEST + 1);

/**
 * An event is six 32-bit words: its kind, a step, the start and end of a number, and the 64 bits of an integer's
 * magnitude, or in a run those of a safe number's double. A step is an array's index, or `~offset` of a place from which the next quote opens an object's key.
 */
export const EVENT_WORDS = 6;

// The kinds of number, which are kinds of event too.
/** A double holds it. */
export const SAFE = 0;
/** An integer past 2^53. */
export const LARGE_INTEGER = 1;
/** A real that a double would change. */
export const LONG_REAL = 2;
/** Too long or too close to call: the driver decides. */
export const UNDECIDED = 3;

/** Go into the container at the step. */
export const ENTER = 4;
/** Leave it again. In place of a step stands how many children it has in the text. */
export const LEAVE = 5;

// Which reals need care, besides those that are too long to weigh.
export const NO_REALS = 0;
export const CHANGED_REALS = 1;
/** Also every number that writing might spell in another way, such as 1.0, 1e3 or -0. */
export const RESPELLED_NUMBERS = 2;

// In a run, these stand in place of a step.
export const ELEMENT = 0;
export const INSIDE_ROW = 1;
export const ENDS_ROW = 2;
