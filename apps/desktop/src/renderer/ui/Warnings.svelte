<script lang="ts">
  import Notice from './Notice.svelte';

  const { items }: { items: readonly string[] } = $props();
</script>

{#each items as item, index (index)}<Notice tone="caution"><p>{item}</p></Notice>{/each}
