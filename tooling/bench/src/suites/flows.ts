// A store of flows beside nfdump's files of the same flows.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.ts';
import { env, measureInTurn, quote, root, shell } from '../measure.ts';
import { timePages } from '../page-times.ts';
import { copiesOf, daysOf, writeNfdump, writeStore, writeT2 } from '../repeated-flows.ts';

/** Of the trace's two million flows: for the queries, and for storing. */
const [COPIES, STORED_COPIES] = [50, 5];
/** For each IP version and interval, which makes 100 million in 14 days. */
const SPREAD_FLOWS = 12_500;
const NEEDS = ['nfdump', 'nfcapd'];
/** The first has 5 of the trace's flows, and the second, its 100th busiest source, about 750. */
const HOSTS = { 'an ordinary host': '191.187.89.104', 'a busy host': '71.57.225.7' };
/** The time of the trace's first packet. */
const START = 1_700_000_040;

interface Question {
  readonly name: string;
  readonly ours: string;
  readonly peer: string;
  /** The columns of the two tools' CSV that must agree. */
  readonly columns: readonly [ours: string, peer: string][];
}

const RANKED: Question['columns'] = [
  ['src', 'val'],
  ['bytes', 'byt'],
  ['pkts', 'pkt'],
  ['flows', 'fl'],
];
const LISTED: Question['columns'] = [
  ['src', 'sa'],
  ['dst', 'da'],
  ['sport', 'sp'],
  ['dport', 'dp'],
  ['bytes', 'ibyt'],
];
const QUESTIONS: readonly Question[] = [
  { name: 'ranking sources', ours: '--by src', peer: '-s srcip/bytes', columns: RANKED },
  {
    name: 'ranking the sources of TCP',
    ours: "--by src --where 'proto tcp'",
    peer: "-s srcip/bytes 'proto tcp'",
    columns: RANKED,
  },
  ...Object.entries(HOSTS).map(([which, host]) => {
    return { name: `listing ${which}`, ours: `--where 'host ${host}'`, peer: `'host ${host}'`, columns: LISTED };
  }),
];

