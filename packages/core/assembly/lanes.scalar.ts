// lanes.ts for engines without SIMD: one lane.

export type Lanes = f64;
export const LANE_BYTES: usize = 8;

export function read(address: usize): Lanes {
  return load<f64>(address);
}

export function readOne(address: usize): Lanes {
  return load<f64>(address);
}

export function write(address: usize, value: Lanes): void {
  store<f64>(address, value);
}

export function splat(value: f64): Lanes {
  return value;
}

export function add(a: Lanes, b: Lanes): Lanes {
  return a + b;
}

export function subtract(a: Lanes, b: Lanes): Lanes {
  return a - b;
}

export function multiply(a: Lanes, b: Lanes): Lanes {
  return a * b;
}

export function divide(a: Lanes, b: Lanes): Lanes {
  return a / b;
}

export function magnitude(a: Lanes): Lanes {
  return abs(a);
}

export function smaller(a: Lanes, b: Lanes): Lanes {
  return b < a ? b : a;
}

export function larger(a: Lanes, b: Lanes): Lanes {
  return a < b ? b : a;
}
