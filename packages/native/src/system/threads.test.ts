import { setThreads, threadCount } from './threads.ts';

const mockFiles = { '/sys/fs/cgroup/cpu.max': 'max 100000\n' };
jest.mock('node:fs', () => ({ readFileSync: (path) => mockFiles[path] }));
jest.mock('node:os', () => ({ availableParallelism: () => 32 }));

test.each([
  ['unlimited', 32],
  [2 ** 29, 1],
  [2 ** 31, 3],
  [2 ** 36, 32],
])('32 cores with an address space of %s have %d threads', (limit, threads) => {
  mockFiles['/proc/self/limits'] = `Max address space         ${limit}            unlimited            bytes\n`;
  setThreads();
  expect(threadCount()).toBe(threads);
});
