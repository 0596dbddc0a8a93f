const CHUNK_LENGTH = 1024;

/** A list in which an insertion or removal moves only the items of one chunk. */
export class ChunkedList<T> {
  private readonly chunks: T[][] = [[]];

  constructor(length: number, itemAt: (index: number) => T) {
    for (let index = 0, chunk = this.chunks[0] as T[]; index < length; index++) {
      if (chunk.push(itemAt(index)) < CHUNK_LENGTH) continue;
      chunk = [];
      this.chunks.push(chunk);
    }
  }

  at(index: number): T | undefined {
    const [chunk, offset] = this.find(index);
    return chunk[offset];
  }

  insert(index: number, item: T): void {
    const [chunk, offset, position] = this.find(index);
    chunk.splice(offset, 0, item);
    if (chunk.length > 2 * CHUNK_LENGTH) this.chunks.splice(position + 1, 0, chunk.splice(CHUNK_LENGTH));
  }

  remove(index: number): void {
    const [chunk, offset] = this.find(index);
    chunk.splice(offset, 1);
  }

  private find(index: number): [chunk: T[], offset: number, position: number] {
    let offset = index;
    for (let position = 0; ; position++) {
      const chunk = this.chunks[position] as T[];
      if (offset < chunk.length || position === this.chunks.length - 1) return [chunk, offset, position];
      offset -= chunk.length;
    }
  }
}
