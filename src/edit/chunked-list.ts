const CHUNK_LENGTH = 1024;

/** `items` is left out while they still count up from `first`. */
interface Chunk<T> {
  readonly first: number;
  length: number;
  items: (T | number)[] | undefined;
}

/** A list that starts as 0, 1, 2 and so on, and in which an insertion or removal moves only one chunk's items. */
export class ChunkedList<T> {
  private readonly chunks: Chunk<T>[] = [];

  constructor(length: number) {
    for (let first = 0; first <= length; first += CHUNK_LENGTH) {
      this.chunks.push({ first, length: Math.min(CHUNK_LENGTH, length - first), items: undefined });
    }
  }

  at(index: number): T | number {
    const [chunk, offset] = this.find(index);
    return chunk.items?.[offset] ?? chunk.first + offset;
  }

  insert(index: number, item: T): void {
    const [chunk, offset, position] = this.find(index);
    const items = itemsOf(chunk);
    items.splice(offset, 0, item);
    if (items.length === 2 * CHUNK_LENGTH) {
      this.chunks.splice(position + 1, 0, { first: 0, length: CHUNK_LENGTH, items: items.splice(CHUNK_LENGTH) });
    }
    chunk.length = items.length;
  }

  remove(index: number): void {
    const [chunk, offset] = this.find(index);
    itemsOf(chunk).splice(offset, 1);
    chunk.length--;
  }

  private find(index: number): [chunk: Chunk<T>, offset: number, position: number] {
    let offset = index;
    for (let position = 0; ; position++) {
      const chunk = this.chunks[position] as Chunk<T>;
      if (offset < chunk.length || position === this.chunks.length - 1) return [chunk, offset, position];
      offset -= chunk.length;
    }
  }
}

function itemsOf<T>(chunk: Chunk<T>): (T | number)[] {
  chunk.items ??= Array.from({ length: chunk.length }, (_, offset) => chunk.first + offset);
  return chunk.items;
}
