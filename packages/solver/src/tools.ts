import type { Core } from '@driftbound/core';
import type { Highs } from './program/highs.ts';

export interface Tools {
  readonly core: Core;
  readonly highs: Highs;
}
