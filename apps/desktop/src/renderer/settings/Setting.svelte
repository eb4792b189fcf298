<script lang="ts">
  import type { Path, YamlEditor } from '../document/yaml-editor.ts';
  import { useProject } from '../state/project.ts';
  import TextField, { type TextFieldProps } from '../ui/TextField.svelte';
  import { asNumber, asPercent, type Spelling } from '../ui/typed-values.ts';
  import { sentenceOf } from '../workers/fault.ts';

  interface Props extends TextFieldProps {
    path: Path;
    spelling?: Spelling;
    /** How many keys of the path stay when the field is emptied. */
    keep?: number;
    /** What an empty field writes, for a setting that cannot be left out. */
    blank?: string;
    /** What else changes with it. */
    also?: (editor: YamlEditor) => void;
  }

  const { path, spelling = asNumber, keep = path.length - 1, blank, also, ...field }: Props = $props();
  const { document, analysis } = useProject();
  const percent = $derived(spelling === asPercent);
  const fault = $derived(analysis.faultWithin(path));
  // The engine speaks of the fraction in the file, which is not what this field shows.
  const error = $derived(fault && (percent ? 'Enter a number above 0 and below 100.' : sentenceOf(fault)));
</script>

<TextField
  unit={percent ? '%' : undefined}
  {...field}
  {error}
  value={spelling.show(document.draft.at(path))}
  oninput={(text) => document.set(path, spelling.read(text) ?? blank, keep, also)}
/>
