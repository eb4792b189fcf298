import { loadCore, type Core } from '@driftbound/core';
import type { Solver } from '@driftbound/solver';

export interface Tools {
  readonly core: Core;
  readonly solver: Solver;
}

let core: Promise<Core> | undefined;
let tools: Promise<Tools> | undefined;

export function sharedCore(): Promise<Core> {
  return (core ??= loadCore());
}

/** The solver is imported on first use, so that planning and verifying never load it. */
export function loadTools(): Promise<Tools> {
  return (tools ??= Promise.all([sharedCore(), import('@driftbound/solver')]).then(async ([core, { loadSolver }]) => ({
    core,
    solver: await loadSolver(core),
  })));
}
