<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icons.ts';

  const {
    icon: Symbol,
    title,
    text,
    children,
  }: { icon: Icon; title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <span class="symbol"><Symbol size={22} /></span>
  <h2>{title}</h2>
  <p class="muted">{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: grid;
    justify-items: center;
    gap: 6px;
    padding: 48px 24px;
    border: 1px dashed var(--line-strong);
    border-radius: var(--radius-large);
    text-align: center;
    overflow-wrap: anywhere;
  }

  .symbol {
    margin-bottom: 8px;
  }

  p {
    max-width: 56ch;
  }

  .row {
    justify-content: center;
    margin-top: 12px;
  }
</style>
