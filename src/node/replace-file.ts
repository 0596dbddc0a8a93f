import { randomBytes } from 'node:crypto';
import { constants, type Stats } from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, sep } from 'node:path';

type Filler = (file: FileHandle) => Promise<void>;

const PERMISSIONS = 0o7777;

/** Has `fill` write a new file beside the one at `path`, and renames it over that once it is on the disk. */
export async function replaceFile(path: string, fill: Filler): Promise<void> {
  const old = await stat(path).catch(unless('ENOENT'));
  // A device or pipe has no contents to keep, and must stay what it is.
  if (old && !old.isFile()) return closingAfter(await open(path, 'w'), fill);
  // Renaming asks the folder's permission only.
  if (old) await access(path, constants.W_OK);

  const target = old ? await realpath(path) : await followDanglingLinks(path);
  const folder = await realpath(dirname(target));
  const temporary = join(folder, `.jsonwright-${randomBytes(6).toString('hex')}.tmp`);
  const handle = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    await closingAfter(handle, async (file) => {
      await fill(file);
      if (old) await copyOwnership(file, old);
      await file.sync();
    });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
}

/** A handler for a rejection that takes these codes for "no result". */
function unless(...codes: string[]): (error: NodeJS.ErrnoException) => undefined {
  return (error) => {
    if (!codes.includes(error.code as string)) throw error;
  };
}

async function closingAfter(file: FileHandle, work: Filler): Promise<void> {
  try {
    await work(file);
  } finally {
    await file.close();
  }
}

/** Where a file that does not exist yet would be made. A loop of links has failed before this. */
async function followDanglingLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(unless('ENOENT', 'EINVAL'));
  if (link === undefined) return path;
  // Not `join`, which would shorten `..` without regard to links.
  return followDanglingLinks(isAbsolute(link) ? link : dirname(path) + sep + link);
}

async function copyOwnership(file: FileHandle, old: Stats): Promise<void> {
  // Only root may give a file away, and some file systems know neither owners nor modes.
  const ifAllowed = unless('EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP');
  await file
    .chown(old.uid, old.gid)
    .catch(() => file.chown(-1, old.gid))
    .catch(ifAllowed);
  await file.chmod(old.mode & PERMISSIONS).catch(ifAllowed);
}

/** Makes the rename outlast a power cut, where the system can. The file is in place either way. */
async function syncFolder(folder: string): Promise<void> {
  await open(folder, 'r')
    .then((handle) => closingAfter(handle, () => handle.sync()))
    .catch(() => {});
}
