import { harmlessLine } from './harmless.ts';

export interface StatusLine {
  visible: boolean;
  show: (text: string) => void;
  close: () => void;
}

const CLEAR_LINE = '\r\u001b[2K';

/** Progress on standard error: one line that changes on a terminal, and if `wanted` a line a second elsewhere. */
export function openStatusLine(wanted: boolean | undefined): StatusLine {
  const { stderr } = process;
  const live = stderr.isTTY && process.env.TERM !== 'dumb';
  if (!(wanted ?? live)) return { visible: false, show: () => undefined, close: () => undefined };

  let [latest, shown] = ['', ''];
  const draw = () => {
    if (live && latest) {
      const line = `${process.uptime().toFixed(1)} s  ${latest}`;
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    } else if (latest !== shown) {
      stderr.write(`${latest}\n`);
    }
    shown = latest;
  };
  const timer = setInterval(draw, live ? 100 : 1000);
  return {
    visible: true,
    show(text) {
      latest = harmlessLine(text);
      if (!shown) draw();
    },
    close() {
      clearInterval(timer);
      if (live && shown) stderr.write(CLEAR_LINE);
    },
  };
}
