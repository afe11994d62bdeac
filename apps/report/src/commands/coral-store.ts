import { existsSync } from 'node:fs';
import { CoralError } from '@coral/base';
import { countOf, printable, usageError } from '@coral/base/internal';
import { FLOW_BOUND_OPTIONS, flowBoundsOf } from '@coral/app-shared';
import { defineCommand, print, type Context, type Options } from '@coral/command';
import { openNamedStore, readRoutersFile } from '@coral/monitor/internal';
import { checkOutputFolder } from '@coral/rotfile/internal';
import type { Store } from '@coral/store';
import { findingText, secondsText } from '@coral/store/internal';

const SET_OPTIONS = {
  ...FLOW_BOUND_OPTIONS,
  routers: {
    long: 'routers',
    value: 'FILE',
    help: "name routers and interfaces, and mark boundaries, by this file's [routers]",
  },
} as const satisfies Options;
const OPTIONS = {
  repair: { long: 'repair', help: 'with check, set damaged files aside, and make them again from the other levels' },
  ...SET_OPTIONS,
} as const satisfies Options;

const printLines = (lines: readonly string[]): Promise<void> =>
  print(lines.map((line) => `${printable(line)}\n`).join(''));

async function using<Result>(opening: Promise<Store>, use: (store: Store) => Promise<Result>): Promise<Result> {
  const store = await opening;
  return use(store).finally(() => store.close());
}

async function check({ options, log }: Context<typeof OPTIONS>, name: string): Promise<number> {
  const repair = options.repair ?? false;
  const isEmpty = async (store: Store): Promise<boolean> =>
    (await store.monitors()).length === 0 && (await store.check()).length === 0;
  if (await using(openNamedStore(name, { readOnly: true }), isEmpty))
    throw new CoralError('CORAL_IO', `${name}: there is no store here, or nothing in it`);
  const findings = await using(openNamedStore(name, { readOnly: !repair, log }), (store) => store.check({ repair }));
  const faults = countOf(findings.length, 'fault');
  const outcome = repair ? `mended ${faults}` : `found ${faults}; run it again with --repair`;
  await printLines([...findings.map(findingText), `${name}: ${findings.length === 0 ? 'no damage' : outcome}`]);
  return findings.length > 0 && !repair ? 1 : 0;
}

async function describe(store: Store): Promise<string[]> {
  const [{ flows, routers = [] }, from] = [await store.settings(), await store.flowsFrom()];
  const interfaces = routers.flatMap((router) => router.interfaces);
  const boundaries = countOf(interfaces.filter(({ boundary }) => boundary).length, 'boundary', 'boundaries');
  return [
    flows ? `flow_days = ${flows.days}, flow_gigabytes = ${flows.gigabytes}` : 'it keeps no flows until it is told to',
    from === undefined ? 'no flows are held' : `flows are held from ${secondsText(from)}`,
    `${countOf(routers.length, 'router')} described, with ${countOf(interfaces.length, 'interface')} and ${boundaries}`,
  ];
}

async function set({ options, log }: Context<typeof OPTIONS>, name: string, isChanged: boolean): Promise<void> {
  const routers = options.routers === undefined ? undefined : await readRoutersFile(options.routers);
  if (isChanged && !existsSync(name)) checkOutputFolder(name, { willCreate: true });
  await using(
    openNamedStore(name, { readOnly: !isChanged, flows: flowBoundsOf(options), routers, log }),
    async (store) => {
      if (isChanged) await store.applySettings();
      await printLines(await describe(store));
    },
  );
}

export default defineCommand({
  name: 'coral store',
  summary: "find and mend damage in a report's store, or set what it keeps",
  operands: 'check DIR | set DIR',
  description:
    'check reads every file against its checksum, and the intervals, hours and days against each other. The status is 1 if damage is left.\n' +
    'set records the options that it is given, and prints what the store keeps. Both may run beside a writer.\n' +
    'In place of DIR, a report.conf names a store in ClickHouse, whose writers must be stopped for --repair.',
  examples: ['coral store check store', 'coral store check --repair store', 'coral store set --flow-days 30 store'],
  settings: [],
  options: OPTIONS,
  async run(context) {
    const { options, operands } = context;
    const [action, name] = operands;
    if (!['check', 'set'].includes(action) || operands.length !== 2)
      throw usageError("expected check or set, and a store's folder");
    const isChanged = Object.keys(SET_OPTIONS).some((key) => key in options);
    if (action === 'check' ? isChanged : options.repair)
      throw usageError('--repair goes with check, and the other options with set');
    return action === 'check' ? check(context, name) : set(context, name, isChanged);
  },
});
