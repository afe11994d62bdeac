import { statSync } from 'node:fs';
import type { Log } from '@coral/base';
import { openInput } from '@coral/io';
import { isT2 } from '@coral/t2/internal';

/** For a command that counts a trace's own packets, where a user may have meant the flows that they carry. */
export async function warnOfExports(operands: readonly string[], log: Log): Promise<void> {
  const [path] = operands;
  // Whoever reads it next says what is wrong with it.
  const input = await Promise.resolve()
    .then(() => (statSync(path, { bigint: true }).isFile() ? openInput(path) : undefined))
    .catch(() => undefined);
  if (!input) return;
  const { holdsExports } = await import('@coral/netflow/internal');
  const isExports = await isT2(input)
    .then(async (isTables) => !isTables && holdsExports(input))
    .catch(() => false);
  input.close();
  if (isExports)
    log.warn(
      `${path} holds NetFlow, IPFIX or sFlow; for the flows in it, pipe it through netflow_to_t2 --with ip,router`,
    );
}
