// What the machine has been asked to do.

import { TEXT_HEAD, TEXTS } from '../protocol';

export let flags = 0;
export let maxDepth = 0;
export let maxDigits: usize = 0;
export let stepCount = 0;
export let indentByte: u32 = 0;
export let indentWidth = 0;
/** The level of indentation of a match. */
export let matchLevel = 0;

export function setTask(taskFlags: i32, deepest: i32, mostDigits: i32, steps: i32): void {
  flags = taskFlags;
  maxDepth = deepest;
  maxDigits = mostDigits;
  stepCount = steps;
}

export function setIndent(byte: u32, width: i32, level: i32): void {
  indentByte = byte;
  indentWidth = width;
  matchLevel = level;
}

/** The first of the task's texts, which is written before each match. Then come `after` and the steps. */
export const BEFORE: usize = TEXTS;

export function indexOfText(text: usize): i32 {
  return load<i32>(text);
}

export function startOfText(text: usize): usize {
  return text + TEXT_HEAD;
}

/** Which is also the address of the next text. */
export function endOfText(text: usize): usize {
  return startOfText(text) + load<usize>(text, 4);
}
