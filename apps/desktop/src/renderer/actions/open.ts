import type { FileKind, KeptFile, NamedKind, OpenedFile } from '../../bridge/index.ts';
import type { Example } from '../document/examples.ts';
import { YamlEditor } from '../document/yaml-editor.ts';
import { app, host } from '../state/app.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { Project } from '../state/project.ts';
import { decode } from '../workers/client.ts';
import { mayClose } from './save.ts';

/** Far above any real problem file. A data file that was mistaken for one would freeze the editor. */
const MOST_PROBLEM_BYTES = 8_000_000;

export async function choose(kind?: FileKind): Promise<void> {
  const file = await host.open(kind);
  if (file) await receive([file]);
}

/** Asks for a file that is to take the place of the open problem's own. */
export async function chooseReplacement(kind: NamedKind): Promise<void> {
  const file = await host.open(kind);
  if (!file || !app.project) return;
  // Without a model there is nothing to keep, and the last file's settings would be in the way.
  if (kind === 'data' && !app.project.analysis.started && !app.project.document.file) await openData(file);
  else await attach(app.project, file);
}

/** Does what files of these kinds call for, however they arrived. */
export async function receive(files: OpenedFile[]): Promise<void> {
  const [problem, data, model, certificate] = (['problem', 'data', 'model', 'certificate'] as const).map((kind) =>
    files.find((file) => file.kind === kind),
  );
  if (certificate) {
    // The last certificate's data would make a sound one look false.
    const waiting = app.verifying.certificate ? undefined : app.verifying.data;
    app.verifying = { certificate, data: data ?? (await namedBy(certificate, 'data')) ?? waiting };
    app.go('verify');
  } else if (problem) await openProblem(problem, data, model);
  else if (data && app.screen === 'verify') app.verifying = { ...app.verifying, data };
  else if (data) await openData(data);
  else if (model) {
    if (!app.project) throw new Error(`${model.name} is a model without data.\n\nOpen a data file first.`);
    await attach(app.project, model);
    app.go('model');
  }
}

export async function openExample({ name, text, loadData }: Example): Promise<void> {
  if (!(await mayClose())) return;
  app.begin(new Project({ text, data: await loadData() }, { name: `${name}.yaml` }), 'solve');
  app.solve();
}

export async function closeProblem(): Promise<void> {
  if (await mayClose()) app.begin(undefined, 'home');
}

/** A file that cannot be found is asked for on the screen that needs it. */
async function namedBy(owner: OpenedFile, kind: NamedKind): Promise<KeptFile | undefined> {
  return (await host.openNamed(owner, kind).catch(() => null)) ?? undefined;
}

async function openProblem(problem: OpenedFile, dropped?: OpenedFile, droppedModel?: OpenedFile): Promise<void> {
  const { name, handle, bytes } = problem;
  if (bytes.length > MOST_PROBLEM_BYTES) {
    throw new Error(`${name} is too large to be a problem file.\n\nIf it holds data, choose Open Data instead.`);
  }
  if (!(await mayClose())) return;
  const [data, model] = [await namedBy(problem, 'data'), await namedBy(problem, 'model')];
  const project = new Project({ text: decode(bytes), data, model }, { name, file: { handle, name } });
  if (!data && dropped) await attach(project, dropped);
  if (!model && droppedModel) await attach(project, droppedModel);
  app.begin(project, project.document.data ? 'model' : 'data');
}

async function openData(data: OpenedFile): Promise<void> {
  const { project } = app;
  if (project?.analysis.started) {
    const answer = project.document.data
      ? await messages.ask({
          title: `What is ${data.name} for?`,
          text: `It can take the place of ${project.document.data.name} in ${project.document.name}, or begin a new problem.`,
          answers: ['Cancel', 'Use in this problem', 'Start a new problem'],
        })
      : 'Use in this problem';
    if (answer === 'Use in this problem') {
      await attach(project, data);
      app.go('data');
    }
    if (answer !== 'Start a new problem') return;
  }
  if (await mayClose()) await startFrom(data);
}

async function startFrom(data: OpenedFile): Promise<void> {
  const editor = new YamlEditor('format: 1\n');
  editor.set(['data', 'file'], data.name);
  const name = `${data.name.replace(/\.[^.]*$/, '')}.yaml`;
  const project = new Project({ text: editor.toString(), data }, { name });
  app.begin(project, 'data');

  // A time column counts only if the problem names it, so the guess is written in.
  const { value } = await project.analysis.reader.run('describe', { settings: {} }, { data });
  const time = value?.reading.time?.value;
  if (time?.length && !project.document.dirty) {
    project.document.amend(project.document.edited((editor) => editor.set(['data', 'time'], time)));
  }
}

/** Makes `file` the problem's data or model, and names it in the text unless the text does already. */
async function attach({ document }: Project, file: OpenedFile): Promise<void> {
  const [kind, path] = file.kind === 'model' ? (['model', ['model']] as const) : (['data', ['data', 'file']] as const);
  const relative = document.file ? await host.relativePath(document.file, file) : file.name;
  const named = document.draft.text(path) === relative;
  document.replace({
    [kind]: file,
    text: named ? document.text : document.edited((editor) => editor.set(path, relative)),
  });
}
