<script lang="ts">
  const { items }: { items: { label: string; value: string; note?: string }[] } = $props();
</script>

<dl>
  {#each items as { label, value, note }, index (index)}
    <div>
      <dt class="muted small">{label}</dt>
      <dd class="value">{value}</dd>
      {#if note}<dd class="muted small">{note}</dd>{/if}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(120px, 1fr));
    gap: 12px 16px;
    overflow-wrap: anywhere;
  }

  .value {
    font-size: 17px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    letter-spacing: -0.015em;
  }
</style>
