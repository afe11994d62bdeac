import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.ts';
import { measureInTurn, quote, root, shell } from '../measure.ts';

const corpus = process.env.CORAL_CORPUS ?? join(root, '../shared/corpus');
/** A whole table of about 845,000 prefixes. */
const ROUTES = process.env.CORAL_BENCH_ROUTES ?? join(corpus, 'bgp/mlab-RouteViewIPv4.pfx2as.gz');

export default function t2(bench: Bench): void {
  const { inputs } = bench;
  const tables = (form: string): string =>
    quote(inputs.derived(inputs.trace, `${form}.t2`, (trace) => `crl_flow -Ci=60 ${form} ${trace}`));
  // nfpcapd skips truncated packets, so it gets the same flows with no payloads.
  const nfdumpFiles = (): string =>
    inputs.file('backbone.nfdump', (folder) => {
      mkdirSync(folder);
      shell(`nfpcapd -r ${quote(inputs.backbone({ whole: true }))} -w ${quote(folder)} -e 60,60`);
    });

  for (const [name, form, time] of [
    ['text', '', 1],
    ['binary', '-b', 0.5],
  ] as const) {
    if (inputs.own) break;
    bench.compare({
      name: `\`t2_convert src_IP_Table | t2_top -Sb -n 10\`, from ${name}`,
      ours: () => `t2_convert src_IP_Table < ${tables(form)} | t2_top -Sb -n 10`,
      peer: () => `nfdump -R ${quote(nfdumpFiles())} -s srcip/bytes`,
      peerName: 'nfdump -s srcip/bytes',
      needs: ['nfdump', 'nfpcapd'],
      target: { time },
    });
  }
  bench.compare({
    name: '`t2_convert src_IP_Table`, ten times the intervals',
    ours: () => `for n in {1..10}; do cat ${tables('-b')}; done | t2_convert src_IP_Table`,
    peer: () => `cat ${tables('-b')} | t2_convert src_IP_Table`,
    peerName: 'the file once',
    target: { memory: 1.5 },
  });
  routes(bench, () => tables(''));
}

function routes(bench: Bench, tables: () => string): void {
  const loading = '`t2_convert -R`, loading a whole routing table';
  const converting = '`t2_convert -R … AS_Matrix`, less that loading';
  if (!existsSync(ROUTES)) {
    const ours = 'skipped: set CORAL_BENCH_ROUTES to a gzipped pfx2as file';
    return bench.report({ name: loading, ours, peer: '', ratio: '', target: '', met: true });
  }
  const withRoutes = `t2_convert -R ${quote(ROUTES)} AS_Matrix`;
  const sort = { peer: `gzip -dc ${quote(ROUTES)} | sort`, peerName: 'gzip -dc | sort' };
  bench.compare({ name: loading, ours: `${withRoutes} < /dev/null`, ...sort, target: { time: 2 } });
  if (!bench.wants(converting)) return;
  const commands = [`${withRoutes} < ${tables()}`, `${withRoutes} < /dev/null`, `t2_convert IP_Matrix < ${tables()}`];
  const [whole, load, plain] = measureInTurn(commands, bench.runs).map(({ seconds }) => seconds);
  bench.report({
    name: converting,
    ours: `${(whole - load).toFixed(2)} s`,
    peer: `t2_convert IP_Matrix: ${plain.toFixed(2)} s`,
    ratio: `${((whole - load) / plain).toFixed(2)}×`,
    target: '≤ 2× time',
    met: whole - load <= 2 * plain,
  });
}
