import { existsSync, readFileSync } from 'node:fs';

/** This process's peak resident bytes. On Linux `maxRSS` would start from the size of the parent. */
export function peakBytes() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) * 1024;
}