function printed(command: string): string {
  const { status, stdout, stderr } = spawnSync('bash', ['-c', command], { env, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr.slice(-500)}`);
  return stdout;
}

/** In no particular order. nfdump's summary, which follows its rows, has fewer cells. */
function cellsOf(csv: string, names: readonly string[]): string[] {
  const [head, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const places = names.map((name) => head.indexOf(name));
  if (places.includes(-1)) throw new Error(`expected the columns ${names.join()}, and found ${head.join()}`);
  return rows
    .flatMap((row) => (row.length < head.length ? [] : places.map((place) => row[place].trim()).join()))
    .sort();
}

function checkAnswers({ name, columns }: Question, ours: string, peer: string): void {
  const answers = [`${ours} --format csv`, peer.replace('nfdump', 'nfdump -o csv')].map((command, side) =>
    cellsOf(
      printed(command),
      columns.map((pair) => pair[side]),
    ),
  );
  if (answers[0].length === 0 || answers[0].join('\n') !== answers[1].join('\n'))
    throw new Error(`${name}: Coral's answer differs from nfdump's`);
}

function bytesIn(folder: string): number {
  const stats = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => statSync(join(folder, path)));
  return stats.reduce((sum, each) => sum + (each.isFile() ? each.size : 0), 0);
}

const warm = (...paths: string[]): void => shell(`find ${paths.map(quote).join(' ')} -type f -exec cat {} +`);

class Flows {
  readonly #bench: Bench;

  constructor(bench: Bench) {
    this.#bench = bench;
  }

  get #tables(): string {
    const { inputs } = this.#bench;
    return inputs.derived(inputs.backbone(), '-b.t2', (trace) => `crl_flow -Ci=60 -b ${trace}`);
  }

  #nfdump(): Promise<string> {
    return this.#bench.inputs.awaited(`flows-${COPIES}.nfdump`, (path) => writeNfdump(path, this.#tables, COPIES));
  }

  async storing(): Promise<void> {
    const bench = this.#bench;
    if (!bench.wants('storing flows', NEEDS)) return;
    const input = await bench.inputs.awaited(`flows-${STORED_COPIES}.t2`, (path) =>
      writeT2(path, copiesOf(this.#tables, STORED_COPIES)),
    );
    const [store, config, copy] = ['store', 'conf', 'nfdump'].map((ending) =>
      join(bench.inputs.folder, `storing-${process.pid}.${ending}`),
    );
    const folders = readdirSync(await this.#nfdump())
      .sort()
      .slice(0, STORED_COPIES);
    const peerInput = `-M ${quote(join(await this.#nfdump(), folders.join(':')))} -R .`;
    writeFileSync(config, `[store]\ndirectory = ${JSON.stringify(store)}\n`);
    try {
      warm(input, ...folders.map((name) => join(bench.inputs.folder, `flows-${COPIES}.nfdump`, name)));
      const map = join(root, 'docs/examples/subinterfaces.conf');
      const [ours, peer] = measureInTurn(
        [
          `rm -rf ${quote(store)}; store_monitor_data ${quote(config)} ${quote(map)} < ${quote(input)}`,
          `nfdump ${peerInput} -y -w ${quote(copy)}`,
        ],
        bench.runs,
      );
      const flows = Number(/^Flows: (\d+)/m.exec(printed(`nfdump -I -r ${quote(copy)}`))![1]);
      const [rate, peerRate] = [ours, peer].map(({ seconds }) => flows / seconds / 1e6);
      const [size, peerSize] = [bytesIn(store), statSync(copy).size].map((bytes) => bytes / flows);
      bench.report({
        name: 'storing flows',
        ours: `${rate.toFixed(2)} M flows/s, ${ours.megabytes?.toFixed(0)} MB`,
        peer: `nfdump -y -w: ${peerRate.toFixed(2)} M flows/s`,
        ratio: `${(rate / peerRate).toFixed(2)}×`,
        target: '≥ 1 M flows/s',
        met: rate >= 1,
      });
      bench.report({
        name: 'bytes for a flow',
        ours: size.toFixed(1),
        peer: `nfdump -y: ${peerSize.toFixed(1)}`,
        ratio: `${(size / peerSize).toFixed(2)}×`,
        target: '≤ 32 bytes',
        met: size <= 32,
      });
    } finally {
      for (const path of [store, config, copy]) rmSync(path, { recursive: true, force: true });
    }
  }

  async asking(question: Question): Promise<void> {
    const bench = this.#bench;
    if (!bench.wants(question.name, NEEDS)) return;
    const store = await bench.inputs.awaited(`flows-${COPIES}.store`, (path) =>
      writeStore(path, copiesOf(this.#tables, COPIES)),
    );
    const files = await this.#nfdump();
    const [ours, peer] = [
      `coral flows --store ${quote(store)} ${question.ours}`,
      `nfdump -R ${quote(files)} ${question.peer}`,
    ];
    // It also brings the files into the page cache.
    checkAnswers(question, ours, peer);
    bench.compare({ name: question.name, ours, peer, peerName: 'nfdump', target: { time: 0.2 } });
  }

  async ageing(): Promise<void> {
    const bench = this.#bench;
    const name = "an hour's ranking with 14 days stored";
    if (!bench.wants(name)) return;
    const commands = [];
    for (const days of [14, 1]) {
      const store = await bench.inputs.awaited(`flows-${days}-days.store`, (path) =>
        writeStore(path, daysOf(this.#tables, days)),
      );
      const [from, to] = [START + 12 * 3600, START + 13 * 3600];
      commands.push(`coral flows --store ${quote(store)} --by src --where 'proto tcp' --from ${from} --to ${to}`);
    }
    bench.compare({ name, ours: commands[0], peer: commands[1], peerName: 'one day stored', target: { time: 2 } });
  }

  /** The same 100 million flows make a thin hour or a thick one, by the time that they are spread over. */
  async filtering(): Promise<void> {
    const bench = this.#bench;
    const stores = {
      '14 days': ['flows-spread.store', () => daysOf(this.#tables, 14, SPREAD_FLOWS)],
      '3 hours': [`flows-${COPIES}.store`, () => copiesOf(this.#tables, COPIES)],
    } as const;
    for (const [span, [file, intervals]] of Object.entries(stores)) {
      const nameOf = (where: string): string => `an hour's overview with \`${where}\`, 100 million flows in ${span}`;
      const filters = ['proto tcp', `host ${HOSTS['a busy host']}`].filter((where) => bench.wants(nameOf(where)));
      if (filters.length === 0) continue;
      const store = await bench.inputs.awaited(file, (path) => writeStore(path, intervals()));
      const [peer, ...times] = await timePages([store], bench.runs, ([url]) =>
        ['', ...filters].map(
          (where) => `${url}?from=${START + 3600}&to=${START + 7200}&where=${encodeURIComponent(where)}`,
        ),
      );
      for (const [n, time] of times.entries()) {
        const [ours, ratio] = [`${time.toFixed(0)} ms`, `${(time / peer).toFixed(2)}×`];
        bench.report({
          name: nameOf(filters[n]),
          ours,
          peer: `unfiltered: ${peer.toFixed(0)} ms`,
          ratio,
          target: '≤ 3× time',
          met: time <= 3 * peer,
        });
      }
    }
  }
}

export default async function flows(bench: Bench): Promise<void> {
  // The hosts and the times are those of the benchmark trace.
  if (bench.inputs.own) return;
  const suite = new Flows(bench);
  await suite.storing();
  await suite.ageing();
  for (const question of QUESTIONS) await suite.asking(question);
  await suite.filtering();
}
