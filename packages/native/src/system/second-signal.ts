import { addon } from '../addon.ts';

/**
 * Passes the first SIGINT or SIGTERM on to Node's listeners, which must be there already. Any that comes `echoMs` or
 * more after it ends the process, whatever JavaScript is doing. False where the addon cannot do this.
 */
export function endAtSecondSignal(echoMs: number): boolean {
  const install = addon<{ endAtSecondSignal?: (echoMs: number) => void }>()?.endAtSecondSignal;
  install?.(echoMs);
  return install !== undefined;
}
