// Stands for kernel.ts in the build for browsers, where the finder never runs and would only add to a bundle.

export function canMend(): boolean {
  return false;
}

export function parseAndMend(): void {}

export function readRunByKernel(): void {}
