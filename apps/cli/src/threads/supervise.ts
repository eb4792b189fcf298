import { Worker } from 'node:worker_threads';
import type { Checkpoint } from '@driftbound/engine';
import { EXIT, failureOf, type Outcome } from '../outcome.ts';
import { openStatusLine } from '../terminal/status-line.ts';
import type { FlagsOf, LongCommand } from './command-thread.ts';
import type { Message, Order } from './messages.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** npm passes on a signal that the terminal has already delivered, so one key press can arrive twice. */
const ECHO_MS = 500;
/** After this long, a search that has not heeded the stop is ended and finished from its checkpoint. */
const PATIENCE_MS = 3000;

const INTERRUPTED: Outcome = { exitCode: EXIT.interrupted, error: 'Interrupted before there was a result.' };

/** Runs a command in a thread, since computing is synchronous and this one must show progress and hear Ctrl-C. */
export async function supervise<Name extends LongCommand>(
  command: Name,
  flags: FlagsOf<Name> & { progress?: boolean },
): Promise<Outcome> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const line = openStatusLine(flags.progress);
  let worker: Worker | undefined;
  let checkpoint: Checkpoint | undefined;
  let searching = false;
  let stoppedAt: number | undefined;
  let patience: NodeJS.Timeout | undefined;
  let settle: (outcome: Outcome) => void;

  const endThread = () => {
    void worker?.removeAllListeners('message').terminate();
    worker = undefined;
  };
  const start = (finishFrom?: Checkpoint) => {
    endThread();
    checkpoint = undefined;
    const workerData: Order = { command, flags, showsProgress: line.visible, stop, finishFrom };
    const thread = (worker = new Worker(new URL('command-thread.js', import.meta.url), { workerData }));
    thread.on('message', (message: Message) => {
      if ('outcome' in message) {
        settle(message.outcome);
        return;
      }
      searching = message.checkpoint !== undefined;
      if (!finishFrom) checkpoint = message.checkpoint ?? checkpoint;
      if (stoppedAt === undefined) line.show(message.status);
    });
    const recover = (error: Error) => {
      if (thread !== worker) return;
      if (checkpoint) start(checkpoint);
      else settle(failureOf(error));
    };
    thread.on('error', recover).on('exit', (code) => recover(new Error(`Its thread ended with status ${code}.`)));
  };
  const interrupt = () => {
    if (command === 'simulate' || performance.now() - (stoppedAt ?? Infinity) > ECHO_MS) settle(INTERRUPTED);
    else if (worker && stoppedAt === undefined) {
      stoppedAt = performance.now();
      Atomics.store(stop, 0, 1);
      line.show('Stopping with the best so far. Press Ctrl-C again to quit without it.');
      patience = setTimeout(() => searching && checkpoint && start(checkpoint), PATIENCE_MS);
    }
  };

  const outcome = await new Promise<Outcome>((resolve) => {
    settle = resolve;
    for (const signal of SIGNALS) process.on(signal, interrupt);
    start();
  });
  // Until the echo has passed, it must not end the process while that prints the result.
  setTimeout(() => SIGNALS.map((signal) => process.off(signal, interrupt)), ECHO_MS).unref();
  clearTimeout(patience);
  endThread();
  line.close();
  return outcome;
}
