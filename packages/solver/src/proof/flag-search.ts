import type { Clock } from '../clock.ts';
import { disposing } from '../program/program.ts';
import { Discards } from '../search/discards.ts';
import type { KeptProgram } from '../search/kept-program.ts';
import { realise } from '../search/realise.ts';
import type { Search } from '../search/search.ts';
import { firstSampleCount, FlagProgram } from './flag-program.ts';
import { tightenBounds } from './tighten.ts';

/** Beyond these HiGHS gets nowhere in seconds. */
const MOST_RUNGS = 60_000;
const MOST_ENTRIES = 60_000;
/** With more rungs the relaxation is solved first: it often closes the gap, and unlike HiGHS's root it can be stopped. */
const MANY_RUNGS = 3000;
/** Besides its last solution, this many of a run's earlier ones are mined for decisions and cuts. */
const EARLIER_SOLUTIONS = 3;
const ROUNDING_NODES = 200;

export function fitsFlagProgram(search: Search): boolean {
  let entries = 0;
  for (const group of search.groups) {
    for (const { row } of group.varying)
      entries += firstSampleCount(group) * (row.columns.length + row.offset.variables.length + 2);
  }
  return rungCount(search) <= MOST_RUNGS && entries <= MOST_ENTRIES;
}

function rungCount({ groups }: Search): number {
  return groups.reduce((sum, { hasChoice, ladders, allowed }) => sum + (hasChoice ? ladders.length * allowed : 0), 0);
}

/** Has HiGHS branch on the flags, and again after adding what its solution overlooked, until the gap is closed. */
export function searchFlags(kept: KeptProgram, clock: Clock): void {
  const { search } = kept;
  const bounds = tightenBounds(search, clock.part(0.1));
  const centre = Float64Array.from(bounds, ({ lower, upper }, j) =>
    Math.min(upper, Math.max(lower, search.magnitudes[j])),
  );
  disposing(new FlagProgram(search), (flags) => {
    flags.build(bounds, search.decision ?? centre, clock);
    const follow = (x: Float64Array) => {
      const finishing = clock.finishing();
      kept.setIntegers(x);
      realise(kept, flags.discardsAt(x), finishing);
      if (search.hasVaryingRows && !search.far) realise(kept, Discards.worstAt(search.groups, x), finishing);
    };
    const isLarge = rungCount(search) > MANY_RUNGS;
    if ((isLarge || (search.hasIntegers && !search.hasVaryingRows)) && !clock.isOver()) {
      const { x, bound } = flags.program.runRelaxed(clock);
      if (bound < Infinity || !search.decision) search.raiseBound(bound);
      kept.setIntegers('whole');
      if (x) realise(kept, Discards.worstAt(search.groups, x), clock, { nodeLimit: ROUNDING_NODES });
    }
    // On a large program HiGHS looks at the time less often, so it has to start stopping earlier.
    const branching = isLarge ? clock.part(0.85, () => search.isOptimal) : clock;
    const isOpen = () => flags.isComplete && !search.isSettled && !branching.isOver();
    while (isOpen()) {
      const found: Float64Array[] = [];
      const { x, bound, status } = flags.program.run(branching, {
        gap: isLarge ? 5e-5 : 1e-6,
        presolve: search.hasIntegers && !isLarge,
        start: search.decision ? flags.startAt(search.decision) : undefined,
        onBound: (value) => search.raiseBound(value),
        onSolution: (solution) => {
          found.push(solution);
          search.offerInPassing(solution);
        },
      });
      const solutions = x ? [x, ...found.slice(-EARLIER_SOLUTIONS - 1, -1)] : [];
      for (const solution of solutions) if (solution === x || !clock.isOver()) follow(solution);
      // The incumbent solves this program, so to call it infeasible is numerical trouble.
      if (status === 'infeasible' && search.decision) return;
      search.raiseBound(bound);
      if (!x || status === 'stopped' || !isOpen() || !flags.refine(x, clock)) return;
      for (const solution of solutions.slice(1)) flags.refine(solution, clock);
    }
  });
}
