<script lang="ts">
  import Spinner from './Spinner.svelte';

  const { label, height = 120 }: { label: string; height?: number } = $props();
</script>

<div class="row muted" role="status" style:min-height="{height}px"><Spinner />{label}</div>

<style>
  div {
    justify-content: center;
  }
</style>
