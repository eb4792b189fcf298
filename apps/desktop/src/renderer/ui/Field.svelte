<script lang="ts" module>
  export interface FieldProps {
    label: string;
    /** For a control whose purpose is plain from where it stands. */
    hideLabel?: boolean;
    hint?: string;
    error?: string;
    badge?: { text: string; tone: 'neutral' | 'info' | 'caution' };
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  type Control = Snippet<[{ id: string; 'aria-invalid': boolean; 'aria-describedby': string | undefined }]>;

  const { label, hideLabel = false, hint, error, badge, children }: FieldProps & { children: Control } = $props();
  const id = $props.id();
  const note = $derived(error ?? hint);
</script>

<div class="field">
  <div class="head" class:unseen={hideLabel}>
    <label for={id}>{label}</label>
    {#if badge}<span class="badge {badge.tone}">{badge.text}</span>{/if}
  </div>
  {@render children({ id, 'aria-invalid': !!error, 'aria-describedby': note && `${id}-note` })}
  {#if note}<p id="{id}-note" class:error>{note}</p>{/if}
</div>

<style>
  .field {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 4px;
  }

  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    min-height: 20px;
    font-size: 12.5px;
    font-weight: 530;
  }

  p {
    color: var(--muted);
    font-size: 12px;
    line-height: 1.4;
    overflow-wrap: anywhere;
  }

  .error {
    color: var(--bad);
  }
</style>
