import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { failureOf, type Outcome } from '../outcome.ts';
import type { Message, Order, Session } from './messages.ts';

const COMMANDS = {
  solve: async () => (await import('../commands/solve.ts')).solveCommand,
  frontier: async () => (await import('../commands/frontier.ts')).frontierCommand,
  backtest: async () => (await import('../commands/backtest.ts')).backtestCommand,
  simulate: async () => (await import('../commands/simulate.ts')).simulateCommand,
};

export type LongCommand = keyof typeof COMMANDS;
export type FlagsOf<Name extends LongCommand> = Parameters<Awaited<ReturnType<(typeof COMMANDS)[Name]>>>[0];

const { command, flags, showsProgress, stop, finishFrom } = workerData as Order;
const send = (message: Message) => parentPort?.postMessage(message);
const session: Session = {
  report: (status, checkpoint) => send({ status: showsProgress ? status() : '', checkpoint }),
  shouldStop: () => Atomics.load(stop, 0) === 1,
  finishFrom,
};

const run = (await COMMANDS[command as LongCommand]()) as (given: unknown, session: Session) => Promise<Outcome>;
// By default V8 optimises much code that a short solve has already finished with, and exiting waits for that.
// The flags are set late because they void Node's cache of its own modules, and only where V8 is known to have them.
if (parseInt(process.versions.v8) <= 11)
  setFlagsFromString('--wasm-tiering-budget=100000000 --interrupt-budget=500000');
send({ outcome: await run(flags, session).catch(failureOf) });
