import { InputError, openData, parseProblem, type Problem, type Sources } from '@driftbound/engine';
import { beside, readBytes, readText } from './read.ts';

export interface ProblemFlags {
  file: string;
  data?: string;
}

export interface ProblemFiles {
  /** The engine is given the text, so that its errors have a line and column. */
  text: string;
  problem: Problem;
  sources: Sources;
  dataPath: string;
  /** Every file that was read. */
  paths: string[];
}

/** A problem file, with the data and the model file that it names. */
export function readProblem({ file, data }: ProblemFlags): ProblemFiles {
  const text = readText(file, 'problem file');
  const problem = parseProblem(text, file);
  const dataPath = data ?? (problem.data?.file && beside(file, problem.data.file));
  if (!dataPath) {
    throw new InputError('The problem names no data file.', 'Add "file" under "data", or pass --data FILE.', { file });
  }
  const modelPath = problem.model && beside(file, problem.model);
  const sources = {
    data: openData(readBytes(dataPath, 'data file'), dataPath),
    modelText: modelPath && readText(modelPath, 'model file'),
    problemName: file,
  };
  return { text, problem, sources, dataPath, paths: [file, dataPath, ...(modelPath ? [modelPath] : [])] };
}
