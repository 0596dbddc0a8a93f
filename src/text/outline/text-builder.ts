import { flatten } from '../engine.js';

const BLOCK_LENGTH = 1 << 14;

/** Joins any number of small pieces in little more memory than their text takes. */
export class TextBuilder {
  private done = '';
  private block = '';

  add(piece: string): void {
    if (piece.length >= BLOCK_LENGTH || this.block.length >= BLOCK_LENGTH) {
      this.done += flatten(this.block) + piece;
      this.block = '';
    } else {
      this.block += piece;
    }
  }

  get text(): string {
    return this.done + this.block;
  }
}
