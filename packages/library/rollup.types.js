import { resolve } from 'node:path';
import { dts } from 'rollup-plugin-dts';

const paths = { '@driftbound/*': [resolve('generated/*/src/index.d.ts')] };

/** One declaration file that imports nothing, made from those that tsc wrote for every package. */
export default {
  input: 'generated/library/src/index.d.ts',
  output: { file: 'dist/index.d.ts' },
  treeshake: { moduleSideEffects: false },
  plugins: [dts({ respectExternal: true, compilerOptions: { paths } })],
};
