// Options that change no result but keep a call off the fast path, so that tests can compare the two.

export const GENERAL_READING = { limits: { depth: 2 ** 30 } };
export const GENERAL_WRITING = { replacer: (_key, value) => value };
