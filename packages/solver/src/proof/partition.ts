import type { Clock } from '../clock.ts';
import { combine } from '../program/affine.ts';
import { addDualNorm } from '../program/dual-norm.ts';
import { disposing } from '../program/program.ts';
import { rankLargest } from '../samples/ranking.ts';
import { certainDemands } from '../search/discards.ts';
import { KeptProgram } from '../search/kept-program.ts';
import type { Search } from '../search/search.ts';

const LARGEST_HAND = 40;

/**
 * A bound for problems too large to branch on. Deal a group's samples into k + 1 hands: k discards leave one hand
 * whole, so no decision is cheaper than the cheapest that keeps a hand. Dealing by severity makes the hands alike.
 */
export function boundByPartition(search: Search, clock: Clock): void {
  const { groups, decision, model } = search;
  for (const group of groups) {
    if (!decision || !group.hasChoice || group.varying.length === 0) continue;
    const hands = Array.from({ length: group.allowed + 1 }, (): number[] => []);
    rankLargest(group.severities(decision), LARGEST_HAND * hands.length).forEach((sample, rank) => {
      const [round, seat] = [Math.floor(rank / hands.length), rank % hands.length];
      hands[round % 2 === 0 ? seat : hands.length - 1 - seat].push(sample);
    });
    disposing(new KeptProgram(search), (kept) => {
      kept.solve(certainDemands(groups), clock);
      const { program } = kept;
      const norms = group.varying.map((row) => addDualNorm(program, model.norm, row.scaledSlopes));
      let least = Infinity;
      for (const hand of hands) {
        const rows = hand.flatMap((sample) =>
          group.varying.map((row, r) => {
            const { terms, radius } = row.pieceAt(sample, decision);
            return program.addRow(
              combine([
                [1, terms],
                [radius, norms[r].terms],
              ]),
            );
          }),
        );
        least = Math.min(least, program.run(clock).bound);
        if (least <= search.bound) return;
        program.removeRows(rows);
      }
      if (least < Infinity) search.raiseBound(least);
    });
  }
}
