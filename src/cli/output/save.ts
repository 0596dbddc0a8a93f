import { writeChunks } from '../../node/index.js';
import { asFileError } from './failure.js';
import { clearProgress } from './progress.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Replaces a file atomically. If the command is told to stop meanwhile, it first removes the unfinished one. */
export async function save(path: string, chunks: AsyncIterable<string>, compress?: boolean): Promise<void> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    await writeChunks(path, chunks, { compress, signal: controller.signal });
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
