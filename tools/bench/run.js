// npm run bench -- [SECTION...] [--seed N] prints the Markdown tables of docs/benchmarks.md.
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from '../scripts/workspace.js';
import { tableRow } from './format.js';

const SECTIONS = ['search', 'scale', 'planned', 'example', 'load', 'tails', 'evaluation'];
const PACKAGES = ['core', 'model', 'robust', 'data', 'diagnostics', 'solver', 'certify', 'engine', 'cli'];

function refuse(fault) {
  console.error(`${fault}\n\nUsage: npm run bench -- [${SECTIONS.join('] [')}] [--seed N]`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { seed: { type: 'string', default: '1' } } });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (!/^\d{1,9}$/.test(values.seed)) refuse(`The seed must be a whole number, but is "${values.seed}".`);
for (const name of positionals) if (!SECTIONS.includes(name)) refuse(`"${name}" is not a section.`);

build(...PACKAGES.map((name) => `@driftbound/${name}`));
const machine = `${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${machine}, ${type()}, Node ${process.versions.node}, seed ${values.seed}`);

// Always in this order: a child's peak memory starts from this process's, which the last two sections raise.
for (const name of SECTIONS.filter((each) => positionals.length === 0 || positionals.includes(each))) {
  const { header, measure } = await import(`./sections/${name}.js`);
  console.log(`\n## ${name}\n\n${tableRow(header)}\n${tableRow(header.map(() => '---'))}`);
  for await (const cells of measure(Number(values.seed))) console.log(tableRow(cells));
}
