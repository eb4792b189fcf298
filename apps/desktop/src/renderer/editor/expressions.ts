import { acceptCompletion, autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap } from '@codemirror/view';
import { quoteName } from '@driftbound/engine';
import { wordsIn } from '../document/names.ts';

/** So many fit without scrolling. Typing on narrows the rest down. */
const MOST_OFFERED = 10;

export interface Vocabulary {
  variables: readonly string[];
  columns: readonly string[];
}

/** Colours and completes the names of variables and columns. */
export function expressionSupport({ variables, columns }: Vocabulary): Extension {
  const kinds = new Map<string, string>([
    ...columns.map((name) => [name, 'column'] as const),
    ...variables.map((name) => [name, 'variable'] as const),
  ]);
  const options = [...kinds].map(([label, detail]) => ({ label, detail, apply: quoteName(label) }));

  const complete: CompletionSource = ({ state, pos, explicit }) => {
    const line = state.doc.lineAt(pos);
    const word = wordsIn(state.sliceDoc(line.from, pos)).at(-1);
    if (!word || word.name === null || line.from + word.to < pos) return explicit ? { from: pos, options } : null;
    const typed = word.name.toLowerCase();
    // A finished name needs no list, which would swallow the Enter that starts the next line.
    if (kinds.has(word.name) && !explicit) return null;
    const position = (label: string) => label.toLowerCase().indexOf(typed);
    const matches = options.filter(({ label }) => position(label) >= 0);
    matches.sort((a, b) => position(a.label) - position(b.label));
    return { from: line.from + word.from, options: matches, filter: false };
  };

  const colours = EditorView.decorations.compute(['doc'], ({ doc }) =>
    Decoration.set(
      wordsIn(doc.toString()).flatMap(({ from, to, name }) => {
        const kind = name === null ? 'number' : kinds.get(name);
        return kind ? Decoration.mark({ class: `cm-${kind}` }).range(from, to) : [];
      }),
    ),
  );

  return [
    colours,
    autocompletion({ override: [complete], icons: false, maxRenderedOptions: MOST_OFFERED }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  ];
}
