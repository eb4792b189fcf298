import { allowedCount, type Core } from '@driftbound/core';
import type { Route } from '@driftbound/model';
import { failureBound, meetsConfidence, type GroupTest } from '../bound.ts';
import type { Offer } from './offer.ts';
import { LEAST_TRAINING_ROWS } from './offers.ts';
import { Padding } from './padding.ts';
import { checkPins, pinnedWindow } from './pins.ts';
import { rankRows, type Ranking, type Schedule } from './ranking.ts';
import { explain } from './reason.ts';
import { cheapestChoice, largestWindow, type Choice, type Planning } from './search.ts';
import { settle, testsOf } from './settle.ts';
import { adviseOn, nearestChoice } from './shortfall.ts';

/** Everything that is fixed before a tested value is read. */
export interface Plan {
  readonly route: Route;
  readonly reason: string;
  readonly groups: readonly GroupTest[];
  readonly failureBound: number;
  /** Whether a decision that passes these tests is certified. */
  readonly certifiable: boolean;
  /** What would help, where it is not. */
  readonly advice: readonly string[];
  readonly ranking: Ranking;
}

export function startPlanning(core: Core, schedule: Schedule): Planning {
  const { confidence, method } = schedule;
  const ranking = rankRows(schedule);
  checkPins(ranking, method);
  return { core, ranking, padding: new Padding(ranking, schedule), confidence, method, unread: ranking.order.length };
}

/** The cheapest certifiable plan among the offers, or else the nearest one with advice. */
export function tune(planning: Planning, offers: readonly Offer[]): Plan {
  const { core, ranking, confidence } = planning;
  const claimless = offers[0].route === 'none';
  const rough = claimless ? undefined : cheapestChoice(planning, offers);
  const choice = claimless
    ? claimlessChoice(planning, offers[0])
    : rough
      ? settle(planning, rough)
      : nearestChoice(planning, offers);
  const { route } = choice.offer;
  const groups = testsOf(planning, choice);
  const risks = choice.offer.groups.map(({ risk }) => risk);
  const bound = failureBound(core, ranking, risks, { route, groups });
  const certifiable = meetsConfidence(bound, confidence);
  const advice = certifiable ? [] : claimless ? [claimlessAdvice(planning)] : adviseOn(planning, choice);
  return {
    route,
    reason: explain(planning, choice, certifiable),
    groups,
    failureBound: bound,
    certifiable,
    advice,
    ranking,
  };
}

/** With nothing pinned, route `none` is classical sample average approximation. */
function claimlessChoice(planning: Planning, offer: Offer): Choice {
  const window = largestWindow(planning, offer);
  const groups = offer.groups.map(({ risk, factors }) => ({
    ...factors[0],
    allowed: planning.method.discard ?? Math.min(window - 1, allowedCount(risk, window)),
    scale: 1,
  }));
  return { offer, window, groups };
}

function claimlessAdvice({ method, ranking }: Planning): string {
  if (method.route === 'none') return 'Route none claims nothing. Remove method.route to have a certificate planned.';
  const spare = `This model needs at least ${LEAST_TRAINING_ROWS} rows outside the test to find candidates on`;
  return pinnedWindow(method) === undefined
    ? `${spare}, and the data has ${ranking.budgets.length} in all. "driftbound plan" shows how many the test itself needs.`
    : `${spare}. Lower method.window, or remove it.`;
}
