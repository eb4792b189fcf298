<script lang="ts">
  const { items }: { items: readonly string[] } = $props();
</script>

<ul>
  {#each items as item, index (index)}<li>{item}</li>{/each}
</ul>

<style>
  ul {
    display: grid;
    gap: 6px;
    padding-left: 18px;
    overflow-wrap: anywhere;
  }

  li::marker {
    color: var(--muted);
  }
</style>
