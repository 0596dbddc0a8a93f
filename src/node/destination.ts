// What a path that is to be written leads to, and writing to what is no regular file.

import { constants, type Stats, write } from 'node:fs';
import { type FileHandle, lstat, open, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { constants as system } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export type Destination =
  /** A regular file, or none yet. The path is no link. */
  | { readonly kind: 'file'; readonly path: string; readonly old: Stats | undefined }
  /** A descriptor of this process, named as /dev/stdout or /dev/fd/3. */
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  /** A device, a named pipe, or a descriptor of another process. */
  | { readonly kind: 'stream'; readonly path: string; readonly isPipe: boolean };

const DESCRIPTOR_FOLDER = /^(?:\/dev|(\/proc\/\d+)(?:\/task\/\d+)?)\/fd$/;
const LONGEST_PAUSE_MS = 50;

/** A handler for a rejection that takes these codes for "no result". */
export function unless(...codes: string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code as string)) throw error;
  };
}

/**
 * Whether this process reads the pipe too. Node has such pipes under numbers that the shell left free, and what is
 * written to them is lost or crashes it.
 */
async function isOwnPipe(folder: string, descriptor: string): Promise<boolean> {
  const linkOf = (name: string): Promise<string> => readlink(join(folder, name)).catch(() => '');
  const pipe = await linkOf(descriptor);
  if (Number(descriptor) <= 2 || !pipe.startsWith('pipe:')) return false;
  for (const other of await readdir(folder)) {
    // The mode of the link tells how the descriptor was opened.
    if ((await linkOf(other)) === pipe && !((await lstat(join(folder, other))).mode & constants.S_IWUSR)) return true;
  }
  return false;
}

export async function findDestination(given: string): Promise<Destination> {
  // A loop of links fails here.
  const old = await stat(given).catch(unless('ENOENT'));
  // One link at a time: the last link of /dev/stdout leads to a file that is not ours to replace.
  for (let path = given; ; ) {
    const folder = await realpath(dirname(path));
    const [isDescriptor, owner] = DESCRIPTOR_FOLDER.exec(folder) ?? [];
    if (isDescriptor && old && (!owner || owner === (await realpath('/proc/self')))) {
      if (owner && (await isOwnPipe(folder, basename(path)))) {
        const details = { code: 'EBADF', errno: -system.errno.EBADF, syscall: 'open', path: given };
        throw Object.assign(new Error(`EBADF: bad file descriptor, open '${given}'`), details);
      }
      return { kind: 'descriptor', descriptor: Number(basename(path)) };
    }
    const link = isDescriptor ? undefined : await readlink(path).catch(unless('ENOENT', 'EINVAL'));
    if (link === undefined) {
      const isStream = isDescriptor || (old && !old.isFile());
      return isStream ? { kind: 'stream', path, isPipe: old?.isFIFO() ?? false } : { kind: 'file', path, old };
    }
    // Not `join`, which would shorten `..` without regard to links.
    path = isAbsolute(link) ? link : folder + sep + link;
  }
}

/** Tries again for as long as the attempt fails with `code`. Unlike a call that blocks, this can be aborted. */
async function patiently<T>(attempt: () => Promise<T>, code: string, signal: AbortSignal | undefined): Promise<T> {
  for (let failures = 0; ; failures++) {
    signal?.throwIfAborted();
    const result = await attempt().catch(unless(code));
    if (result !== undefined) return result;
    // A reader that keeps up has made room by the next try.
    if (failures > 1) await sleep(Math.min(failures - 1, LONGEST_PAUSE_MS));
  }
}

/** Opens a device or pipe. A named pipe opens once it has a reader. */
export function openStream(path: string, isPipe: boolean, signal: AbortSignal | undefined): Promise<FileHandle> {
  if (!isPipe) return open(path, constants.O_WRONLY | constants.O_APPEND);
  return patiently(() => open(path, constants.O_WRONLY | constants.O_NONBLOCK), 'ENXIO', signal);
}

/** Writes all of each block, however little the descriptor takes at a time. */
export async function writeAll(
  descriptor: number,
  blocks: AsyncIterable<Uint8Array>,
  signal: AbortSignal | undefined,
): Promise<void> {
  const writeSome = promisify(write);
  for await (const block of blocks) {
    for (let done = 0; done < block.length; ) {
      done += (await patiently(() => writeSome(descriptor, block, done), 'EAGAIN', signal)).bytesWritten;
    }
  }
}
