<script lang="ts">
  import { keeper } from '../actions/recovery.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import Notice from '../ui/Notice.svelte';
</script>

<!-- Above every screen, since the app may have been started by opening another file. -->
{#if keeper.offer}
  <aside aria-label="Recovered work">
    <Notice tone="caution" title="Your unsaved changes to {keeper.offer.state.origin.name} were kept.">
      <p>Restore them now: editing another problem replaces them.</p>
      {#snippet actions()}
        <button class="button" onclick={() => keeper.discard()}>Discard</button>
        <button class="button primary" onclick={() => messages.attempt(() => keeper.restore())}>Restore</button>
      {/snippet}
    </Notice>
  </aside>
{/if}

<style>
  aside {
    padding: 12px 28px 0;
  }
</style>
