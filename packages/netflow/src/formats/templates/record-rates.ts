// The sampling rates of NetFlow 9 and IPFIX: those that options announce, and the one that holds for a flow.
import type { FlowRecord } from '../../record.ts';
import { domainScope, EVERYTHING, interfaceScope, templateScope, type Scope } from '../../exporters/sampling.ts';
import type { DataSet } from './data-set.ts';
import type { Roles } from './roles.ts';
import { unsigned } from './template-field.ts';
import { FIRST_TEMPLATE_ID } from './template-set.ts';
import type { Template } from './template.ts';

/** The sampling rate in a record's own fields, or 0. */
function statedRate(view: DataView, at: number, roles: Roles): number {
  const { probability } = roles;
  const population = unsigned(view, at, roles.population);
  const taken = unsigned(view, at, roles.taken);
  const timeTaken = unsigned(view, at, roles.timeTaken);
  let rate = unsigned(view, at, roles.interval) || unsigned(view, at, roles.oldInterval);
  if (rate === 0 && population > 0) rate = population / (unsigned(view, at, roles.size) || 1);
  if (rate === 0 && taken > 0) rate = roles.space.length > 0 ? 1 + unsigned(view, at, roles.space) / taken : taken;
  if (rate === 0 && timeTaken > 0) rate = 1 + unsigned(view, at, roles.timeSpace) / timeTaken;
  if (rate === 0 && probability.length > 0) {
    rate =
      1 /
      (probability.length === 4 ? view.getFloat32(at + probability.offset) : view.getFloat64(at + probability.offset));
  }
  return rate >= 1 && rate < Infinity ? rate : 0;
}

/** Notes the rate in a record of options, if it has one. */
export function readAnnouncedRate(set: DataSet, at: number, roles: Roles): void {
  const { view, stream } = set;
  const rate = statedRate(view, at, roles);
  if (rate === 0) return;
  const sampler = unsigned(view, at, roles.sampler, -1);
  const input = unsigned(view, at, roles.input);
  const templateId = unsigned(view, at, roles.templateId);
  const domainId = unsigned(view, at, roles.domainId);
  const isForTemplate = templateId >= FIRST_TEMPLATE_ID && input === 0;
  if (isForTemplate) announce(set, templateScope(templateId), rate, false);
  if (sampler >= 0) announce(set, sampler, rate, true);
  else if (input > 0) announce(set, interfaceScope(input), rate, true);
  else if (!isForTemplate) {
    // A rate for everything means everything in its own domain, unless it comes from the exporter's domain for options.
    const isForOthers = [...stream.domain.templates.values()].every((it) => it.isOptions);
    announce(set, EVERYTHING, rate, isForOthers);
    if (isForOthers && domainId > 0) announce(set, domainScope(domainId), rate, true);
  }
}

function announce({ exporter, stream }: DataSet, scope: Scope, rate: number, isForAllDomains: boolean): void {
  const { domain, port } = stream;
  if (!domain.rates.has(scope) && !exporter.admit('samplerLimit')) return;
  if (!stream.rates.has(scope)) exporter.grow(port);
  domain.rates.set(scope, rate);
  stream.rates.set(scope, rate);
  exporter.portOfRates = port;
  if (!isForAllDomains) return;
  port.rates.set(scope, rate);
  exporter.rates.set(scope, rate);
}

export function readRate(set: DataSet, at: number, { roles, hasRate }: Template, record: FlowRecord): void {
  const { view, exporter } = set;
  const sampler = unsigned(view, at, roles.sampler, -1);
  const input = exporter.rates.hasInterfaces ? unsigned(view, at, roles.input, -1) : -1;
  record.rate = (hasRate ? statedRate(view, at, roles) : 0) || announcedRate(set, sampler, input);
  record.namesSampler = sampler > 0;
}

function announcedRate({ exporter, stream, id }: DataSet, sampler: number, input: number): number {
  const { domain, port } = stream;
  const own = stream.rates.find(sampler, input, id, domain.id) || port.rates.find(sampler, input, id, domain.id);
  if (own > 0) return own;
  // One process's rate must not scale another's flows. But a port that sends only options speaks for the others.
  if (sampler <= 0 && !stream.mayBorrowRates && exporter.portOfRates?.hasFlowTemplates) return 0;
  return domain.rates.find(sampler, input, id, domain.id) || exporter.rates.find(sampler, input, id, domain.id);
}
