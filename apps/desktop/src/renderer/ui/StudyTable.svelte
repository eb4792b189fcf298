<script lang="ts">
  import type { Table } from '@driftbound/report';
  import type { Snippet } from 'svelte';

  /** `action` fills one more column. */
  const { table, action }: { table: Table; action?: { label: string; cell: Snippet<[row: number]> } } = $props();
</script>

<table class="table">
  <thead>
    <tr>
      {#each table.columns as { label, numeric }, column (column)}<th class:number={numeric}>{label}</th>{/each}
      {#if action}<th class="number">{action.label}</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each table.rows as cells, row (row)}
      <tr>
        {#each cells as cell, column (column)}<td class:number={table.columns[column].numeric}>{cell}</td>{/each}
        {#if action}<td class="number">{@render action.cell(row)}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
