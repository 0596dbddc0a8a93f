import { JsonError, type JsonErrorCode, relocate } from '../text/errors/error.js';
import { excerpt, splitPointer, toPointer } from '../text/errors/pointer.js';
import { isEqual } from './compare.js';
import type { Document } from './document.js';
import type { Comments } from './spacing.js';
import type { Container, Line, Member, Value } from './tree.js';

/** One step of a JSON Patch (RFC 6902). `path` and `from` are JSON Pointers such as `'/rows/0/id'`. */
export type Operation =
  | {
      /** `add` inserts an element or sets a member, `replace` needs the old value to be there, `test` compares. */
      readonly op: 'add' | 'replace' | 'test';
      /** A JSON Pointer. For `add`, a last step of `-` is the end of an array. */
      readonly path: string;
      /** Anything that `stringify` writes. */
      readonly value: unknown;
    }
  | {
      /** Removes a member or element, with its comments. */
      readonly op: 'remove';
      /** A JSON Pointer. */
      readonly path: string;
    }
  | {
      /** Both keep the value's spelling. `move` takes the member's comments along. */
      readonly op: 'move' | 'copy';
      /** A JSON Pointer to the value. */
      readonly from: string;
      /** A JSON Pointer to its new place, as for `add`. */
      readonly path: string;
    };

type Given = Partial<Record<'op' | 'path' | 'from' | 'value', unknown>>;

const OPS: readonly unknown[] = ['add', 'remove', 'replace', 'move', 'copy', 'test'];
const INDEX = /^(?:0|[1-9]\d*)$/;

/** Where a pointer leads: to a member, or to a place for one. */
interface Target {
  readonly container: Container;
  /** The key, or the index in plain digits. */
  readonly step: string;
  readonly member: Member | undefined;
}

/** What a moved or copied value brings along. */
interface Origin {
  readonly key?: string | undefined;
  readonly spelling?: string | undefined;
  readonly comments?: Comments;
}

export function applyOperation(document: Document, operation: unknown, index: number): void {
  const given: Given = Object(operation);
  try {
    new Step(document, given).apply();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { op, path } = given;
    const name = OPS.includes(op) ? ` (${op}${typeof path === 'string' ? ` ${excerpt(path)}` : ''})` : '';
    const reason = error.problem.replace(/^[A-Z](?![A-Z]|aN)/, (letter) => letter.toLowerCase());
    const place = { ...error, path: error.path || undefined, remedy: error.remedy, cause: error.cause };
    throw new JsonError(error.code, `The operation at index ${index}${name} failed: ${reason}`, place);
  }
}

/** One operation on its way. */
class Step {
  private readonly document: Document;
  private readonly given: Given;
  private readonly path: string[];

  constructor(document: Document, given: Given) {
    if (!OPS.includes(given.op)) throw malformed("Its 'op' is missing or unknown", `Give one of ${OPS.join(', ')}.`);
    this.document = document;
    this.given = given;
    this.path = pointerIn(given, 'path');
  }

  apply(): void {
    const { op } = this.given;
    if (op === 'remove') this.remove();
    else if (op === 'move') this.move(pointerIn(this.given, 'from'));
    else if (op === 'copy') this.copy(pointerIn(this.given, 'from'));
    else if (this.given.value === undefined) throw malformed("It has no 'value'", 'Give one; for no value, give null.');
    else if (op === 'test') this.test();
    else this.set(op === 'add');
  }

  private set(mayAdd: boolean): void {
    const { document } = this;
    this.put(mayAdd, {}, (line, model) =>
      this.atPath(() => document.read(document.newValues.write(this.given.value, line, model))),
    );
  }

  private remove(): void {
    if (this.path.length === 0) throw malformed('A document cannot be without a value', "Use 'replace'.");
    const { container, step } = this.find(this.path, false);
    this.document.spacing.remove(container, step);
  }

  private test(): void {
    const { document, path } = this;
    const actual = this.valueAt(path);
    const expected = this.atPath(() => document.newValues.writeExactly(this.given.value));
    if (this.atPath(() => isEqual(actual, document.read(expected, 'python')))) return;
    const problem = `Expected ${shorten(expected)} but found ${describe(actual)}`;
    throw this.error('validation', problem, 'Check that the patch was made for this document.', path, actual);
  }

  private copy(from: string[]): void {
    const value = this.document.copyOf(this.valueAt(from));
    this.put(true, from.length ? originOf(this.find(from, false)) : {}, () => value);
  }

