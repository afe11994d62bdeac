export const DEFAULT_PRIORITY = 50;

export const TEXT_FIELDS = ['description', 'group', 'contributor', 'date', 'notes', 'reference', 'url'] as const;

/**
 * One rule of a rule file. Lists hold their items as the file has them: `80`, `200-300`, `*`, `10.0.0.0/8`. Text that
 * was not given is empty.
 */
export interface Rule extends Readonly<Record<(typeof TEXT_FIELDS)[number], string>> {
  readonly name: string;
  /** Empty for all networks. */
  readonly srcNets: readonly string[];
  readonly dstNets: readonly string[];
  readonly srcPorts: readonly string[];
  readonly dstPorts: readonly string[];
  readonly protocols: readonly string[];
  /** It also matches with source and destination exchanged. */
  readonly symmetric: boolean;
  /** 1 is the highest. */
  readonly priority: number;
  /** It matches only flows whose ports could not be read. */
  readonly noPorts: boolean;
  /** It looks at whether ports could be read. */
  readonly checkPorts: boolean;
  /** Server names: `example.org`, `img-*.example.org`, or `!ads.example.org` for an exception. */
  readonly domains?: readonly string[];
  /** AS numbers and ranges, or `*`. */
  readonly ases?: readonly string[];
  /** Names of signatures, and patterns of bytes. */
  readonly payloads?: readonly string[];
  /** It names only a transport, such as TLS, and gives way to a rule that names what is carried. */
  readonly generic?: boolean;
}

/** Whether a flow's protocol, ports and addresses are enough to match the rule. */
export function isPortRule({ domains, ases, payloads }: Rule): boolean {
  return !domains && !ases && !payloads;
}

export const BLANK_RULE: Rule = {
  name: '',
  description: '',
  group: '',
  contributor: '',
  date: '',
  notes: '',
  reference: '',
  url: '',
  srcNets: [],
  dstNets: [],
  srcPorts: ['*'],
  dstPorts: ['*'],
  protocols: ['*'],
  symmetric: false,
  priority: DEFAULT_PRIORITY,
  noPorts: false,
  checkPorts: false,
};

/** The least and greatest port of `80`, `200-300` or `*`. */
export function portRange(text: string): [number, number] | undefined {
  if (text === '*') return [0, 0xffff];
  const match = /^(\d+)(?:-(\d+))?$/.exec(text);
  if (!match) return undefined;
  const [low, high] = [Number(match[1]), Number(match[2] ?? match[1])];
  return low <= high && high <= 0xffff ? [low, high] : undefined;
}

/** The rule as a rule file would have it. */
export function formatRule(rule: Rule): string {
  const ports = (list: readonly string[]): string => (rule.noPorts ? 'none' : rule.checkPorts ? list.join(',') : '');
  const spaced = (list: readonly string[] = []): string => list.join(', ');
  const { description, name, group, priority, contributor, date, notes, reference, url } = rule;
  const fields = {
    ...{ description, name, group, srcnet: rule.srcNets.join(','), dstnet: rule.dstNets.join(',') },
    ...{ sport: ports(rule.srcPorts), dport: ports(rule.dstPorts), sym: Number(rule.symmetric) },
    ...{ protocol: rule.protocols.join(','), domain: spaced(rule.domains), as: spaced(rule.ases) },
    ...{ payload: spaced(rule.payloads), generic: rule.generic ? 1 : '' },
    ...{ priority, contributor, date, notes, reference, url },
  };
  return Object.entries(fields)
    .filter(([, value]) => value !== '')
    .map(([field, value]) => `${`${field}:`.padEnd(16)}${value}\n`)
    .join('');
}
