import { CONSTRAINT_TOLERANCE, type Model, type Samples } from '@driftbound/model';

/** The first row outside the declared support, with the path of the setting that it breaks. */
export function supportFault({ support, columns }: Model, { values, rowCount }: Samples) {
  const width = columns.length;
  for (const [c, name] of columns.entries()) {
    const [lower, upper] = [support.lower[c], support.upper[c]];
    for (let row = 0; row < rowCount; row++) {
      const value = values[row * width + c];
      if (value >= lower && value <= upper) continue;
      const side = value < lower ? `below its min ${lower}` : `above its max ${upper}`;
      return { row, fault: `${name} is ${value}, ${side}`, path: ['support', 'bounds', name] };
    }
  }
  for (const { text, normal, bound } of support.facets) {
    for (let row = 0; row < rowCount; row++) {
      let [excess, size] = [-bound, Math.abs(bound)];
      for (let c = 0; c < width; c++) {
        excess += normal[c] * values[row * width + c];
        size += Math.abs(normal[c] * values[row * width + c]);
      }
      if (excess > CONSTRAINT_TOLERANCE * size)
        return { row, fault: `"${text}" does not hold`, path: ['support', 'constraints'] };
    }
  }
  return undefined;
}
