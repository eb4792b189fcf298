import { CommanderError } from 'commander';
import { EXIT, failureOf } from './outcome.ts';
import { createProgram } from './program/program.ts';
import { print } from './terminal/print.ts';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early.
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    print({ exitCode: EXIT.badInput, error: `The output cannot be written: ${error.message}.` });
  });
}

// The process is never ended by force, which would cut off output that a pipe has not yet taken.
try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  else print(failureOf(error));
}
