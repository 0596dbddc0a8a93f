// What the text machine and its driver agree on. AssemblyScript compiles this file too.

/** The most bytes that the machine takes in at a time. */
export const WINDOW = 65536;
/** An unfinished token of up to this length is read again with the next window. A longer string is taken in parts. */
export const LONGEST_CARRIED = 16384;
/** How many bytes stay in front of the unread ones, for the excerpt of an error. */
export const LEAD = 1024;
export const DEEPEST = 1024;
export const WIDEST_INDENT = 16;
export const LEVEL_SIZE = 32;

// The addresses in its memory.
/** The task's texts: `before`, `after` and the steps. Each is two words, an index and a length, and then its bytes. */
export const TEXTS = 8192;
export const TEXT_HEAD = 8;
/** A level for each open container, from 1. */
export const LEVELS = TEXTS + 16384;
export const INPUT = LEVELS + LEVEL_SIZE * (DEEPEST + 2) + LEAD;
export const OUTPUT = INPUT + LONGEST_CARRIED + WINDOW + 256;
/** The machine stops when its output passes this address. There is room behind it for one more member. */
export const OUTPUT_FULL = OUTPUT + 2 * WINDOW;
export const BUCKETS = OUTPUT_FULL + 3 * WINDOW;
export const BUCKET_BITS = 20;
/** The keys of the open objects, as a stack that grows with the memory. */
export const KEYS = BUCKETS + (4 << BUCKET_BITS);

// The fields of a level, in bytes.
export const IS_ARRAY = 0;
export const INDEX = 4;
/** The address of the object's latest key, or 0. */
export const LAST_KEY = 8;
/** Where the object's keys begin on the stack of keys. */
export const FIRST_KEY_AT = 12;
/** The address of the step that the container's children are compared with. */
export const STEP = 16;

// The fields of a key, in bytes.
export const EARLIER_KEY = 0;
export const HASH = 4;
export const NEXT_IN_BUCKET = 8;
export const KEY_LENGTH = 12;
export const KEY_BYTES = 16;

// A step's index, where it is no array's.
export const NO_INDEX = -1;
export const ANY_INDEX = -2;

// The flags of a task.
export const LINES = 1;
export const SEQUENCE = 2;
export const SELECTS = 4;
export const HOLDS_MATCHES = 8;
export const WRITES = 16;
export const RESPELLS_STRINGS = 32;
export const UNQUOTES_MATCHES = 64;
export const STOPS_AT_MATCHES = 128;
export const STOPS_AT_NUMBERS = 256;
export const STOPS_AT_REPEATS = 512;
export const REFUSES_REPEATS = 1024;

// What the grammar allows next.
export const DOCUMENT = 0;
export const MEMBER_VALUE = 1;
export const FIRST_ELEMENT = 2;
export const NEXT_ELEMENT = 3;
export const FIRST_KEY = 4;
export const NEXT_KEY = 5;
export const COLON = 6;
export const SEPARATOR = 7;
export const REST_OF_STRING = 8;

// Why the machine has stopped.
export const NEEDS_INPUT = 0;
/** It has met what is not plain JSON, or is past one of its bounds. The scanner has the last word. */
export const GAVE_UP = 1;
export const OUTPUT_IS_FULL = 2;
export const AT_MATCH = 3;
/** It has passed a number that a double may change. */
export const AT_NUMBER = 4;
export const AT_REPEAT = 5;
