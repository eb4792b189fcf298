<script lang="ts">
  import type { Snippet } from 'svelte';
  import { AlertIcon, InfoIcon, PassedIcon, WarningIcon } from './icons.ts';

  interface Props {
    tone?: 'info' | 'good' | 'caution' | 'bad';
    title?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  const { tone = 'info', title, actions, children }: Props = $props();
  const Icon = $derived({ info: InfoIcon, good: PassedIcon, caution: WarningIcon, bad: AlertIcon }[tone]);
</script>

<div class="notice {tone}" role={tone === 'bad' ? 'alert' : 'status'}>
  <Icon size={16} />
  <div class="words">
    {#if title}<p><strong>{title}</strong></p>{/if}
    {@render children?.()}
  </div>
  {#if actions}<div class="row actions">{@render actions()}</div>{/if}
</div>

<style>
  .notice {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 10px;
    padding: 10px 14px;
    border: 1px solid color-mix(in srgb, var(--tone) 24%, transparent);
    border-radius: 8px;
    background: var(--tone-soft);
  }

  .notice > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }

  .words {
    flex: 1 1 200px;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .actions {
    align-self: center;
  }
</style>
