<script lang="ts">
  import { placeholder as placeholderText } from '@codemirror/view';
  import type { Path } from '../document/yaml-editor.ts';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { expressionSupport } from '../editor/expressions.ts';
  import { useProject } from '../state/project.ts';
  import { AlertIcon } from '../ui/icons.ts';
  import { sentenceOf } from '../workers/fault.ts';

  interface Props {
    label: string;
    path: Path;
    placeholder: string;
    /** A list has one expression on each line. */
    list?: boolean;
    /** How many keys of the path stay when the editor is emptied. */
    keep?: number;
  }

  const { label, path, placeholder, list = false, keep = path.length }: Props = $props();
  const { document, analysis } = useProject();

  const flat = (text: string) => text.replaceAll('\n', ' ').trim();
  const linesOf = (text: string) => text.split('\n').map(flat).filter(Boolean);
  const text = $derived(list ? document.draft.texts(path).map(flat).join('\n') : flat(document.draft.text(path) ?? ''));
  const tidy = (typed: string) => (list ? linesOf(typed).join('\n') : flat(typed));
  let lastTyped = $state('');

  const vocabulary = $derived(JSON.stringify(analysis.vocabulary));
  const extension = $derived([
    expressionSupport(JSON.parse(vocabulary) as typeof analysis.vocabulary),
    placeholderText(placeholder),
  ]);

  const fault = $derived(analysis.faultWithin(path));
  const mark = $derived.by(() => {
    if (!fault) return undefined;
    const shown = tidy(lastTyped) === text ? lastTyped : text;
    const entry = list ? Number(fault.place.path?.[path.length] ?? 0) : 0;
    const line = [...shown.matchAll(list ? /\S.*/g : /\S.*/gs)].at(entry);
    if (!line) return undefined;
    const [from, to] = fault.place.span ?? [0, line[0].length];
    const last = line[0].trimEnd().length - 1;
    return { from: line.index + Math.min(from, last), to: line.index + to, message: sentenceOf(fault) };
  });

  function write(typed: string) {
    lastTyped = typed;
    const lines = linesOf(typed);
    const dropped = lines.length === 0 && keep < path.length;
    document.set(path, dropped ? undefined : list ? lines : flat(typed), keep);
  }
</script>

<div class="stack tight">
  <div class="box" class:list class:invalid={fault}>
    <CodeEditor {label} {text} {extension} {mark} onchange={write} says={(typed, wanted) => tidy(typed) === wanted} />
  </div>
  {#if fault}
    <p class="small" role="alert">
      <AlertIcon size={15} /><span>
        {#if text}<strong>{fault.fault}</strong> {fault.remedy}{:else}This cannot be left empty.{/if}
      </span>
    </p>
  {/if}
</div>

<style>
  .box {
    max-height: 320px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .list :global(.cm-content) {
    min-height: 52px;
  }

  .box:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  .box.invalid {
    border-color: var(--bad);
    outline-color: var(--bad);
  }

  p {
    display: flex;
    gap: 6px;
    color: var(--bad);
    overflow-wrap: anywhere;
  }

  p :global(svg) {
    margin-top: 2px;
  }
</style>
