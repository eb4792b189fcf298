<script lang="ts">
  import { driftOf, scaleBudget, type Budget } from '@driftbound/engine';
  import { formatNumber, planFacts } from '@driftbound/report';
  import type { YamlEditor } from '../../document/yaml-editor.ts';
  import { useProject } from '../../state/project.ts';
  import { allowsNoDrift } from './zero.ts';

  const PATH = ['drift', 'budget'];
  const { also }: { also: (editor: YamlEditor) => void } = $props();
  const { document, analysis } = useProject();
  const budget = $derived(analysis.problem && driftOf(analysis.problem).budget);
  // The plan in full is further down, out of sight while the slider moves.
  const plan = $derived(analysis.plan.value);
  const spelt = $derived(JSON.stringify(document.draft.at(PATH)));

  // The slider multiplies the budget that it started from, and starts afresh when anything else changes the budget.
  let slid = $state.raw<{ base: Budget; doublings: number; ledTo: string }>();
  const current = $derived(slid?.ledTo === spelt ? slid : undefined);
  const multiple = $derived(`${formatNumber(2 ** (current?.doublings ?? 0), 2)} ×`);
  const zero = $derived(!analysis.problem || allowsNoDrift(analysis.problem));

  function slide(doublings: number) {
    const base = current?.base ?? budget;
    if (!base) return;
    // Without the stray last digits of a product.
    const tidy = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value);
    const scaled = JSON.stringify(scaleBudget(base, Number((2 ** doublings).toPrecision(2))), tidy);
    document.set(PATH, JSON.parse(scaled), PATH.length, also);
    slid = { base, doublings, ledTo: spelt };
  }
</script>

<div class="stack tight">
  <label class="row">
    <span class="small">Scale the budget</span>
    <input
      aria-label="Scale the budget"
      type="range"
      min="-3"
      max="3"
      step="0.125"
      aria-valuetext={multiple}
      disabled={zero}
      value={current?.doublings ?? 0}
      oninput={(event) => slide(event.currentTarget.valueAsNumber)}
    />
    <span class="multiple" aria-hidden="true">{multiple}</span>
  </label>
  {#if plan}
    <p class="muted small" aria-hidden="true">
      <span class="badge {plan.certifiable ? 'info' : 'caution'}">
        {plan.certifiable ? 'Can certify' : 'Cannot certify'}
      </span>
      {plan.groups.length === 1 ? planFacts(plan, plan.rowCount).find(({ label }) => label === 'Tested')?.value : ''}
    </p>
  {/if}
</div>

<style>
  label {
    flex-wrap: nowrap;
    max-width: 520px;
    min-height: var(--control);
    white-space: nowrap;
    gap: 14px;
    font-weight: 530;
  }

  input {
    flex: 1;
    min-width: 0;
    height: 4px;
    border-radius: 2px;
    appearance: none;
    background: var(--line-strong);
    outline-offset: 8px;
    cursor: pointer;
  }

  input::-webkit-slider-thumb {
    width: 16px;
    height: 16px;
    border-radius: 50%;
    appearance: none;
    background: var(--accent-fill);
  }

  input:disabled {
    opacity: 0.45;
  }

  .badge {
    margin-right: 4px;
  }

  .multiple {
    width: 48px;
    font-variant-numeric: tabular-nums;
  }
</style>
