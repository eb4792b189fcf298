<script lang="ts">
  import type { Snippet } from 'svelte';
  import Spinner from './Spinner.svelte';

  interface Props {
    title: string;
    hint?: string;
    busy?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, hint, busy = false, actions, children }: Props = $props();
  const id = $props.id();
</script>

<section class="stack" aria-labelledby={id} aria-busy={busy}>
  <header>
    <div class="words">
      <div class="row">
        <h2 {id}>{title}</h2>
        {#if busy}<Spinner />{/if}
      </div>
      {#if hint}<p class="muted small">{hint}</p>{/if}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    gap: 14px;
    padding: 16px 20px 20px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  header {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 8px 16px;
  }

  .words {
    flex: 1 1 220px;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  p {
    max-width: 88ch;
    margin-top: 2px;
  }
</style>
