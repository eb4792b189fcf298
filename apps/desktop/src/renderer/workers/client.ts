import { proxy, wrap, type Remote } from 'comlink';
import type { WorkerApi } from './engine.worker.ts';
import { crash, type Fault, type Outcome } from './fault.ts';
import type { EventOf, InputOf, TaskName, ValueOf } from './tasks.ts';

interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface Files {
  data?: NamedBytes;
  model?: NamedBytes;
}

export interface RunOptions<Name extends TaskName> extends Files {
  onEvent?: (event: EventOf<Name>) => void;
}

interface Life {
  worker: Worker;
  api: Remote<WorkerApi>;
  held?: Uint8Array;
  /** Answers the task in hand if the worker ends first. */
  abandon?: (fault: Fault) => void;
}

/** One worker that runs one task at a time. It starts when needed, and is replaced whenever it dies or is ended. */
export class WorkerClient {
  readonly #spawn: () => Worker;
  readonly #stop = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  #life: Life | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  /** Counts the calls of `end`, which also calls off the tasks that are waiting. */
  #generation = 0;

  constructor(spawn: () => Worker) {
    this.#spawn = spawn;
  }

  /** Never rejects. */
  run<Name extends TaskName>(
    name: Name,
    input: InputOf<Name>,
    options: RunOptions<Name> = {},
  ): Promise<Outcome<ValueOf<Name>>> {
    const generation = this.#generation;
    const outcome = this.#queue.then(() =>
      generation === this.#generation ? this.#send(name, input, options) : { fault: crash('it was ended') },
    );
    this.#queue = outcome;
    return outcome as Promise<Outcome<ValueOf<Name>>>;
  }

  /** Asks the task to finish with what it has. False if this page cannot reach a busy worker. */
  requestStop(): boolean {
    if (this.#stop) Atomics.store(this.#stop, 0, 1);
    return this.#stop !== undefined;
  }

  end(): void {
    this.#generation++;
    if (this.#life) this.#bury(this.#life, 'it was ended');
  }

  async #send<Name extends TaskName>(name: Name, input: unknown, { data, model, onEvent }: RunOptions<Name>) {
    const life = (this.#life ??= this.#start());
    const fresh = data && data.bytes !== life.held ? { name: data.name, bytes: data.bytes } : undefined;
    life.held = data?.bytes ?? life.held;
    const request = { name, input, data: fresh, modelText: model && decode(model.bytes), stop: this.#stop?.fill(0) };
    // Events travel on a channel of their own, so one can arrive after the answer.
    let running = true;
    const report = onEvent && proxy((event: unknown) => running && onEvent(event as EventOf<Name>));
    const outcome = await new Promise<Outcome<unknown>>((resolve) => {
      life.abandon = (fault) => resolve({ fault });
      life.api.run(request, report).then(resolve, (error: unknown) => resolve({ fault: crash(String(error)) }));
    });
    running = false;
    // WebAssembly that has trapped once cannot be trusted again.
    if (outcome.fault?.crashed) this.#bury(life, outcome.fault.fault);
    return outcome;
  }

  #start(): Life {
    const worker = this.#spawn();
    const life: Life = { worker, api: wrap<WorkerApi>(worker) };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.#bury(life, event.message || 'the worker could not be started');
    });
    // A worker that is killed sends no event, but it does let go of its lock.
    void life.api.vouch().then((lock) => navigator.locks.request(lock, () => this.#bury(life, 'the worker died')));
    return life;
  }

  #bury(life: Life, cause: string): void {
    life.worker.terminate();
    life.abandon?.(crash(cause));
    if (this.#life === life) this.#life = undefined;
  }
}

export function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding =
    first === 0xff && second === 0xfe ? 'utf-16le' : first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
