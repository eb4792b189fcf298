import type { Draft } from './draft.ts';
import { renameIn } from './names.ts';
import type { Path, YamlEditor } from './yaml-editor.ts';

const entriesOf = (draft: Draft, path: Path): Path[] =>
  [...draft.indices(path), ...draft.keys(path)].map((key) => [...path, key]);

function renameInExpressions(editor: YamlEditor, draft: Draft, paths: Path[], old: string, name: string): void {
  for (const path of paths) {
    const text = draft.text(path) ?? '';
    const renamed = renameIn(text, old, name);
    if (renamed !== text) editor.set(path, renamed);
  }
}

function modelExpressions(draft: Draft): Path[] {
  const lists = [['constraints'], ...entriesOf(draft, ['chance']).map((group) => [...group, 'constraints'])];
  return [['minimize'], ['maximize'], ...lists.flatMap((list) => entriesOf(draft, list))];
}

/** Renames a variable wherever it is used. */
export function renameVariable(editor: YamlEditor, draft: Draft, old: string, name: string): void {
  editor.rename(['variables', old], name);
  renameInExpressions(editor, draft, modelExpressions(draft), old, name);
}

/** Renames the column under `header` wherever it is used. */
export function renameColumn(
  editor: YamlEditor,
  draft: Draft,
  { header, old, name }: { header: string; old: string; name: string },
): void {
  const columns = ['data', 'columns'];
  editor.rename([...columns, old], name);
  editor.set([...columns, name], name === header ? undefined : header);
  editor.prune(columns, 1);

  const inSteps = (...keys: string[]) => entriesOf(draft, ['data', 'prepare']).map((step) => [...step, ...keys]);
  const expressions = [['support', 'constraints'], ...inSteps('derive')].flatMap((path) => entriesOf(draft, path));
  renameInExpressions(editor, draft, [...modelExpressions(draft), ...expressions], old, name);

  const changed = [...inSteps('difference'), ...inSteps('percentChange')].flatMap((path) => entriesOf(draft, path));
  for (const path of [...changed, ...inSteps('pivot', 'key'), ...inSteps('pivot', 'value')]) {
    if (draft.text(path) === old) editor.set(path, name);
  }
  const keyed = [...inSteps('filter'), ...inSteps('fill'), ...inSteps('aggregate', 'using')];
  for (const path of [['drift', 'scale'], ['support', 'bounds'], ...keyed]) editor.rename([...path, old], name);
}
