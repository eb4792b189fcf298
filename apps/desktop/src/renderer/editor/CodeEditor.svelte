<script lang="ts" module>
  export interface Mark {
    from: number;
    to: number;
    message: string;
  }
</script>

<script lang="ts">
  import { standardKeymap } from '@codemirror/commands';
  import { setDiagnostics } from '@codemirror/lint';
  import { Compartment, Transaction, type Extension } from '@codemirror/state';
  import { EditorView, keymap } from '@codemirror/view';
  import { untrack } from 'svelte';
  import { editorTheme } from './theme.ts';

  interface Props {
    label: string;
    text: string;
    extension: Extension;
    mark?: Mark;
    /** Scrolls to what is changed from outside. */
    follow?: boolean;
    onchange: (text: string) => void;
    /** Whether what was typed, blank lines and all, already says `text`. It is then left alone. */
    says?: (typed: string, text: string) => boolean;
  }

  const {
    label,
    text,
    extension,
    mark,
    follow = false,
    onchange,
    says = (typed, wanted) => typed === wanted,
  }: Props = $props();
  const configuration = new Compartment();
  let view = $state.raw<EditorView>();
  const invalid = $derived(mark !== undefined);

  export function reveal(position: number) {
    if (!view) return;
    view.dispatch({ selection: { anchor: Math.min(position, view.state.doc.length) }, scrollIntoView: true });
    view.focus();
  }

  // The editor has no history of its own: undo belongs to the whole problem.
  function mount(parent: HTMLElement) {
    const created = new EditorView({
      parent,
      doc: untrack(() => text),
      extensions: [
        configuration.of([]),
        keymap.of(standardKeymap),
        editorTheme,
        EditorView.lineWrapping,
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions[0].annotation(Transaction.remote)) onchange(state.doc.toString());
        }),
      ],
    });
    view = created;
    return () => created.destroy();
  }

  /** Replaces only the part that differs, so that the caret and the scroll position stay. */
  function difference(old: string, next: string) {
    const shared = Math.min(old.length, next.length);
    let [from, tail] = [0, 0];
    while (from < shared && old[from] === next[from]) from++;
    while (tail < shared - from && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
    return { from, to: old.length - tail, insert: next.slice(from, next.length - tail) };
  }

  $effect(() => {
    const attributes = { 'aria-label': label, 'aria-invalid': String(invalid), tabindex: '0' };
    view?.dispatch({ effects: configuration.reconfigure([extension, EditorView.contentAttributes.of(attributes)]) });
  });

  $effect(() => {
    if (!view) return;
    const typed = view.state.doc.toString();
    if (says(typed, text)) return;
    const changes = difference(typed, text);
    const effects = follow ? EditorView.scrollIntoView(changes.from, { yMargin: 60 }) : [];
    view.dispatch({ changes, effects, annotations: Transaction.remote.of(true) });
  });

  $effect(() => {
    if (!view) return;
    const { length } = view.state.doc;
    const marks = (mark ? [mark] : []).map(({ from, to, message }) => ({
      from: Math.max(0, Math.min(from, length - 1)),
      to: Math.min(Math.max(to, from + 1), length),
      severity: 'error' as const,
      message,
    }));
    view.dispatch(setDiagnostics(view.state, marks));
  });
</script>

<div {@attach mount}></div>

<style>
  div {
    height: 100%;
    min-height: 0;
    max-height: inherit;
  }
</style>
