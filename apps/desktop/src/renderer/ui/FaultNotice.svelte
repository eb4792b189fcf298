<script lang="ts">
  import type { Snippet } from 'svelte';
  import { whereIs, type Fault } from '../workers/fault.ts';
  import Notice from './Notice.svelte';

  const { fault, actions }: { fault: Fault; actions?: Snippet } = $props();
  const where = $derived(whereIs(fault));
</script>

<Notice tone="bad" title={fault.fault} {actions}>
  <p>{fault.remedy}</p>
  {#if where}<p class="muted small">{where}</p>{/if}
</Notice>
