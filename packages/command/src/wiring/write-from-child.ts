import { on, once } from 'node:events';
import { waitForReadersOffThread } from '@coral/rotfile/internal';
import type { Interval } from '@coral/table';
import { leaveSignalsToParent } from '../signals.ts';

type Write = (intervals: AsyncIterable<Interval>) => Promise<void>;

const IS_CHILD = 'CORAL_WRITING_CHILD';
/** How long the child may go on writing once its parent has been killed. */
const ORPHAN_MS = 2000;

/**
 * Starts this command line again, and has that process `write` what this one's `produce` makes. A slow disk
 * then holds the producer up only once it is two intervals behind. Returns the writer's exit status.
 */
export async function writeFromChild(produce: (write: Write) => Promise<void>, write: Write): Promise<number> {
  if (process.env[IS_CHILD] && process.send) {
    // Ctrl-C reaches both processes. The child must outlive it, to write the parent's last interval.
    leaveSignalsToParent();
    waitForReadersOffThread();
    process.once('disconnect', () => setTimeout(() => process.kill(process.pid, 'SIGKILL'), ORPHAN_MS).unref());
    await write(received()).finally(() => process.connected && process.disconnect());
    return 0;
  }

  const { fork } = await import('node:child_process');
  const child = fork(process.argv[1], process.argv.slice(2), {
    env: { ...process.env, [IS_CHILD]: '1' },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
  const exited = once(child, 'exit') as Promise<[number | null]>;
  const requests = on(child, 'message', { close: ['disconnect'] });
  const send = (message: Interval | 'end'): void => void child.send(message, () => {});
  // The child asks for each interval, and at first for two.
  const isWanted = async (): Promise<boolean> => !(await requests.next()).done;
  try {
    if (await isWanted()) {
      await produce(async (intervals) => {
        for await (const interval of intervals) {
          send(interval);
          if (!(await isWanted())) return;
        }
      });
    }
  } finally {
    send('end');
    await exited;
  }
  return (await exited)[0] ?? 1;
}

async function* received(): AsyncGenerator<Interval> {
  const messages = on(process, 'message', { close: ['disconnect'] }) as AsyncIterable<[Interval | 'end']>;
  const ask = (): void => void process.send?.('more', undefined, {}, () => {});
  ask();
  ask();
  for await (const [message] of messages) {
    if (message === 'end') return;
    yield message;
    ask();
  }
}
