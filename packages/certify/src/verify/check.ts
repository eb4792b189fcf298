import type { Core } from '@driftbound/core';
import type { Model, Samples } from '@driftbound/model';
import type { Certificate, Check } from '../certificate.ts';
import type { Ranking, Schedule } from '../plan/ranking.ts';

/** A certificate, beside what its own problem makes of the data. */
export interface Subject {
  readonly core: Core;
  readonly certificate: Certificate;
  readonly model: Model;
  readonly samples: Samples;
  readonly schedule: Schedule;
  readonly ranking: Ranking;
}

/** Logarithms and powers may differ in their last bits between JavaScript engines. */
const AGREEMENT = 1e-9;

export function agree(stated: number, recomputed: number): boolean {
  return Number.isFinite(recomputed) && Math.abs(stated - recomputed) <= AGREEMENT * Math.abs(recomputed);
}

export function check(name: string, fault: string | undefined, confirmed: string): Check {
  return { name, passed: fault === undefined, detail: fault ?? confirmed };
}

/** The first group's fault, named where there are several groups. */
export function groupFault({ model }: Subject, faultOf: (group: number) => string | undefined): string | undefined {
  for (const [g, { name }] of model.groups.entries()) {
    const fault = faultOf(g);
    if (fault) return model.groups.length > 1 ? `In ${name}: ${fault}` : fault;
  }
  return undefined;
}
