import { dts } from 'rollup-plugin-dts';

/** One declaration file that imports nothing, made from those that the packages build. */
export default {
  input: 'generated/index.d.ts',
  output: { file: 'dist/index.d.ts' },
  plugins: [dts({ respectExternal: true, compilerOptions: { customConditions: [] } })],
};
