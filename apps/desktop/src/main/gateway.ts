import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { REQUESTS, type Arguments, type Channel, type Notices, type Reply, type Result } from '../bridge/channels.ts';
import { ORIGIN } from './protocol.ts';

export type Handlers = { [C in Channel]: (...args: Arguments<C>) => Result<C> | Promise<Result<C>> };

/** The only way in: a request must come from the top frame of our own page, with the arguments of its channel. */
export function answerRequests(page: WebContents, handlers: Handlers): void {
  const isTrusted = ({ sender, senderFrame }: IpcMainInvokeEvent) =>
    sender === page && senderFrame?.parent === null && senderFrame.origin === ORIGIN;

  for (const channel of Object.keys(REQUESTS) as Channel[]) {
    const handler = handlers[channel] as (...args: unknown[]) => unknown;
    ipcMain.handle(channel, async (event, ...args: unknown[]): Promise<Reply<unknown>> => {
      if (!isTrusted(event)) return { error: `The request "${channel}" did not come from the app.` };
      const checked = REQUESTS[channel].safeParse(args);
      if (!checked.success) return { error: `The request "${channel}" has the wrong arguments.` };
      try {
        return { value: await handler(...checked.data) };
      } catch (error) {
        return { error: error instanceof Error ? error.message : String(error) };
      }
    });
  }
}

export function notify<N extends keyof Notices>(page: WebContents, name: N, notice: Notices[N]): void {
  if (!page.isDestroyed()) page.send(name, notice);
}
