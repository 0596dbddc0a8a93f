import type * as core from 'zod/v4/core';
import { excerpt } from '../kit/index.js';

/** An issue takes a hundred times the memory of a short element. Past so many, each collection tells only one. */
export const MOST_ISSUES = 50_000;

export interface PathIssue {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** Zod's issues, each at the place where it can be mended. */
export function flattenIssues(issues: readonly core.$ZodIssue[], base: PathIssue['path'] = []): PathIssue[] {
  return issues.flatMap((issue) => {
    const path = [...base, ...issue.path.map((step) => (typeof step === 'number' ? step : String(step)))];
    if (issue.code === 'unrecognized_keys')
      return issue.keys
        .slice(0, MOST_ISSUES)
        .map((key) => ({ path: [...path, key], message: `Unrecognized key ${excerpt(key)}` }));
    if (issue.code === 'invalid_key' && issue.issues[0])
      return { path, message: `${issue.message} (${issue.issues[0].message})` };
    if (issue.code !== 'invalid_union' || issue.errors.length === 0) return { path, message: issue.message };

    // If only one option got as far as the inside of the value, that is the one that was meant.
    const [meant, ...others] = issue.errors.filter((errors) => errors.every((error) => error.path.length > 0));
    if (meant && others.length === 0) return flattenIssues(meant, path);
    return { path, message: `${issue.message}: no option fits (${issue.errors.map(summary).join('; ')})` };
  });
}

function summary([first]: readonly core.$ZodIssue[]): string {
  const reason = first?.message.replace(/^Invalid input: /, '');
  return first?.path.length ? `${first.path.map(String).join('.')}: ${reason}` : `${reason}`;
}
