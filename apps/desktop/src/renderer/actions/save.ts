import { app, host } from '../state/app.svelte.ts';
import { messages } from '../state/messages.svelte.ts';

/** Whether the problem was saved. */
export async function save({ as = false } = {}): Promise<boolean> {
  const document = app.project?.document;
  if (!document) return false;
  const target = as || !document.file ? await host.chooseSaveTarget(document.name) : document.file;
  if (!target) return false;
  const moved = target !== document.file;

  // A problem names its files from its own folder, so a new folder means new paths.
  for (const [file, path] of [
    [document.data, ['data', 'file']],
    [document.model, ['model']],
  ] as const) {
    if (!file?.handle) continue;
    const relative = await host.relativePath(target, { handle: file.handle, name: file.name });
    if (moved) document.set(path, relative);
  }
  const text = document.fileText;
  await host.save(target, text);
  document.markSaved(target, text);
  messages.tell(`Saved ${target.name}`);

  const { data } = document;
  if (moved && data && !data.handle) {
    const answer = await messages.ask({
      title: 'Save the data too?',
      text: `This example’s data is built into the app. To open ${target.name} again you need ${data.name} in the same folder.`,
      answers: ['Not now', 'Save the data'],
    });
    if (answer === 'Save the data') await host.exportFile(data.name, data.bytes);
  }
  return true;
}

/** Whether the open problem may be closed. Asks first if that would lose edits. */
export async function mayClose(): Promise<boolean> {
  const document = app.project?.document;
  if (!document?.dirty) return true;
  const answer = await messages.ask({
    title: `Save your changes to ${document.name}?`,
    text: 'They are lost if you go on without saving.',
    answers: ['Discard changes', 'Cancel', 'Save'],
  });
  return answer === 'Save' ? save() : answer === 'Discard changes';
}
