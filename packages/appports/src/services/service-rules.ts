import { defaultRules } from '../default-rules.ts';
import { signatureNames } from '../payload/signatures.ts';
import { BLANK_RULE, DEFAULT_PRIORITY, type Rule } from '../rule.ts';
import { COMMUNICATION } from './communication.ts';
import { COMPUTING } from './computing.ts';
import { ENDPOINTS, type Endpoint } from './endpoints.ts';
import { ENTERTAINMENT } from './entertainment.ts';
import { CARRIED_ON_THEIR_PORTS, NAME_OF_SIGNATURE, PROTOCOLS_WITHOUT_PORTS, TRANSPORTS } from './protocols.ts';
import { WEB } from './web.ts';

/** All but the ports of SMTP, DNS, NTP and BGP, whose servers every company has. */
const SERVICE_PORTS = '1-24 26-52 54-122 124-178 180-65535';

const SIGNATURE_PRIORITY = DEFAULT_PRIORITY + 30;
const WHOLE_AS_PRIORITY = DEFAULT_PRIORITY + 10;

const list = (text: string): string[] => text.trim().split(/\s+/);

/** A rule that has only its name, description and group. */
type Heading = (name: string) => Rule;

function endpointRule(
  heading: Rule,
  { ases = '*', nets, protocols = '6 17', ports = SERVICE_PORTS }: Omit<Endpoint, 'name'>,
): Rule {
  const where = { ases: list(ases), srcNets: nets ? list(nets) : [], srcPorts: list(ports) };
  return { ...heading, ...where, protocols: list(protocols), symmetric: true, checkPorts: true };
}

function signatureRules(signature: string, heading: Heading, portRules: readonly Rule[]): Rule[] {
  const payload = { payloads: [signature], ...(TRANSPORTS.includes(signature) && { generic: true }) };
  const carried = list(CARRIED_ON_THEIR_PORTS[signature] ?? '');
  return [
    ...portRules.filter(({ name }) => carried.includes(name)).map((rule) => ({ ...rule, ...payload })),
    { ...heading(NAME_OF_SIGNATURE[signature] ?? signature.toUpperCase()), ...payload, priority: SIGNATURE_PRIORITY },
  ];
}

/** The built-in rules that ask for a name, a payload or an AS. */
export function serviceRules(): Rule[] {
  const portRules = defaultRules();
  const services = [ENTERTAINMENT, COMMUNICATION, COMPUTING, WEB]
    .flatMap((groups) => Object.entries(groups))
    .flatMap(([group, members]) =>
      members.map(([name, description, domains, ases]) => ({ name, description, group, domains, ases })),
    );
  const protocols = Object.entries(PROTOCOLS_WITHOUT_PORTS).map(([name, [description, group]]) => {
    return { name, description, group };
  });
  // A name that ports give too keeps the description and the group that it has there.
  const known = new Map([...protocols, ...services, ...portRules].map((it) => [it.name, it]));
  const heading: Heading = (name) => {
    const { description = '', group = '' } = known.get(name) ?? {};
    return { ...BLANK_RULE, name, description, group };
  };
  return [
    ...services.map(({ name, domains }) => ({ ...heading(name), domains: list(domains) })),
    ...[...signatureNames()].flatMap((signature) => signatureRules(signature, heading, portRules)),
    ...ENDPOINTS.map((endpoint) => endpointRule(heading(endpoint.name), endpoint)),
    ...services.flatMap(({ name, ases }) =>
      ases ? { ...endpointRule(heading(name), { ases }), priority: WHOLE_AS_PRIORITY } : [],
    ),
  ];
}
