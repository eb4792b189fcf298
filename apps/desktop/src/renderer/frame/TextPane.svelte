<script lang="ts">
  import { yaml } from '@codemirror/lang-yaml';
  import { lineNumbers } from '@codemirror/view';
  import { untrack } from 'svelte';
  import CodeEditor from '../editor/CodeEditor.svelte';
  import { app } from '../state/app.svelte.ts';
  import { useProject } from '../state/project.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { CloseIcon } from '../ui/icons.ts';
  import { sentenceOf } from '../workers/fault.ts';

  const { document, analysis } = useProject();
  const extension = [yaml(), lineNumbers()];
  let editor = $state<{ reveal: (position: number) => void }>();

  const mark = $derived.by(() => {
    const { fault } = analysis;
    const { file, line, column = 1, span } = fault?.place ?? {};
    // A place that names a file lies in the data or the LP file.
    if (!fault || line === undefined || file !== undefined) return undefined;
    const lines = document.text.split('\n');
    const start = lines.slice(0, line - 1).reduce((offset, { length }) => offset + length + 1, 0);
    const from = start + column - 1;
    const to = span ? from + span[1] - span[0] : start + (lines.at(line - 1)?.length ?? 0);
    return { from, to, message: sentenceOf(fault) };
  });

  // Opened while there is an error, it opens at the error.
  $effect(() => {
    const from = untrack(() => mark?.from);
    if (from !== undefined) editor?.reveal(from);
  });
</script>

<aside aria-label="Problem file">
  <div class="row head">
    <h2>Problem file</h2>
    {#if mark}
      <button class="link small" onclick={() => editor?.reveal(mark.from)}>Go to the error</button>
    {:else}
      <span class="muted small">in step with the form</span>
    {/if}
    <span class="push"></span>
    <IconButton icon={CloseIcon} label="Hide the problem file" onclick={() => (app.showText = false)} />
  </div>
  <CodeEditor
    bind:this={editor}
    label="Problem file as text"
    text={document.text}
    {extension}
    {mark}
    follow
    onchange={(text) => document.replace({ text }, 'text')}
  />
</aside>

<style>
  aside {
    display: grid;
    flex: none;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    width: clamp(340px, 40%, 640px);
    border-left: 1px solid var(--line);
    background: var(--surface);
  }

  /* A wrapped line hangs, so that it is not taken for a key. */
  aside :global(.cm-editor .cm-line) {
    padding-left: calc(8ch + 9px);
    text-indent: -8ch;
  }

  .head {
    padding: 5px 6px 5px 14px;
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: 13px;
  }
</style>
