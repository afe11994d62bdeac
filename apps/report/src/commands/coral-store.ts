import { existsSync, statSync } from 'node:fs';
import { CoralError, type Log } from '@coral/base';
import { countOf, printable, usageError } from '@coral/base/internal';
import { defineCommand, print } from '@coral/command';
import { readReportConfig } from '@coral/monitor';
import { openConfiguredStore } from '@coral/monitor/internal';
import { openStore, type Store } from '@coral/store';
import { findingText } from '@coral/store/internal';

/** Checking never changes the store's settings, so a configuration's are left out. */
async function openNamed(name: string, options: { readOnly: boolean; log?: Log }): Promise<Store> {
  if (!existsSync(name)) throw new CoralError('CORAL_IO', `${name}: there is no such folder or file`);
  if (statSync(name, { bigint: true }).isDirectory()) return openStore({ directory: name, ...options });
  const config = await readReportConfig(name);
  return openConfiguredStore({ ...config, store: { directory: config.store.directory, retention: {} } }, options);
}

async function isEmpty(name: string): Promise<boolean> {
  const store = await openNamed(name, { readOnly: true });
  try {
    return (await store.monitors()).length === 0 && (await store.check()).length === 0;
  } finally {
    await store.close();
  }
}

export default defineCommand({
  name: 'coral store',
  summary: "find and mend damage in a report's store",
  operands: 'check DIR',
  description:
    'Checks every file against its checksum, and the intervals, hours and days against each other. It may run beside a writer.\nIn place of DIR, a report.conf names a store in ClickHouse, whose writers must be stopped for --repair. The status is 1 if damage is left.',
  examples: ['coral store check store', 'coral store check --repair store'],
  settings: [],
  options: {
    repair: { long: 'repair', help: 'set damaged files aside, and make them again from the other levels' },
  },
  async run({ options: { repair = false }, operands, log }) {
    const [action, name] = operands;
    if (action !== 'check' || operands.length !== 2) throw usageError("expected check and a store's folder");
    if (await isEmpty(name)) throw new CoralError('CORAL_IO', `${name}: there is no store here, or nothing in it`);

    const store = await openNamed(name, { readOnly: !repair, log });
    try {
      const findings = await store.check({ repair });
      const faults = countOf(findings.length, 'fault');
      const outcome = repair ? `mended ${faults}` : `found ${faults}; run it again with --repair`;
      const lines = [...findings.map(findingText), `${name}: ${findings.length === 0 ? 'no damage' : outcome}`];
      await print(lines.map((line) => `${printable(line)}\n`).join(''));
      return findings.length > 0 && !repair ? 1 : 0;
    } finally {
      await store.close();
    }
  },
});
