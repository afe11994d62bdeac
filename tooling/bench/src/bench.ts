import type { Inputs } from './inputs.ts';
import { inCheckout, isInstalled, measureInTurn, quote, succeeds, type Measurement } from './measure.ts';

/** Upper bounds on ours, against the peer's. */
export interface Target {
  readonly time?: number;
  readonly memory?: number;
  readonly extraMs?: number;
  readonly megabytes?: number;
}

export interface Comparison {
  readonly name: string;
  /** Shell commands; a function is called only if the row runs, so that it may make its input. */
  readonly ours: string | (() => string);
  readonly peer: string | (() => string);
  readonly peerName: string;
  /** The programs without which the row is skipped. */
  readonly needs?: readonly string[];
  readonly target?: Target;
}

export interface Row {
  readonly name: string;
  readonly ours: string;
  readonly peer: string;
  readonly ratio: string;
  readonly target: string;
  readonly met: boolean;
}

/** Each file in suites/ exports one as its default. */
export type Suite = (bench: Bench) => void | Promise<void>;

function describe({ seconds, megabytes }: Measurement): string {
  return `${seconds.toFixed(seconds < 0.2 ? 3 : 2)} s${megabytes ? `, ${megabytes.toFixed(0)} MB` : ''}`;
}

const commandOf = (side: string | (() => string)): string => (typeof side === 'string' ? side : side());

/** Runs comparisons, and prints them as the rows of a Markdown table. */
export class Bench {
  readonly inputs: Inputs;
  readonly runs: number;
  missed = 0;
  readonly #only: RegExp;
  readonly #against: string | undefined;

  /** `against` is another built checkout, whose own run of each row then takes the peer's place. */
  constructor(inputs: Inputs, runs: number, only: RegExp, against?: string) {
    this.inputs = inputs;
    this.runs = runs;
    this.#only = only;
    this.#against = against;
  }

  /** The usual peer: tcpdump's pass over a trace with a simple filter. */
  tcpdump(trace = this.inputs.trace): Pick<Comparison, 'peer' | 'peerName' | 'needs'> {
    const peer = `tcpdump -nr ${quote(trace)} -w /dev/null 'tcp port 80'`;
    return { peer, peerName: 'tcpdump filter', needs: ['tcpdump'] };
  }

  /** Whether a row is to run. If a program is missing, its row says so. */
  wants(name: string, needs: readonly string[] = []): boolean {
    if (!this.#only.test(name)) return false;
    const missing = needs.filter((program) => !isInstalled(program));
    if (missing.length > 0)
      this.report({ name, ours: `skipped: needs ${missing.join(', ')}`, peer: '', ratio: '', target: '', met: true });
    return missing.length === 0;
  }

  compare({ name, needs, peerName, target = {}, ...sides }: Comparison): void {
    if (!this.wants(name, needs)) return;
    const ours = commandOf(sides.ours);
    if (!this.#against) return this.#time(name, [ours, commandOf(sides.peer)], peerName, target);
    const other = inCheckout(this.#against, ours);
    if (succeeds(other)) return this.#time(name, [ours, other], 'the other build', { time: 1 });
    this.report({ name, ours: 'skipped: the other build cannot run it', peer: '', ratio: '', target: '', met: true });
  }

  #time(name: string, commands: readonly string[], peerName: string, target: Target): void {
    const [ours, peer] = measureInTurn(commands, this.runs);
    const ratio = ours.seconds / peer.seconds;
    const extraMs = 1000 * (ours.seconds - peer.seconds);
    const bounds: [number | undefined, number, string][] = [
      [target.time, ratio, '× time'],
      [target.memory, (ours.megabytes ?? 0) / (peer.megabytes ?? 1), '× memory'],
      [target.extraMs, extraMs, ' ms more'],
      [target.megabytes, ours.megabytes ?? 0, ' MB'],
    ];
    this.report({
      name,
      ours: describe(ours),
      peer: `${peerName}: ${describe(peer)}`,
      ratio: target.extraMs ? `+${extraMs.toFixed(0)} ms` : `${ratio.toFixed(2)}×`,
      target: bounds.flatMap(([bound, , unit]) => (bound ? `≤ ${bound}${unit}` : [])).join(', '),
      met: bounds.every(([bound, value]) => !bound || value <= bound),
    });
  }

  /** For a suite that measures in its own way. */
  report({ name, ours, peer, ratio, target, met }: Row): void {
    if (!met) this.missed++;
    const cells = [name, ours, peer, ratio, met ? target : `${target} **missed**`];
    console.log(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`);
  }
}
