import type { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Field } from '@coral/table';

export function isOfNetworks({ name }: Field): boolean {
  return /_net$|^direction$/.test(name);
}

/** Without a file, every address would seem to be in no network. */
export function lacksNetworks({ name }: Field): CoralError {
  return usageError(`${name} needs --networks FILE, or flows that were written with it`);
}
