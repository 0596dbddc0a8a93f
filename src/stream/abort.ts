/** Makes waits end when a signal aborts, with one listener however many there are. */
export class Abort {
  private readonly signal: AbortSignal | undefined;
  private readonly listener: () => void;
  private reject: ((reason: unknown) => void) | undefined;

  /** `release` runs on abort even if nobody is waiting then. */
  constructor(signal: AbortSignal | undefined, release: () => void) {
    this.signal = signal;
    this.listener = () => {
      this.reject?.(signal?.reason);
      release();
    };
    signal?.addEventListener('abort', this.listener);
  }

  check(): void {
    this.signal?.throwIfAborted();
  }

  /** Unlike `Promise.race`, it leaves nothing behind on the signal after each wait. */
  race<T>(pending: T | Promise<T>): T | Promise<T> {
    if (!this.signal) return pending;
    return new Promise((resolve, reject) => {
      this.reject = reject;
      Promise.resolve(pending).then(resolve, reject);
      this.check();
    });
  }

  dispose(): void {
    this.signal?.removeEventListener('abort', this.listener);
  }
}
