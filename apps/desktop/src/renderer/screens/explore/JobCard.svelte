<script lang="ts">
  import { formatNumber } from '@driftbound/report';
  import type { Snippet } from 'svelte';
  import type { Job } from '../../state/job.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import FaultNotice from '../../ui/FaultNotice.svelte';
  import { PlayIcon, StopIcon } from '../../ui/icons.ts';
  import Notice from '../../ui/Notice.svelte';

  interface Props {
    title: string;
    hint: string;
    job: Job<'frontier'> | Job<'backtest'> | Job<'simulate'>;
    /** What a result must have been computed from to be up to date. */
    key?: string;
    start: () => unknown;
    children?: Snippet;
  }

  const { title, hint, job, key = '', start, children }: Props = $props();
</script>

<Card {title} {hint} busy={job.running}>
  {#snippet actions()}
    <button class="button" class:primary={!job.running} onclick={() => (job.running ? job.stop() : start())}>
      {#if job.running}
        <StopIcon size={12} fill="currentColor" />{job.stopping ? 'Give up' : 'Stop'}
      {:else}
        <PlayIcon size={13} fill="currentColor" />Run the {title.toLowerCase()}
      {/if}
    </button>
  {/snippet}
  {@render children?.()}
  {#if job.running}
    <div class="row muted small">
      {#if job.count}
        <progress aria-label="Progress" value={job.count.done} max={job.count.total}></progress>
        {job.stopping ? 'Stopping…' : `${formatNumber(job.count.done)} of ${formatNumber(job.count.total)}`}
      {:else}
        <progress aria-label="Progress" value="0"></progress>Starting…
      {/if}
    </div>
  {/if}
</Card>
{#if job.fault}<FaultNotice fault={job.fault} />{/if}
{#if job.result && job.result.key !== key && !job.running}
  <Notice tone="caution" title="Out of date."><p>The problem or its data has changed since this was run.</p></Notice>
{/if}

<style>
  progress {
    flex: 1;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    appearance: none;
    background: var(--line);
  }

  progress::-webkit-progress-bar {
    background: var(--line);
  }

  progress::-webkit-progress-value {
    background: var(--accent-fill);
    transition: width 0.2s;
  }

  .row {
    gap: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
