<script lang="ts">
  import { isRecord, type Path } from '../../document/yaml-editor.ts';
  import Setting from '../../settings/Setting.svelte';
  import { useProject } from '../../state/project.ts';
  import SelectField from '../../ui/SelectField.svelte';
  import { asList } from '../../ui/typed-values.ts';

  const FORMS = [
    ['is', 'is one of'],
    ['not', 'is none of'],
    ['between', 'is between'],
  ] as const;

  const { path }: { path: Path } = $props();
  const { document } = useProject();
  const condition = $derived(document.draft.at(path));
  const keys = $derived(document.draft.keys(path));
  const form = $derived(!isRecord(condition) ? 'is' : keys.join() === 'not' ? 'not' : 'between');

  function change(next: string) {
    const values = isRecord(condition) ? (condition.not ?? condition.min ?? '') : condition;
    const [first] = [values].flat();
    document.set(path, next === 'is' ? values : next === 'not' ? { not: values } : { min: first });
  }
</script>

<SelectField label="Test" hideLabel value={form} options={FORMS} onchange={change} />
{#if form === 'between'}
  <Setting label="From" hideLabel path={[...path, 'min']} placeholder="No least" />
  <Setting label="To" hideLabel path={[...path, 'max']} placeholder="No greatest" />
{/if}
{#if form === 'is' || keys.includes('not')}
  <Setting
    label={form === 'is' ? 'Values to keep' : 'Values to leave out'}
    hideLabel={form !== 'between'}
    path={form === 'is' ? path : [...path, 'not']}
    spelling={asList}
    blank=""
    placeholder="Values, with commas"
  />
{/if}
