import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { supervise } from './supervise.ts';

// No real search can be made to hang or crash on cue, so here the threads are stand-ins.
const { threads } = vi.hoisted(() => ({ threads: [] }));
vi.mock('node:worker_threads', () => ({
  Worker: function (_, { workerData }) {
    threads.push(Object.assign(new EventEmitter(), { order: workerData, terminate: vi.fn() }));
    return threads.at(-1);
  },
}));

const checkpoint = { anchors: [[1]], steps: [], bound: null };
let outcome, interrupt;

beforeEach(() => {
  threads.length = 0;
  vi.useFakeTimers();
  vi.spyOn(process, 'on').mockImplementation((_, listener) => (interrupt = listener));
  outcome = supervise('solve', { file: 'problem.yaml', progress: false });
  threads[0].emit('message', { status: 'Searching', checkpoint });
});
afterEach(() => vi.restoreAllMocks().useRealTimers());

test('a search that does not heed the stop is ended, and finished from its checkpoint', async () => {
  interrupt();
  expect(threads[0].order.stop[0]).toBe(1);
  vi.advanceTimersByTime(5000);
  expect(threads[0].terminate).toHaveBeenCalled();
  expect(threads[1].order.finishFrom).toEqual(checkpoint);
  threads[1].emit('message', { outcome: { output: 'kept' } });
  expect(await outcome).toEqual({ output: 'kept' });
});

test('a thread that has left the search is given time to finish', () => {
  interrupt();
  threads[0].emit('message', { status: 'Testing' });
  vi.advanceTimersByTime(60_000);
  expect(threads).toHaveLength(1);
});

test('a thread that crashes is finished from its checkpoint, but only once', async () => {
  threads[0].emit('error', new Error('out of memory'));
  expect(threads[1].order.finishFrom).toEqual(checkpoint);
  threads[1].emit('message', { status: 'Testing', checkpoint });
  threads[1].emit('error', new Error('again'));
  expect(await outcome).toMatchObject({ exitCode: 70, error: expect.stringContaining('again') });
  expect(threads).toHaveLength(2);
});

test('a second Ctrl-C quits at once, but an echo of the first does not', async () => {
  interrupt();
  interrupt();
  await vi.advanceTimersByTimeAsync(1000);
  expect(threads[0].terminate).not.toHaveBeenCalled();
  interrupt();
  expect((await outcome).exitCode).toBe(130);
  expect(threads[0].terminate).toHaveBeenCalled();
});
