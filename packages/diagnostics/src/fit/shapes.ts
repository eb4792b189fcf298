/** The ways in which a level or a spread is taken to move. Times are in ticks. */
export type Shape =
  | { readonly kind: 'constant' | 'trend' }
  | { readonly kind: 'jump' | 'ramp'; readonly from: number; readonly to: number }
  | { readonly kind: 'wave'; readonly period: number; readonly phase: number };

export interface Term {
  readonly shape: Shape;
  readonly weight: number;
  /** The square of the weight in standard errors. */
  readonly strength: number;
}

/** A sum of terms: a level or a spread against time, without its noise. */
export type Path = readonly Term[];

export function shapeAt(shape: Shape, time: number): number {
  switch (shape.kind) {
    case 'constant':
      return 1;
    case 'trend':
      return time;
    case 'jump':
      return time > (shape.from + shape.to) / 2 ? 1 : 0;
    case 'ramp':
      return Math.max(0, Math.min(1, (time - shape.from) / (shape.to - shape.from)));
    case 'wave':
      return Math.cos((2 * Math.PI * time) / shape.period - shape.phase);
  }
}

export function pathAt(path: Path, time: number): number {
  let value = 0;
  for (const { shape, weight } of path) value += weight * shapeAt(shape, time);
  return value;
}
