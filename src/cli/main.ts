#!/usr/bin/env node
import { commander } from './commander.js';
import { EXIT_TROUBLE } from './output/failure.js';
import { printFailure } from './output/print.js';
import { program } from './program.js';

// No `await` here: the commands that are loaded later import from this module's chunk, and would wait for it.
program.parseAsync().catch((error) => {
  if (error instanceof commander.CommanderError) process.exitCode = error.exitCode && EXIT_TROUBLE;
  else printFailure('jsonwright', error);
});
