<script lang="ts">
  import type { ChartOptions } from '@driftbound/report';

  const { draw, height }: { draw: (options: ChartOptions) => HTMLElement; height?: number } = $props();
  let width = $state(0);

  function render(holder: HTMLElement) {
    if (width > 0) holder.replaceChildren(draw({ document, width, height, interactive: true }));
  }
</script>

<div bind:clientWidth={width} style:min-height={height && `${height}px`} {@attach render}></div>

<style>
  div {
    min-width: 0;
    font-variant-numeric: tabular-nums;
  }

  div :global(svg) {
    font-family: inherit;
  }
</style>
