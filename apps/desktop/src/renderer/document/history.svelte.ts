const MOST_STEPS = 500;
/** Edits to one field that follow each other within this many milliseconds are undone together. */
const BURST = 1000;

/** A value with undo and redo. */
export class History<Value> {
  #past = $state.raw<Value[]>([]);
  #future = $state.raw<Value[]>([]);
  #present: Value;
  #lastEdit: { source: string; time: number } | undefined;

  constructor(value: Value) {
    this.#present = $state.raw(value);
  }

  get present(): Value {
    return this.#present;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** `source` names the field being typed in, if any. */
  record(value: Value, source?: string, time = Date.now()): void {
    const last = this.#lastEdit;
    const continues = last !== undefined && last.source === source && time - last.time < BURST;
    if (!continues) this.#past = [...this.#past, this.#present].slice(-MOST_STEPS);
    this.#lastEdit = source === undefined ? undefined : { source, time };
    this.#future = [];
    this.#present = value;
  }

  reset(value: Value): void {
    [this.#past, this.#present, this.#future] = [[], value, []];
  }

  undo(): void {
    if (!this.canUndo) return;
    this.#future = [this.#present, ...this.#future];
    this.#present = this.#past[this.#past.length - 1];
    this.#past = this.#past.slice(0, -1);
    this.#lastEdit = undefined;
  }

  redo(): void {
    if (!this.canRedo) return;
    this.#past = [...this.#past, this.#present];
    this.#present = this.#future[0];
    this.#future = this.#future.slice(1);
  }
}
