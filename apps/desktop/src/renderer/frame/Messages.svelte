<script lang="ts">
  import { messages } from '../state/messages.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

{#each messages.prompt ? [messages.prompt] : [] as prompt (prompt)}
  <Dialog title={prompt.title} onclose={() => prompt.reply()}>
    {#if prompt.text}<p class="muted">{prompt.text}</p>{/if}
    <div class="row answers">
      {#each prompt.answers as answer, index (answer)}
        {@const primary = index === prompt.answers.length - 1}
        <!-- svelte-ignore a11y_autofocus -->
        <button class="button" class:primary autofocus={primary} onclick={() => prompt.reply(answer)}>{answer}</button>
      {/each}
    </div>
  </Dialog>
{/each}

<div class="toast" role="status">
  {#if messages.toast}<p>{messages.toast}</p>{/if}
</div>

<style>
  .answers {
    justify-content: end;
  }

  .toast {
    position: fixed;
    bottom: 66px;
    left: calc(50% + 104px);
    translate: -50%;
    pointer-events: none;
  }

  .toast p {
    padding: 8px 16px;
    border-radius: 8px;
    background: var(--text);
    box-shadow: var(--shadow-raised);
    color: var(--surface);
    overflow-wrap: anywhere;
  }
</style>
