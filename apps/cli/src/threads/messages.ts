import type { Checkpoint } from '@driftbound/engine';
import type { Outcome } from '../outcome.ts';

/** How a long command, in its thread, reports and learns that it should stop. */
export interface Session {
  /** `status` is called only if progress is shown, since formatting a first number costs as much as a small solve. */
  report: (status: () => string, checkpoint?: Checkpoint) => void;
  shouldStop: () => boolean;
  /** From an earlier thread that had to be ended. */
  finishFrom?: Checkpoint;
}

export interface Order {
  command: string;
  flags: unknown;
  showsProgress: boolean;
  /** Shared, as a thread that is computing reads no messages. Element 0 becomes 1. */
  stop: Int32Array;
  finishFrom?: Checkpoint;
}

export type Message = { status: string; checkpoint?: Checkpoint } | { outcome: Outcome };
