import type { WriteChunksOptions } from '../../node/index.js';
import { asFileError } from './failure.js';
import type { Chunks } from './print.js';
import { clearProgress } from './progress.js';

/** The flags of the commands that can replace their input. */
export interface WriteFlags {
  write?: boolean;
  inPlace?: boolean;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Replaces a file atomically. If the command is told to stop meanwhile, it first removes the unfinished one. */
export async function save(path: string, chunks: Chunks, options: WriteChunksOptions): Promise<void> {
  const { writeChunks } = await import('../../node/index.js');
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    await writeChunks(path, chunks, { ...options, signal: controller.signal });
  } catch (error) {
    throw asFileError(`Cannot write ${path}`, error);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (controller.signal.aborted) {
      clearProgress();
      process.kill(process.pid, controller.signal.reason);
    }
  }
}