  private move(from: string[]): void {
    const { document, path } = this;
    const value = this.valueAt(from);
    const common = from.findIndex((key, index) => key !== path[index]);
    if (common < 0 && from.length === path.length) return;
    if (common < 0) throw malformed('A value cannot move into itself', "Use 'copy'.");
    const source = this.find(from, false);
    const { container, step } = source;
    const key = path[common] as string;
    if (common === from.length - 1 && common === path.length - 1 && !container.isArray && !container.get(key)) {
      container.rename(step, key, document.newValues.key(key));
      return;
    }
    const origin = { ...originOf(source), comments: document.spacing.commentsOf(container, source.member as Member) };
    document.spacing.remove(container, step);
    this.put(true, origin, () => value);
  }

  /** Puts a value at the path. `make` is told of its line, and of the value that it replaces or stands beside. */
  private put(mayAdd: boolean, origin: Origin, make: (line: Line, model: Value | undefined) => Value): void {
    const { document } = this;
    if (this.path.length === 0) {
      document.setRoot(make(document.root.line, document.root), origin.comments);
      return;
    }
    const { container, step, member: old } = this.find(this.path, mayAdd);
    const neighbour = old ?? (container.isArray ? container.before(container.end) : undefined);
    const model = neighbour && container.valueOf(neighbour);
    let member = old;
    if (!member || (mayAdd && container.isArray)) {
      const spelling = (step === origin.key && origin.spelling) || document.newValues.key(step);
      member = document.spacing.insert(container, step, container.isArray ? '' : spelling);
    }
    if (origin.comments) document.spacing.attach(container, member, origin.comments);
    const line = container.lineOf(member);
    member.value = make(line, model);
    member.value.line = line;
  }

  private valueAt(path: readonly string[]): Value {
    if (path.length === 0) return this.document.root;
    const { container, member } = this.find(path, false);
    return container.valueOf(member as Member);
  }

  /** `path` is not empty. With `mayBeNew` its last step can name a member that is still to be added. */
  private find(path: readonly string[], mayBeNew: boolean): Target {
    let value = this.document.root;
    for (let depth = 0; ; depth++) {
      const isLast = depth === path.length - 1;
      const target = this.stepInto(value, path, depth, isLast && mayBeNew);
      if (isLast) return target;
      value = target.container.valueOf(target.member as Member);
    }
  }

  private stepInto(value: Value, path: readonly string[], depth: number, mayBeNew: boolean): Target {
    const fail = (problem: string, remedy: string, code: JsonErrorCode = 'validation'): JsonError =>
      this.error(code, problem, remedy, path.slice(0, depth), value);
    const key = path[depth] as string;
    const container = value.open();
    if (!container) {
      throw fail(
        `Expected an object or array but found ${describe(value)}`,
        'Check the pointer, or replace that value.',
      );
    }
    if (container.isRepeated(key)) {
      const remedy = 'Programs differ on which one counts: remove one by hand, or replace the whole object.';
      throw fail(`The key ${excerpt(key)} is repeated in the object`, remedy, 'duplicate-key');
    }
    const { isArray, length } = container;
    const step = isArray && key === '-' ? String(length) : key;
    if (isArray && !(INDEX.test(step) && Number(step) < length + Number(mayBeNew))) {
      const remedy = "Count from 0, in plain digits. To append, 'add' with a last step of '-'.";
      throw fail(`There is no index ${excerpt(key)} in the array of length ${length}`, remedy);
    }
    const member = container.get(step);
    if (member || mayBeNew) return { container, step, member };
    throw fail(`There is no member ${excerpt(key)} in the object`, 'Check the pointer, or add that member first.');
  }

  /** Runs `work` on the operation's value, and gives a failure its path in the document. */
  private atPath<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof JsonError ? relocate(error, { path: toPointer(this.path) + error.path }) : error;
    }
  }

  private error(code: JsonErrorCode, problem: string, remedy: string, path: readonly string[], near: Value): JsonError {
    return new JsonError(code, problem, { remedy, path: toPointer(path), ...this.document.positionOf(near) });
  }
}

function malformed(problem: string, remedy: string): JsonError {
  return new JsonError('malformed', problem, { remedy });
}

function pointerIn(given: Given, name: 'path' | 'from'): string[] {
  const pointer = given[name];
  const keys = typeof pointer === 'string' ? splitPointer(pointer) : undefined;
  if (keys) return keys;
  const remedy = "Give one such as '/rows/0/id', with ~0 for a ~ and ~1 for a / in a key; '' is the whole document.";
  throw malformed(`Its '${name}' is no JSON Pointer`, remedy);
}

function originOf({ container, step, member }: Target): Origin {
  return container.isArray ? {} : { key: step, spelling: container.headOf(member as Member)[0] };
}

function describe(value: Value): string {
  const { container, outline, start, end } = value;
  if (container) return container.isArray ? 'an array that differs' : 'an object that differs';
  return shorten(outline.text.slice(start, end));
}

function shorten(json: string): string {
  const start = json.slice(0, 200).replace(/\s*\n\s*/g, ' ');
  return start.length > 60 ? `${start.slice(0, 60)}…` : start;
}
