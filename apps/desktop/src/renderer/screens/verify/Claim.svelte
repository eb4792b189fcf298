<script lang="ts">
  import type { Problem } from '@driftbound/engine';
  import { formatRisk } from '@driftbound/report';
  import Card from '../../ui/Card.svelte';

  const { problem }: { problem: Problem } = $props();
  const parts = $derived(
    [
      { title: problem.maximize ? 'Maximise' : 'Minimise', lines: [problem.maximize ?? problem.minimize ?? []].flat() },
      { title: 'Always', lines: problem.constraints ?? [] },
      ...problem.chance.map(({ risk, constraints }) => ({
        title: `At a risk of ${formatRisk(risk)}`,
        lines: constraints,
      })),
    ].filter(({ lines }) => lines.length),
  );
</script>

<Card title="The problem that it answers" hint={problem.title}>
  {#each parts as { title, lines }, index (index)}
    <div>
      <h3>{title}</h3>
      <code>{lines.join('\n')}</code>
    </div>
  {/each}
</Card>

<style>
  code {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
