<script lang="ts">
  import { app } from '../../state/app.svelte.ts';
  import Empty from '../../ui/Empty.svelte';
  import { ChartIcon } from '../../ui/icons.ts';
  import Screen from '../../ui/Screen.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import BacktestTab from './BacktestTab.svelte';
  import FrontierTab from './FrontierTab.svelte';
  import SimulationTab from './SimulationTab.svelte';
  import SizesTab from './SizesTab.svelte';

  const TABS = [
    { value: 'frontier', label: 'Frontier' },
    { value: 'backtest', label: 'Backtest' },
    { value: 'simulation', label: 'Simulation' },
    { value: 'sizes', label: 'Sample size' },
  ] as const;

  const ready = $derived(app.project?.document.data !== undefined && app.project.analysis.started);
</script>

<Screen title="Explore" hint="See what safety costs, and whether the method holds up.">
  {#snippet actions()}
    <Segmented label="Study" options={TABS} value={app.exploreTab} onchange={(tab) => (app.exploreTab = tab)} />
  {/snippet}
  <div class="stack" data-own-undo>
    {#if app.exploreTab === 'sizes'}
      <SizesTab />
    {:else if app.exploreTab === 'simulation'}
      <SimulationTab />
    {:else if !ready}
      <Empty
        icon={ChartIcon}
        title="This needs data and a model"
        text="The simulation and the sample-size planner work without them."
      >
        <button class="button primary" onclick={() => app.go(app.project?.document.data ? 'model' : 'data')}>
          Set them up
        </button>
      </Empty>
    {:else if app.exploreTab === 'frontier'}
      <FrontierTab />
    {:else}
      <BacktestTab />
    {/if}
  </div>
</Screen>
