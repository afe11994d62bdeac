import { readFileSync } from 'node:fs';
import { ioError, isOutOfMemory, usageError } from './error.ts';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test("a failed system call is worded with the system's reason, and without its code", () => {
  const cause = thrownBy(() => readFileSync('/no/such/file'));
  expect(ioError('a.pcap', 'open', cause)).toMatchObject({
    name: 'CoralError',
    code: 'CORAL_IO',
    message: 'a.pcap: cannot open: no such file or directory',
    cause,
  });
  expect(ioError('out', 'write', { code: 'EPIPE', message: 'gone' })).toMatchObject({
    code: 'CORAL_CLOSED_PIPE',
    message: 'out: cannot write: gone',
  });
});

test('an error that is worded already stays as it is', () => {
  const error = usageError('expected a file');
  expect(ioError('a.pcap', 'open', error)).toBe(error);
  expect(error.code).toBe('CORAL_USAGE');
});

test('a failed allocation is told from other errors of range', () => {
  const errors = [thrownBy(() => new ArrayBuffer(2 ** 52)), thrownBy(() => new ArrayBuffer(-1)), undefined];
  expect(errors.map(isOutOfMemory)).toEqual([true, false, false]);
});
