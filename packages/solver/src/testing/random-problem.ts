import { createRandom } from '../heuristics/random.ts';
import { modelOf } from './tools.ts';

export const KINDS = {
  rows: ['fixed', 'varying', 'both'],
  norm: ['linf', 'l1', 'l2'],
  support: ['none', 'box', 'facets'],
  variables: ['boxed', 'free', 'integer', 'mixed', 'quadratic'],
};

/** Three variables, two columns and a few samples. The seed picks the kind, and every 135 seeds cover all kinds. */
export function randomProblem(seed: number) {
  const random = createRandom(seed + 1000);
  let rest = seed;
  const kind = Object.fromEntries(
    Object.entries(KINDS).map(([key, values]) => {
      const value = values[rest % values.length];
      rest = Math.floor(rest / values.length);
      return [key, value];
    }),
  );
  for (let i = 0; i < 5; i++) random();
  const number = (low: number, high: number) => Number((low + (high - low) * random()).toFixed(3));
  const names = ['x', 'y', 'z'];
  const variables = Object.fromEntries(
    names.map((name, j) => {
      const isWhole = kind.variables === 'integer' || (kind.variables === 'mixed' && j === 0);
      const range = kind.variables === 'free' ? [{}, { min: 0 }, {}][j] : { min: random() < 0.5 ? 0 : -3, max: 4 };
      return [name, { ...range, type: isWhole ? 'integer' : 'continuous' }];
    }),
  );
  const sum = (low: number, high: number) => names.map((name) => `${number(low, high)} * ${name}`).join(' + ');
  const fixed = () => `${sum(-0.2, 1)} + ${number(-1, 1)} * a + ${number(-1, 1)} * b <= ${number(0, 4)}`;
  const varying = () =>
    `(${number(0.3, 1)} * x + ${number(-1, 1)} * y) * a + (z + ${number(-1, 1)}) * b + ${sum(0, 0.6)} <= ${number(0, 5)}`;
  const makers = { fixed: [fixed, fixed], varying: [varying, varying], both: [fixed, varying] }[kind.rows];
  const groups = random() < 0.3 ? [[makers[0](), makers[1]()], [makers[1]()]] : [makers.map((make) => make())];
  const curve =
    kind.variables === 'quadratic' ? ` - ${number(0.1, 1)} * (x - y)^2 - ${number(0.05, 0.3)} * (z + 0.5 * x)^2` : '';
  const model = modelOf(
    {
      variables,
      maximize: `${sum(0.2, 1)} + ${number(-1, 1)}${curve}`,
      constraints: [[], [`${sum(-1, 1)} <= ${number(0, 2)}`], ['x + y + z = 3']][Math.floor(3 * random())],
      drift: { norm: kind.norm, budget: { rate: 1 }, scale: { a: number(0.5, 2) } },
      support: {
        none: undefined,
        box: { bounds: { a: { min: -1, max: 2 }, b: { max: 2 } } },
        facets: { bounds: { a: { min: -1 } }, constraints: ['a + b <= 2.5', 'b - a <= 2'] },
      }[kind.support],
    },
    ...groups,
  );
  const samples = groups.map((_, g) => {
    const rows: number[][] = [];
    while (rows.length < (groups.length === 1 ? 7 : 5 - g)) {
      const point = { a: number(-1, 2), b: number(-1, 2) };
      if (point.a + point.b < 2.49 && point.b - point.a < 1.99) rows.push(model.columns.map((name) => point[name]));
    }
    const radii = Float64Array.from(rows, () => (random() < 0.2 ? 0 : number(0, 0.6)));
    const allowed = groups.length === 1 ? Math.floor(0.7 + 2.6 * random()) : Math.floor(0.8 + 1.2 * random());
    return { values: Float64Array.from(rows.flat()), radii, margin: random() < 0.5 ? 0 : number(0, 0.3), allowed };
  });
  return { kind, problem: { model, groups: samples } };
}
