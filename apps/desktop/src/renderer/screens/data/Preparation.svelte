<script lang="ts">
  import type { DataDescription } from '@driftbound/engine';
  import { app } from '../../state/app.svelte.ts';
  import { useProject } from '../../state/project.ts';
  import Card from '../../ui/Card.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { AddIcon, DownIcon, RemoveIcon, UpIcon } from '../../ui/icons.ts';
  import Menu from '../../ui/Menu.svelte';
  import { nameInUse, numberColumns } from './columns.ts';
  import StepForm from './StepForm.svelte';
  import { isStepKind, STEP_KINDS, type Material } from './steps.ts';

  const PREPARE = ['data', 'prepare'];
  const { description }: { description: DataDescription } = $props();
  const { document, analysis } = useProject();
  const steps = $derived(document.draft.indices(PREPARE));

  const material: Material = $derived.by(() => {
    const { settings, vocabulary } = analysis;
    const { all, usual } = numberColumns(vocabulary.columns, description, settings);
    const key = description.columns.find(({ header }) => header === description.span?.key);
    return {
      names: [...new Set([...description.columns.map((column) => nameInUse(column, settings)), ...all])],
      numbers: [...new Set([...usual, ...all])],
      key: key && nameInUse(key, settings),
      dated: typeof description.span?.first === 'string' && Boolean(settings.time),
    };
  });

  const additions = Object.entries(STEP_KINDS).map(([kind, { label, hint, start }]) => ({
    label,
    hint,
    keys: kind,
    run: () => document.edit((editor) => editor.set([...PREPARE, steps.length], { [kind]: start(material) })),
  }));

  const move = (index: number, to: number) => document.edit((editor) => editor.move([...PREPARE, index], to));

  function remove(index: number) {
    document.edit((editor) => {
      editor.remove([...PREPARE, index]);
      editor.prune(PREPARE, 1);
    });
  }
</script>

<Card
  title="Preparation"
  hint={steps.length
    ? 'Applied in order. The steps are saved with the problem, so whoever verifies it repeats them.'
    : 'The rows are used as they are. Add a step to filter, combine or transform them.'}
>
  {#snippet actions()}<Menu items={additions}><AddIcon size={15} />Add a step</Menu>{/snippet}
  {#each steps as index (index)}
    {@const kind = document.draft.keys([...PREPARE, index]).at(0)}
    <div class="panel stack tight" role="group" aria-label="Step {index + 1}">
      <div class="row head">
        <span class="badge info">{index + 1}</span>
        <h3>{isStepKind(kind) ? STEP_KINDS[kind].label : 'Unknown step'}</h3>
        <span class="push"></span>
        <IconButton icon={UpIcon} label="Move up" disabled={index === 0} onclick={() => move(index, index - 1)} />
        <IconButton
          icon={DownIcon}
          label="Move down"
          disabled={index === steps.length - 1}
          onclick={() => move(index, index + 1)}
        />
        <IconButton icon={RemoveIcon} label="Remove step {index + 1}" onclick={() => remove(index)} />
      </div>
      {#if isStepKind(kind)}<StepForm {kind} path={[...PREPARE, index, kind]} {material} />{/if}
    </div>
  {/each}
  {#if steps.length && document.draft.has(['drift', 'budget'])}
    <p class="muted small">
      The drift budget counts in the prepared rows’ units and time steps. After a change here,
      <button class="link" onclick={() => app.go('drift')}>look at it again</button>.
    </p>
  {/if}
</Card>

<style>
  .head {
    gap: 0;
    margin: -6px -8px 0 0;
  }

  h3 {
    margin-left: 8px;
  }
</style>
