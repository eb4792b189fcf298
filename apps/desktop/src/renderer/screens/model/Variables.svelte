<script lang="ts">
  import { freeName } from '../../document/names.ts';
  import { renameVariable } from '../../document/rename.ts';
  import ChoiceSetting from '../../settings/ChoiceSetting.svelte';
  import NameField from '../../settings/NameField.svelte';
  import Setting from '../../settings/Setting.svelte';
  import { useProject } from '../../state/project.ts';
  import Card from '../../ui/Card.svelte';
  import IconButton from '../../ui/IconButton.svelte';
  import { AddIcon, RemoveIcon } from '../../ui/icons.ts';

  const SHOWN_AT_FIRST = 40;
  const TYPES = [
    ['continuous', 'Any number'],
    ['integer', 'Whole number'],
    ['binary', 'Yes or no'],
  ] as const;

  const { document, analysis } = useProject();
  const names = $derived(document.draft.keys(['variables']));
  const taken = $derived([...names, ...analysis.vocabulary.columns]);
  let all = $state(false);

  function add() {
    document.edit((editor) => editor.set(['variables', freeName('amount', taken)], { min: 0 }));
    all = true;
  }

  /** A fault of the variable as a whole, such as a minimum above its maximum. */
  function faultOf(name: string) {
    const fault = analysis.faultWithin(['variables', name]);
    return fault?.place.path?.length === 2 ? fault.fault : undefined;
  }
</script>

<Card title="Variables" hint="The quantities that you decide. Renaming one renames it everywhere.">
  {#snippet actions()}<button class="button" onclick={add}><AddIcon size={15} />Add a variable</button>{/snippet}
  {#if names.length}
    <table class="table editable">
      <thead>
        <tr>
          <th style:width="36%">Name</th>
          <th style:width="24%">Kind</th>
          <th>At least</th>
          <th>At most</th>
          <th style:width="32px"><span class="unseen">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        {#each all ? names : names.slice(0, SHOWN_AT_FIRST) as name, index (index)}
          {@const path = ['variables', name]}
          {@const binary = document.draft.text([...path, 'type']) === 'binary'}
          <tr>
            <td>
              <NameField
                label="Name of variable {index + 1}"
                hideLabel
                {name}
                {taken}
                error={faultOf(name)}
                onrename={(next) => document.edit((editor) => renameVariable(editor, document.draft, name, next))}
              />
            </td>
            <td>
              <ChoiceSetting
                label="Kind of {name}"
                hideLabel
                path={[...path, 'type']}
                options={TYPES}
                standard="continuous"
              />
            </td>
            <td>
              <Setting
                label="{name} at least"
                hideLabel
                path={[...path, 'min']}
                placeholder={binary ? '0' : 'No limit'}
              />
            </td>
            <td>
              <Setting
                label="{name} at most"
                hideLabel
                path={[...path, 'max']}
                placeholder={binary ? '1' : 'No limit'}
              />
            </td>
            <td>
              <IconButton
                icon={RemoveIcon}
                label="Remove {name}"
                onclick={() => document.edit((editor) => editor.remove(path))}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if !all && names.length > SHOWN_AT_FIRST}
      <div><button class="link" onclick={() => (all = true)}>Show all {names.length}</button></div>
    {/if}
  {/if}
</Card>
