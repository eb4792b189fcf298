import { supportFault } from '@driftbound/certify';
import { knownColumns, loadSamples, openData, rowsUntil, type DataFile, type LoadedSamples } from '@driftbound/data';
import { compileModel, confidenceOf, driftOf, InputError, LARGEST_VALUE, type Problem } from '@driftbound/model';
import { locating, readProblem } from './problem-input.ts';
import type { Task } from './task.ts';
import type { DataInput, ProblemInput, Sources } from './types.ts';

/** A problem applied to its data. */
export interface Case extends Task {
  readonly problem: Problem;
  readonly file: DataFile;
  readonly samples: LoadedSamples;
}

export function dataFileOf(data: DataInput, name?: string): DataFile {
  if (typeof data === 'string' || data instanceof Uint8Array) return openData(data, name);
  if (!((data as Partial<DataFile> | undefined)?.bytes instanceof Uint8Array)) {
    throw new InputError('No data was given.', 'Pass the bytes or the text of the data file as "data".');
  }
  return data;
}

export function loadCase(input: ProblemInput, sources: Sources): Promise<Case> {
  return locating(input, sources, async () => {
    const problem = await readProblem(input, sources);
    const settings = problem.data ?? {};
    const file = dataFileOf(sources.data, settings.file);
    const model = compileModel(problem, await knownColumns(file, settings));
    const samples = await loadSamples(file, settings, model.columns);
    refuseOverflow(samples, file);
    const outside = supportFault(model, samples);
    if (outside) {
      throw new InputError(
        `Line ${samples.lines[outside.row]} of ${file.name} lies outside the support: ${outside.fault}.`,
        'Correct the data, or widen the support to all that can really happen.',
        { path: outside.path },
      );
    }
    const until = problem.drift === 'none' ? undefined : problem.drift.estimatedUntil;
    const reservedRows = until === undefined ? 0 : rowsUntil(samples, until);
    return withProblem({ file, model, samples, reservedRows }, problem);
  });
}

function refuseOverflow({ columns, values, steps, lines, step }: LoadedSamples, file: DataFile): void {
  const huge = values.findIndex((value) => Math.abs(value) > LARGEST_VALUE);
  if (huge >= 0) {
    throw new InputError(
      `${columns[huge % columns.length]} is ${values[huge]}, and no value may be larger in size than ${LARGEST_VALUE}.`,
      'If it marks a missing value, list it under data.missingValues. Otherwise use a larger unit.',
      { file: file.name, line: lines[Math.floor(huge / columns.length)] },
    );
  }
  if (!Number.isFinite(steps[steps.length - 1]))
    throw new InputError(`Ages cannot be counted in steps of ${step}.`, 'Set a longer step.', {
      path: ['data', 'step'],
    });
}

/** The case under other settings, which must name the same columns and reserve the same rows. */
export function withProblem(base: Pick<Case, 'file' | 'model' | 'samples' | 'reservedRows'>, problem: Problem): Case {
  const groups = base.model.groups.map((group, g) => ({ ...group, risk: problem.chance[g].risk }));
  const settings = { drift: driftOf(problem), confidence: confidenceOf(problem), method: problem.method ?? {} };
  return { ...base, ...settings, problem, model: { ...base.model, groups } };
}

/** Throws the first fault of a problem, without solving it. With data, its column names are checked too. */
export function checkProblem(
  input: ProblemInput,
  sources: Partial<Sources> = {},
): Promise<{ variables: string[]; columns: string[] }> {
  return locating(input, sources, async () => {
    const problem = await readProblem(input, sources);
    const settings = problem.data ?? {};
    const known =
      sources.data === undefined ? undefined : await knownColumns(dataFileOf(sources.data, settings.file), settings);
    const { variables, columns } = compileModel(problem, known);
    return { variables: variables.map(({ name }) => name), columns: [...columns] };
  });
}
