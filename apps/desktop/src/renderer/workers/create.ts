import { WorkerClient } from './client.ts';
import EngineWorker from './engine.worker.ts?worker';

/** `name` is what developer tools call the worker. */
export function createClient(name: string): WorkerClient {
  return new WorkerClient(() => new EngineWorker({ name }));
}
