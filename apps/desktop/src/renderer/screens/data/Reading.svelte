<script lang="ts">
  import type { DataDescription, ReadingChoices } from '@driftbound/engine';
  import ChoiceSetting from '../../settings/ChoiceSetting.svelte';
  import Setting from '../../settings/Setting.svelte';
  import { useProject } from '../../state/project.ts';
  import Card from '../../ui/Card.svelte';
  import Disclosure from '../../ui/Disclosure.svelte';
  import Notice from '../../ui/Notice.svelte';
  import type { Option } from '../../ui/option.ts';
  import SelectField from '../../ui/SelectField.svelte';
  import { asList, asText } from '../../ui/typed-values.ts';
  import { CHOICES, MISSING, REPEATED, TIME_NUMBERS } from './reading-options.ts';
  import { describeSkipped } from './wording.ts';

  const MOST_TIME_PARTS = 6;

  /** Without a description the file could not be read, and every choice is offered. */
  const { description }: { description?: DataDescription } = $props();
  const { document, analysis } = useProject();
  const reading: ReadingChoices = $derived(description?.reading ?? {});
  const choices = $derived(Object.entries(CHOICES) as [keyof typeof CHOICES, { label: string; options: Option[] }][]);
  const time = $derived([analysis.settings.time ?? []].flat().filter(Boolean));
  const headers = $derived(description?.columns.map(({ header }): Option => [header, header]) ?? []);
  const further = ['step', 'timeZone', 'timeNumbers', 'missingValues'];

  function badgeOf(key: keyof ReadingChoices) {
    const source = document.draft.has(['data', key]) ? undefined : reading[key]?.source;
    if (source === 'ambiguous') return { text: 'Unsure', tone: 'caution' } as const;
    return source && ({ text: 'Guessed', tone: 'neutral' } as const);
  }

  /** The first entry leaves the choice to the reader, and says what it made of it. */
  function withGuess(key: keyof ReadingChoices, options: readonly Option[]): Option[] {
    const choice = reading[key];
    const guess = choice?.source === 'guessed' && String(choice.value);
    const label = guess && (options.find(([value]) => value === guess)?.[1] ?? guess);
    return [
      ['', label || (choice?.source === 'ambiguous' ? 'Please choose' : 'Automatic')],
      ...options.map(([value, text]): Option => [value, value === guess ? `${text}, always` : text]),
    ];
  }

  function setTime(part: number, header: string) {
    const parts = header ? Object.assign([...time], { [part]: header }) : time.slice(0, part);
    document.set(['data', 'time'], parts.length > 1 ? parts : (parts.at(0) ?? ''));
  }
</script>

<Card title="How it was read" hint="Correct any guess that is wrong. {description ? describeSkipped(description) : ''}">
  {#each description?.problems ?? [] as { fault, remedy, setting }, index (index)}
    <Notice tone="caution" title={fault}>
      {#if (setting === 'dateOrder' || setting === 'decimal') && reading[setting]?.source === 'ambiguous'}
        <div class="row answers">
          Which is it?
          {#each CHOICES[setting].options as [value, label] (value)}
            <button class="button" onclick={() => document.set(['data', setting], value)}>{label}</button>
          {/each}
        </div>
      {:else}
        <p>{remedy}</p>
      {/if}
    </Notice>
  {/each}
  <div class="fields">
    {#if description?.sheets.length}
      {@const sheets = description.sheets.map((sheet): Option => [sheet, sheet])}
      <ChoiceSetting
        label="Sheet"
        path={['data', 'sheet']}
        options={withGuess('sheet', sheets)}
        badge={badgeOf('sheet')}
      />
    {/if}
    {#each choices as [key, { label, options }] (key)}
      {#if !description || reading[key] || document.draft.has(['data', key])}
        <ChoiceSetting {label} path={['data', key]} options={withGuess(key, options)} badge={badgeOf(key)} />
      {/if}
    {/each}
    {#if !description || reading.headerLine}
      <Setting
        label="Header on line"
        path={['data', 'headerLine']}
        placeholder={asText.show(reading.headerLine?.value)}
        badge={badgeOf('headerLine')}
      />
    {/if}
    {#if description}
      {#each { length: Math.min(time.length + 1, MOST_TIME_PARTS) }, part (part)}
        <SelectField
          label={part ? `Time, part ${part + 1}` : 'Time column'}
          value={time.at(part) ?? ''}
          options={[['', part ? 'No further part' : 'None: oldest row first'], ...headers]}
          error={part ? undefined : analysis.faultWithin(['data', 'time'])?.fault}
          onchange={(header) => setTime(part, header)}
        />
      {/each}
      <ChoiceSetting label="If a value is missing" path={['data', 'missing']} options={MISSING} standard="refuse" />
      <ChoiceSetting label="If rows share a time" path={['data', 'repeated']} options={REPEATED} standard="refuse" />
    {/if}
  </div>
  <Disclosure title="More settings" reveal={further.some((key) => document.draft.has(['data', key]))}>
    <div class="fields">
      <Setting
        label="One step is"
        path={['data', 'step']}
        placeholder="The usual gap"
        hint="Such as 1 day or 4 hours."
      />
      <Setting label="Time zone" path={['data', 'timeZone']} spelling={asText} hint="Such as Europe/Berlin." />
      <ChoiceSetting label="Numeric times are" path={['data', 'timeNumbers']} options={TIME_NUMBERS} />
      <Setting
        label="Also means missing"
        path={['data', 'missingValues']}
        spelling={asList}
        hint="Such as -999, Ice."
      />
    </div>
  </Disclosure>
</Card>

<style>
  .answers {
    margin-top: 6px;
  }
</style>
