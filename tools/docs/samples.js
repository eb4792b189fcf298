import assert from 'node:assert/strict';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseProblem } from '@driftbound/model';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { readJson, ROOT } from '../scripts/workspace.js';
import { makeScratch, removeScratch, run } from '../testing/processes.js';
import { runCommands } from './commands.js';

const { required, ...schema } = readJson(ROOT, 'packages/model/problem.schema.json');
const ajv = new Ajv({ strict: false });
const isFragment = ajv.compile(schema);

/** Output, formulas and files that only other samples read. */
const NOT_RUN = ['text', 'csv', 'lp', 'mps', 'math', 'mermaid'];

const RUNNERS = {
  sh: ({ text }, place) => runCommands(text, place),
  js({ text, file = 'sample.mjs' }, { folder }) {
    writeFileSync(join(folder, file), text);
    return run(folder, [process.execPath, file]);
  },
  json: ({ text }) => JSON.parse(text),
  yaml({ text }) {
    const value = parse(text, { merge: true });
    assert(isFragment(value), `${text}\n\nbreaks the schema: ${ajv.errorsText(isFragment.errors)}`);
    if (required.every((key) => key in value)) parseProblem(text);
  },
};

/** Runs a page's samples in order, in a folder that holds the examples and has the packages installed. */
export async function runSamples(samples) {
  const scratch = makeScratch();
  try {
    cpSync(join(ROOT, 'examples'), join(scratch, 'examples'), { recursive: true });
    mkdirSync(join(scratch, 'node_modules/@driftbound'), { recursive: true });
    symlinkSync(ROOT, join(scratch, 'node_modules/driftbound'), 'junction');
    symlinkSync(join(ROOT, 'packages/core'), join(scratch, 'node_modules/@driftbound/core'), 'junction');
    writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');

    const place = { folder: scratch };
    for (const sample of samples) {
      const { language, file, text } = sample;
      if (file) {
        mkdirSync(dirname(join(place.folder, file)), { recursive: true });
        writeFileSync(join(place.folder, file), `${text}\n`);
      }
      if (language in RUNNERS) await RUNNERS[language](sample, place);
      else assert(NOT_RUN.includes(language), `${text}\n\nis in no language that this test knows. Output is "text".`);
    }
  } finally {
    removeScratch(scratch);
  }
}
