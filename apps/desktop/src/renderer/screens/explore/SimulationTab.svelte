<script lang="ts">
  import { simulationChart, summariseSimulation } from '@driftbound/report';
  import { app } from '../../state/app.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import Chart from '../../ui/Chart.svelte';
  import Empty from '../../ui/Empty.svelte';
  import { ActivityIcon } from '../../ui/icons.ts';
  import SelectField from '../../ui/SelectField.svelte';
  import StudyTable from '../../ui/StudyTable.svelte';
  import JobCard from './JobCard.svelte';

  const RUNS = ['20', '100', '200', '1000'].map((count) => [count, count] as const);
  const job = app.simulation;
  const simulation = $derived(job.result?.value);
  let runs = $state('100');
</script>

<JobCard
  title="Simulation"
  hint="Tests the method itself on generated data, where the true risk of every decision is known. Your data is not used."
  {job}
  start={() => job.start({ runs: Number(runs) })}
>
  <div class="fields">
    <SelectField label="Runs of each scenario" value={runs} options={RUNS} onchange={(value) => (runs = value)} />
  </div>
</JobCard>
{#if simulation}
  {@const { statement, table } = summariseSimulation(simulation)}
  <Card title="How often the risk limit was broken" hint={statement}>
    <Chart draw={(options) => simulationChart(simulation, options)} />
    <StudyTable {table} />
  </Card>
{:else if !job.running}
  <Empty
    icon={ActivityIcon}
    title="Does the guarantee really hold?"
    text="Run the simulation to see it under a trend, a jump, a growing spread, a season and the worst case."
  />
{/if}
