import { createContext } from 'svelte';
import { ProblemDocument, type Contents, type Origin } from '../document/problem-document.svelte.ts';
import { Analysis } from './analysis.svelte.ts';
import { Job } from './job.svelte.ts';
import { Solving } from './solving.svelte.ts';

/** An open problem with all that has been computed from it. */
export class Project {
  readonly document: ProblemDocument;
  readonly analysis: Analysis;
  readonly solving: Solving;
  readonly frontier = new Job('frontier');
  readonly backtest = new Job('backtest');

  constructor(contents: Contents, origin: Origin) {
    this.document = new ProblemDocument(contents, origin);
    this.analysis = new Analysis(this.document);
    this.solving = new Solving(this.document);
  }

  dispose(): void {
    this.analysis.dispose();
    this.solving.dispose();
    this.frontier.cancel();
    this.backtest.cancel();
  }
}

export const [useProject, provideProject] = createContext<Project>();
