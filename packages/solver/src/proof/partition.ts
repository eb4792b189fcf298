import type { Clock } from '../clock.ts';
import { rankLargest } from '../samples/ranking.ts';
import type { KeptProgram } from '../search/kept-program.ts';

/**
 * A bound for problems too large to branch on. Deal a group's samples into k + 1 hands: k discards leave one hand
 * whole, so no decision is cheaper than the cheapest that keeps a hand. Dealing by severity makes the hands alike.
 */
export function boundByPartition(kept: KeptProgram, clock: Clock): void {
  const { search } = kept;
  const { groups, decision } = search;
  kept.setIntegers('relaxed');
  for (const [g, group] of groups.entries()) {
    if (!decision || !group.hasChoice || group.varying.length === 0) continue;
    const hands = new Int32Array(group.count);
    const handCount = group.allowed + 1;
    rankLargest(group.severities(decision), group.count).forEach((sample, rank) => {
      hands[sample] = Math.floor(rank / handCount) % 2 === 0 ? rank % handCount : handCount - 1 - (rank % handCount);
    });
    let least = Infinity;
    for (let hand = handCount - 1; hand >= 0 && least > search.bound; hand--) {
      const isKept = (other: number, sample: number) =>
        other === g ? hands[sample] === hand : groups[other].allowed === 0;
      least = Math.min(least, kept.solve({ isKept }, clock, { cutoff: least, rough: true }).bound);
    }
    search.raiseBound(least);
  }
}
