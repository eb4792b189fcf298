import { InputError, openData, type DataFile } from '@driftbound/engine';
import { expose } from 'comlink';
import { faultOf, type Outcome } from './fault.ts';
import { tasks, type Context, type TaskName } from './tasks.ts';

export interface Request {
  name: TaskName;
  input: unknown;
  /** Sent only when it is not the file of the last request: the worker keeps that one, parsed. */
  data?: { name: string; bytes: Uint8Array };
  modelText?: string;
  /** Shared memory whose first entry turns 1 when the user presses Stop. */
  stop?: Int32Array;
}

let held: Request['data'];
let opened: DataFile | undefined;

const api = {
  /** Takes a lock that the browser releases only when this worker dies, and answers with its name. */
  vouch: () =>
    new Promise<string>((resolve) => {
      const name = crypto.randomUUID();
      void navigator.locks.request(name, () => new Promise(() => resolve(name)));
    }),

  async run({ name, input, data, modelText, stop }: Request, report?: (event: unknown) => unknown) {
    if (data) [held, opened] = [data, undefined];
    const context: Context<unknown> = {
      get data() {
        if (!held) throw new InputError('There is no data yet.', 'Open a data file.', { path: ['data', 'file'] });
        return (opened ??= openData(held.bytes, held.name));
      },
      modelText,
      report: (event) => void report?.(event),
      shouldStop: () => stop !== undefined && Atomics.load(stop, 0) === 1,
    };
    try {
      const task = tasks[name] as (input: unknown, context: Context<unknown>) => Promise<unknown>;
      return { value: await task(input, context) } as Outcome<unknown>;
    } catch (error) {
      return { fault: faultOf(error) };
    }
  },
};

export type WorkerApi = typeof api;

expose(api);
