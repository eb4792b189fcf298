<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { ExpandIcon } from './icons.ts';

  /** `reveal` opens it, but never closes it under the user's hands. */
  const { title, reveal = false, children }: { title: string; reveal?: boolean; children: Snippet } = $props();
  let open = $state(untrack(() => reveal));

  $effect(() => {
    if (reveal) open = true;
  });
</script>

<details bind:open>
  <summary><ExpandIcon size={15} />{title}</summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: 5px;
    width: fit-content;
    border-radius: var(--radius);
    color: var(--muted);
    font-size: 13px;
    font-weight: 530;
    cursor: pointer;
  }

  summary:hover {
    color: var(--text);
  }

  details:not([open]) summary :global(svg) {
    rotate: -90deg;
  }

  div {
    margin-top: 12px;
  }
</style>
