import { once } from 'node:events';
import { constants, createReadStream, type Stats } from 'node:fs';
import { access, type FileHandle, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { unless } from './destination.js';

type Filler = (file: FileHandle) => Promise<void>;

const PERMISSIONS = 0o7777;
const GROUP = 0o070;
const OTHERS = 0o007;

/**
 * Has `fill` write a new file beside the one at `path`. Once that is on the disk, it is renamed over the old one or,
 * with `inPlace`, copied into it.
 */
export async function replaceFile(path: string, old: Stats | undefined, fill: Filler, inPlace = false): Promise<void> {
  // Renaming asks the folder's permission only.
  if (old) await access(path, constants.W_OK);
  const keepsFile = inPlace && old !== undefined;
  const folder = await realpath(dirname(path));
  const temporary = join(folder, `.jsonwright-${crypto.randomUUID().slice(-12)}.tmp`);
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    await closingAfter(handle, async (file) => {
      if (old && !keepsFile) await copyAccess(join(folder, basename(path)), old, file);
      await fill(file);
      await file.sync();
    });
    if (!keepsFile) await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await (keepsFile ? moveContents(temporary, path) : syncFolder(folder));
}

export async function closingAfter(file: FileHandle, work: Filler): Promise<void> {
  try {
    await work(file);
  } finally {
    await file.close();
  }
}

/** If this fails, the source stays: it is then the only whole copy. */
async function moveContents(source: string, target: string): Promise<void> {
  await closingAfter(await open(target, 'r+'), async (file) => {
    await writeFile(file, createReadStream(source));
    await file.truncate((await stat(source)).size);
    await file.sync();
  });
  await rm(source);
}

/** Gives `file` the owner and permissions of the old one as far as the process may, and never opens it to more users. */
async function copyAccess(oldPath: string, old: Stats, file: FileHandle): Promise<void> {
  // Only root may give a file away, and some file systems know neither owners nor modes.
  const ifAllowed = unless('EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP');
  await file
    .chown(old.uid, old.gid)
    .catch(() => file.chown(-1, old.gid))
    .catch(ifAllowed);
  let mode = old.mode & PERMISSIONS;
  // The members of another group get no more than they had as others.
  if ((await file.stat()).gid !== old.gid) mode &= ~GROUP | ((mode & OTHERS) << 3);
  else if (mode & (GROUP | OTHERS)) await copyAccessList(oldPath, file, mode);
  await file.chmod(mode).catch(ifAllowed);
}

/**
 * Under an access control list the group's bits are only a mask, and alone they would open the file to the whole
 * group. Node cannot see such a list, but GNU cp copies it. Where there is no such cp, the mode alone is kept.
 */
async function copyAccessList(oldPath: string, file: FileHandle, mode: number): Promise<void> {
  if (process.platform !== 'linux') return;
  const { spawn } = await import('node:child_process');
  // By descriptor, so that no one can put a link in the new file's place meanwhile.
  const words = ['--attributes-only', '--preserve=mode', '--', oldPath, '/proc/self/fd/3'];
  try {
    await once(spawn('/bin/cp', words, { stdio: ['ignore', 'ignore', 'ignore', file.fd], env: {} }), 'exit');
  } catch (error) {
    // There may well be a cp and a list, so a shortage must not open the file to its group.
    const isShortage = /^E(AGAIN|NOMEM|MFILE|NFILE)$/.test(String((error as NodeJS.ErrnoException).code));
    if (isShortage && mode & GROUP & ~((mode & OTHERS) << 3)) throw error;
  }
}

/** Makes the rename outlast a power cut, where the system can. The file is in place either way. */
async function syncFolder(folder: string): Promise<void> {
  await open(folder, 'r')
    .then((handle) => closingAfter(handle, () => handle.sync()))
    .catch(() => {});
}
