import { type Members, setMember } from '../../codec/members.js';
import type { ReadOptions } from '../../codec/options.js';
import { toObject } from '../../codec/read/objects.js';

/** An array or object that has not ended. */
interface Open {
  readonly parent: Open | undefined;
  /** Its finished members. No snapshot holds this before it has ended. */
  readonly content: unknown[] | Members | Map<string, unknown>;
  /** The key whose value is being read. */
  key: string | undefined;
  /** Whether that value is dropped, since its key came before and the first one counts. */
  isDropping: boolean;
  /** What it costs to copy, as a number of array elements. */
  weight: number;
  snapshot: unknown;
}

/** A member of an object takes about so many times as long to copy as an element. */
const MEMBER_WEIGHT = 10;

/** A value that is built from its start to its end, and gives snapshots of itself that never change. */
export class GrowingValue {
  /** Whether there is anything that the last snapshot lacks. */
  hasChanged = false;
  /** What the next snapshot costs, as a number of array elements to copy. */
  weight = 0;
  private readonly objects: ReadOptions['objects'];
  private readonly keepsFirst: boolean;
  private open: Open | undefined = undefined;
  /** The string that has not ended, if there is one. */
  private text: string | undefined = undefined;
  private root: unknown = undefined;

  constructor({ objects = 'object', duplicateKeys }: ReadOptions) {
    this.objects = objects;
    this.keepsFirst = duplicateKeys === 'first';
  }

  get awaitsKey(): boolean {
    const { open } = this;
    return open !== undefined && open.key === undefined && !Array.isArray(open.content);
  }

  begin(isArray: boolean): void {
    const content = isArray ? [] : this.objects === 'object' ? {} : new Map();
    this.open = {
      parent: this.open,
      content,
      key: undefined,
      isDropping: false,
      weight: MEMBER_WEIGHT,
      snapshot: undefined,
    };
    this.weight += MEMBER_WEIGHT;
    this.hasChanged = true;
  }

  has(key: string): boolean {
    const { content } = this.open as Open;
    return content instanceof Map ? content.has(key) : Object.hasOwn(content, key);
  }

  setKey(key: string): void {
    const open = this.open as Open;
    open.key = key;
    open.isDropping = this.keepsFirst && this.has(key);
  }

  /** Shows the start of a string, or more of it. */
  extendString(more: string): void {
    if (more === '' && this.text !== undefined) return;
    this.text = (this.text ?? '') + more;
    this.hasChanged = true;
  }

  endString(rest: string): void {
    this.extendString(rest);
    this.store(this.text);
    this.text = undefined;
  }

  add(scalar: unknown): void {
    this.store(scalar);
    this.hasChanged = true;
  }

  /** A closing bracket adds nothing, so a snapshot that is up to date stays so. */
  end(): void {
    const { parent, content, weight, snapshot } = this.open as Open;
    this.open = parent;
    this.weight -= weight;
    this.store(this.hasChanged ? this.finish(content) : snapshot);
  }

  /** Copies the containers that are open, and shares all else. */
  snapshot(): unknown {
    if (!this.hasChanged) return this.root;
    this.hasChanged = false;
    if (!this.open) {
      if (this.text !== undefined) this.root = this.text;
      return this.root;
    }
    let inner: unknown = this.text;
    for (let open: Open | undefined = this.open; open; open = open.parent) {
      inner = open.snapshot = this.finish(copyWith(open, open.isDropping ? undefined : inner));
    }
    this.root = inner;
    return inner;
  }

  private store(value: unknown): void {
    const { open } = this;
    if (!open) {
      this.root = value;
      return;
    }
    const weight = open.key === undefined ? 1 : MEMBER_WEIGHT;
    if (!open.isDropping) put(open.content, open.key, value);
    open.key = undefined;
    open.weight += weight;
    this.weight += weight;
  }

  private finish(content: Open['content']): unknown {
    return this.objects === 'ordered' && content instanceof Map ? toObject([...content], true) : content;
  }
}

function put(content: Open['content'], key: string | undefined, value: unknown): void {
  if (key === undefined) (content as unknown[]).push(value);
  else if (content instanceof Map) content.set(key, value);
  else setMember(content as Members, key, value);
}

/** The open member is put in before the copy is made, since a copy that grows is copied again. */
function copyWith({ content, key }: Open, inner: unknown): Open['content'] {
  if (inner !== undefined) put(content, key, inner);
  if (!Array.isArray(content)) return content instanceof Map ? new Map(content) : { ...content };
  const copy = content.slice();
  if (inner !== undefined) content.pop();
  return copy;
}
