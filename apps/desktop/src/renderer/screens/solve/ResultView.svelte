<script lang="ts">
  import { priceChart, progressChart, summariseResult, testedRowsChart } from '@driftbound/report';
  import { perform } from '../../actions/commands.ts';
  import { useProject } from '../../state/project.ts';
  import type { Result } from '../../state/solving.svelte.ts';
  import Busy from '../../ui/Busy.svelte';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import Disclosure from '../../ui/Disclosure.svelte';
  import Facts from '../../ui/Facts.svelte';
  import FaultNotice from '../../ui/FaultNotice.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Points from '../../ui/Points.svelte';
  import Verdict from '../../ui/Verdict.svelte';
  import Warnings from '../../ui/Warnings.svelte';
  import Decision from './Decision.svelte';

  const { result }: { result: Result } = $props();
  const { solving } = useProject();
  const { tested } = solving;
  const summary = $derived(summariseResult(result.certificate));
</script>

{#if solving.stale}
  <Notice tone="caution" title="The problem or its data has changed since this result.">
    <p>What follows is about the earlier problem.</p>
    {#snippet actions()}<button class="button primary" onclick={() => perform('solve')}>Solve again</button>{/snippet}
  </Notice>
{:else if result.ending === 'recovered'}
  <Notice title="The search crashed, and was finished from the best that it had found.">
    <p>The test was run in full. Solving again may find a cheaper decision.</p>
  </Notice>
{/if}

<Verdict verdict={summary} stale={solving.stale}>
  {#if summary.advice.length}
    <div class="stack tight">
      <h3>What would help</h3>
      <Points items={summary.advice} />
    </div>
  {/if}
  <Decision {summary} />
</Verdict>

<Warnings items={summary.warnings} />

{#if summary.assumptions.length || summary.price}
  <div class="pair">
    {#if summary.assumptions.length}
      <Card title="What it assumes"><div class="small"><Points items={summary.assumptions} /></div></Card>
    {/if}
    {#if summary.price}
      <Card title="The price of safety" hint={summary.price.sentence ?? undefined}>
        <Chart draw={(options) => priceChart(result.certificate, options)} />
      </Card>
    {/if}
  </div>
{/if}

{#if result.certificate.solution}
  <Card
    title="The tested rows"
    hint="Each row is padded by its radius, for the drift since. If it then crosses the dashed line, it counts as violated."
  >
    {#if tested.busy}
      <Busy label="Drawing the rows…" height={290} />
    {:else if tested.fault}
      <FaultNotice fault={tested.fault} />
    {:else if tested.value}
      {#each tested.value as group, index (index)}
        {#if tested.value.length > 1}<h3>{group.name}</h3>{/if}
        <Chart height={260} draw={(options) => testedRowsChart(group, options)} />
      {/each}
    {/if}
  </Card>
{/if}

<Card title="How it was tested">
  <Facts
    facts={[
      ...summary.evidence,
      ...summary.notes.map((value, index) => ({ label: index ? '' : 'Notes on the data', value })),
    ]}
  />
  {#if result.trace.length > 2}
    <Disclosure title="The search"><Chart draw={(options) => progressChart(result.trace, options)} /></Disclosure>
  {/if}
</Card>
