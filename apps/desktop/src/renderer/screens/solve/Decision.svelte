<script lang="ts">
  import type { ResultSummary } from '@driftbound/report';

  /** More than this are set as a list, and the rest of a long list waits for a click. */
  const FEW = 4;
  const SHOWN_AT_FIRST = 48;
  const { summary }: { summary: ResultSummary } = $props();
  const { decision, objective } = $derived(summary);
  let all = $state(false);
  let exact = $state(false);
  const shown = $derived(
    (all ? decision : decision.slice(0, SHOWN_AT_FIRST)).map((value) => ({
      ...value,
      text: exact ? value.exact : value.text,
    })),
  );
  const longest = (key: 'name' | 'text') => shown.reduce((most, value) => Math.max(most, value[key].length), 0);
  /** In widths of a digit, which is wider than the average letter. */
  const columnWidth = $derived(Math.max(20, 0.85 * Math.min(40, longest('name')) + longest('text') + 1));
</script>

{#if decision.length}
  <div class="decision" class:unsure={summary.tone !== 'good'}>
    <div class="stack tight values">
      <h3>{summary.decisionLabel}</h3>
      <dl class:few={decision.length <= FEW && !exact} style:--column="{columnWidth}ch">
        {#each shown as value (value.name)}
          <div>
            <dt>
              {#each value.name.split(/(?<=_)/) as part, index (index)}{part}<wbr />{/each}
            </dt>
            <dd class:zero={value.exact === '0'}>{value.text}</dd>
          </div>
        {/each}
      </dl>
      {#if !all && decision.length > SHOWN_AT_FIRST}
        <div><button class="link" onclick={() => (all = true)}>Show all {decision.length}</button></div>
      {/if}
    </div>
    {#if objective}
      <div class="objective">
        <h3>{objective.label}</h3>
        <p>{objective.value}</p>
      </div>
    {/if}
  </div>
  {#if summary.roundingNote}
    <p class="muted small">
      {exact ? '' : summary.roundingNote}
      <button class="link" onclick={() => (exact = !exact)}>
        {exact ? 'Show rounded values' : 'Show exact values'}
      </button>
    </p>
  {/if}
{/if}

<style>
  .decision {
    display: flex;
    flex-wrap: wrap;
    gap: 16px 28px;
    font-variant-numeric: tabular-nums;
  }

  .values {
    flex: 1 1 380px;
  }

  .unsure h3 {
    color: var(--tone);
  }

  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(var(--column), 100%), 1fr));
    gap: 0 28px;
  }

  dl > div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding: 4px 0;
    border-bottom: 1px solid var(--line);
  }

  dt {
    color: var(--muted);
    overflow-wrap: anywhere;
  }

  dd {
    font-weight: 600;
    white-space: nowrap;
  }

  .few {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 40px;
  }

  .few > div {
    display: block;
    padding: 0;
    border: 0;
  }

  .few dd,
  .objective p {
    font-size: 22px;
    font-weight: 620;
    letter-spacing: -0.025em;
    line-height: 1.3;
  }

  .zero,
  .unsure dd,
  .unsure .objective p {
    color: var(--muted);
    font-weight: 450;
  }

  .objective {
    display: grid;
    align-content: start;
    gap: 8px;
    min-width: 170px;
    padding-left: 24px;
    border-left: 1px solid var(--line);
  }

  .decision:has(.few) .objective {
    align-content: space-between;
  }
</style>
