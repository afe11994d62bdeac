import { getSystemErrorMap } from 'node:util';

/** The kind of a `CoralError`. Codes are the same in every release, while messages may be reworded. */
export type ErrorCode =
  | 'CORAL_USAGE'
  | 'CORAL_IO'
  | 'CORAL_CLOSED_PIPE'
  | 'CORAL_TRUNCATED'
  | 'CORAL_MALFORMED'
  | 'CORAL_LIMIT'
  | 'CORAL_UNSUPPORTED';

/** A failure that a user can act on. Its message names the file, the place and the cause. */
export class CoralError extends Error {
  override readonly name = 'CoralError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function usageError(message: string): CoralError {
  return new CoralError('CORAL_USAGE', message);
}

/** Whether it is how V8 or the addon says that an array or a table could not be had. */
export function isOutOfMemory(error: unknown): boolean {
  const { name, code, message } = (error ?? {}) as NodeJS.ErrnoException;
  return name === 'RangeError' && (code === 'CORAL_LIMIT' || message.includes('allocation failed'));
}

/** Words a failed system call as `path: cannot read: permission denied`. */
export function ioError(path: string, action: string, cause: unknown): CoralError {
  if (cause instanceof CoralError) return cause;
  const { code, errno, message } = cause as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  const kind = code === 'EPIPE' ? 'CORAL_CLOSED_PIPE' : 'CORAL_IO';
  return new CoralError(kind, `${path}: cannot ${action}: ${reason}`, { cause });
}
