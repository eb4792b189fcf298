// The kernels are written once, against these operations. The scalar build swaps in lanes.scalar.ts. Each lane does
// the same IEEE operations in the same order in both builds, so their results agree bit for bit.

export type Lanes = v128;
export const LANE_BYTES: usize = 16;

export function read(address: usize): Lanes {
  return v128.load(address);
}

/** The one double at `address`, in every lane. */
export function readOne(address: usize): Lanes {
  return v128.load64_splat(address);
}

export function write(address: usize, value: Lanes): void {
  v128.store(address, value);
}

export function splat(value: f64): Lanes {
  return f64x2.splat(value);
}

export function add(a: Lanes, b: Lanes): Lanes {
  return f64x2.add(a, b);
}

export function subtract(a: Lanes, b: Lanes): Lanes {
  return f64x2.sub(a, b);
}

export function multiply(a: Lanes, b: Lanes): Lanes {
  return f64x2.mul(a, b);
}

export function divide(a: Lanes, b: Lanes): Lanes {
  return f64x2.div(a, b);
}

export function magnitude(a: Lanes): Lanes {
  return f64x2.abs(a);
}

/** `a` if either is NaN. */
export function smaller(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmin(a, b);
}

/** `a` if either is NaN. */
export function larger(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmax(a, b);
}
