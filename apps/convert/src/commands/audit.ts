import type { AuditReport } from '@coral/anon';
import { CoralError } from '@coral/base';
import { countOf, usageError } from '@coral/base/internal';
import { auditFiles } from '@coral/capture/internal';
import { FORMAT_OPTION, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';

const COLUMNS = [
  { name: 'verdict', type: 'text' },
  { name: 'kind', type: 'text' },
  { name: 'address', type: 'text' },
  { name: 'packet', type: 'integer' },
  { name: 'place', type: 'text' },
  { name: 'count', type: 'integer' },
] as const;

function summary({ findings, packets, addresses }: AuditReport): string {
  const count = (wanted: string): number => findings.filter(({ verdict }) => verdict === wanted).length;
  const found = `${countOf(count('leak'), 'leak')}, ${countOf(count('warning'), 'warning')}, ${count('chance')} by chance`;
  return `# ${found}; packets searched: ${packets}; addresses of the original: ${addresses}\n`;
}

export default defineCommand({
  name: 'coral audit',
  summary: 'search an anonymized trace for the addresses of its original',
  operands: 'ORIGINAL ANONYMIZED',
  description:
    'Lists each address that survives in binary, as text or as a reversed DNS name, and exits 1 if one is a leak.\nIt warns of link addresses that give an IPv6 address away, and of checksums that became invalid.\nThe list holds original addresses, so do not publish it.',
  examples: ['coral audit trace.pcap public.pcap'],
  settings: ['source', 'iomode', 'proto', 'allow', 'deny'],
  options: {
    chance: { long: 'chance', help: 'list the matches that are put down to chance, too' },
    ...FORMAT_OPTION,
  },
  async run(context) {
    const { config, options, log } = context;
    if (config.sources.length !== 2) throw usageError('expected two files: the original and the anonymized trace');
    const report = await auditFiles(config, log);
    const { findings, faults, unpaired, unlisted } = report;
    const listed = findings.filter(({ verdict }) => options.chance || verdict !== 'chance');
    await withRecords(context, COLUMNS, async (out) => {
      await out.text(summary(report));
      if (listed.length > 0) await out.headings();
      await out.rows(listed.map((finding) => COLUMNS.map(({ name }) => finding[name])));
    });

    if (
      findings.some(({ kind, verdict, place }) => kind === 'link-address' || (verdict === 'leak' && place === 'ETHER'))
    )
      log.warn('IP addresses can be derived from link addresses; add mac to -Canonymize');
    if (findings.some(({ kind }) => kind === 'fixed-point'))
      log.warn('Crypto-PAn maps a few IPv4 addresses to themselves; without the key, nobody can tell which');
    if (unpaired > 0)
      log.warn(
        `no original was found for ${countOf(unpaired, 'packet')}, where any address of the original counts as a leak`,
      );
    if (unlisted > 0) log.error(`${countOf(unlisted, 'more sighting')} did not fit in the list`);
    if (faults.length > 0) throw new CoralError(faults[0].code, faults.map(({ message }) => message).join('\n'));
    return unlisted > 0 || findings.some(({ verdict }) => verdict === 'leak') ? 1 : 0;
  },
});
