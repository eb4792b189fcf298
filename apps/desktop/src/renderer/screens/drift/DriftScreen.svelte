<script lang="ts">
  import { app } from '../../state/app.svelte.ts';
  import { useProject } from '../../state/project.ts';
  import Empty from '../../ui/Empty.svelte';
  import { ActivityIcon } from '../../ui/icons.ts';
  import Screen from '../../ui/Screen.svelte';
  import Warnings from '../../ui/Warnings.svelte';
  import BudgetCard from './BudgetCard.svelte';
  import ColumnsCard from './ColumnsCard.svelte';
  import MeasureCard from './MeasureCard.svelte';
  import PlanCard from './PlanCard.svelte';

  const { document, analysis } = useProject();
</script>

<Screen
  title="Drift"
  hint="Say how far the data may change over time. Older rows are padded by that much before they count."
>
  {#if !analysis.started || !document.data}
    {@const step = document.data ? 'model' : 'data'}
    <Empty
      icon={ActivityIcon}
      title="The {step} comes first"
      text="Drift is measured on the columns of the data that the model uses."
    >
      <button class="button primary" onclick={() => app.go(step)}>Go to the {step}</button>
    </Empty>
  {:else}
    <BudgetCard />
    <Warnings items={analysis.inspection.value?.warnings.map(({ message }) => message) ?? []} />
    <PlanCard />
    {#if document.draft.at(['drift']) !== 'none'}<MeasureCard />{/if}
    <ColumnsCard />
  {/if}
</Screen>
