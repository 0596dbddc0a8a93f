// The fast paths that need the kernel's finder. The build for browsers has kernel.browser.ts in this file's place.

export { readRunByKernel } from './kernel-runs.js';
export { canMend, parseAndMend } from './mend.js';
