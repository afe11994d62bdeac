// One incident is one alert. This opens, updates and closes them, whatever found them.
import { createHash } from 'node:crypto';
import { parsePrefix } from '@coral/ipmap';
import { familyOf, prefixContains } from '@coral/ipmap/internal';
import type { Alert, AlertEvent, Leader } from '../alert.ts';

/** An alert is updated when its peak has grown by this factor, and otherwise once in so many seconds. */
const [GROWTH, UPDATE_SECONDS] = [2, 60];
const MOST_OPEN = 1000;
const MOST_REMEMBERED = 10_000;
/** What is seen this near to an alert that has closed is a replay of it. */
const REPLAY_SECONDS = 30;

/** What a rule has found, now. */
export type Sighting = Omit<Alert, 'id' | 'state' | 'monitor' | 'link'>;

export interface Circumstances {
  /** It closes after so many seconds without another. */
  readonly patience: number;
  readonly isAttack: boolean;
  /** Only a tick can tell that it is over. */
  readonly isSeenByTicks?: boolean;
  /** All the values of a field, where `leading` has only the first. */
  leadersOf?(field: string): readonly Leader[];
  /** The words for the whole incident, once its peak is known. */
  summaryOf?(alert: Alert): string;
  onClose?(): void;
}

interface Incident {
  alert: Alert;
  told: Alert;
  circumstances: Circumstances;
  /** For an earlier run's: when this run first knew the time. Its flows could not be seen before that. */
  resumedAt?: number | 'not yet';
}

const nameOf = ({ rule, subject }: Pick<Alert, 'rule' | 'subject'>): string => JSON.stringify([rule, subject]);

/** Whether most of some traffic is to or from an alert's subject. */
function explains({ subject }: Alert, { leadersOf }: Circumstances): boolean {
  return ['src', 'dst'].some((field) => {
    const prefix = subject[field] && parsePrefix(subject[field]);
    const isInside = ({ key }: Leader): boolean => {
      const address = parsePrefix(key)?.address;
      return !!prefix && !!address && prefixContains(prefix, address, 0, familyOf(address));
    };
    return (leadersOf?.(field) ?? []).filter(isInside).reduce((sum, { share }) => sum + share, 0) >= 0.5;
  });
}

export interface IncidentsOptions {
  readonly monitor: string;
  linkTo?(alert: Alert): string | undefined;
  warn(message: string): void;
}

export class Incidents {
  readonly #options: IncidentsOptions;
  readonly #open = new Map<string, Incident>();
  #closed: Alert[] = [];
  #events: AlertEvent[] = [];

  constructor(options: IncidentsOptions) {
    this.#options = options;
  }

  /** Takes an alert of an earlier run. One that is open goes on, or is closed in its time. */
  remember(alert: Alert, circumstances: Circumstances): void {
    if (alert.state === 'closed') this.#closed.push(alert);
    else this.#open.set(nameOf(alert), { alert, told: alert, circumstances, resumedAt: 'not yet' });
  }

  /** Returns whether it has an alert of its own. */
  see(sighting: Sighting, circumstances: Circumstances): boolean {
    const own = this.#open.get(nameOf(sighting));
    if (own) return (this.#extend(own, sighting, circumstances), true);
    const isKin = (alert: Alert): boolean => nameOf(alert) === nameOf(sighting);
    const isReplay = (alert: Alert): boolean =>
      sighting.latest <= alert.latest + REPLAY_SECONDS &&
      sighting.latest >= alert.start - REPLAY_SECONDS &&
      isKin(alert);
    if (this.#closed.some(isReplay)) return false;
    const other =
      circumstances.isAttack &&
      [...this.#open.values()].find((it) => it.circumstances.isAttack && explains(it.alert, circumstances));
    if (other) other.alert = { ...other.alert, latest: Math.max(other.alert.latest, sighting.latest) };
    else if (this.#open.size >= MOST_OPEN)
      this.#options.warn(`${MOST_OPEN} alerts are open, so no more open until some close`);
    else return (this.#begin(sighting, circumstances), true);
    return false;
  }

  /** Closes those that have been quiet for long enough. With Infinity that is all. */
  advance(now: number, { isTick = false } = {}): void {
    for (const [name, incident] of this.#open) {
      if (incident.resumedAt === 'not yet') incident.resumedAt = now < Infinity ? now : 0;
      const { alert, circumstances, resumedAt = 0 } = incident;
      if (now - Math.max(alert.latest, resumedAt) <= circumstances.patience) continue;
      if (circumstances.isSeenByTicks && !isTick && now < Infinity) continue;
      this.#open.delete(name);
      incident.alert = { ...incident.alert, state: 'closed' };
      this.#closed = [...this.#closed.slice(-MOST_REMEMBERED), this.#tell('closed', incident)];
      incident.circumstances.onClose?.();
    }
  }

  get open(): Alert[] {
    return [...this.#open.values()].map(({ told }) => told);
  }

  takeEvents(): AlertEvent[] {
    return this.#events.splice(0);
  }

  #begin(sighting: Sighting, circumstances: Circumstances): void {
    const { monitor } = this.#options;
    const id = createHash('sha256')
      .update(JSON.stringify([monitor, nameOf(sighting), sighting.start]))
      .digest('hex')
      .slice(0, 16);
    const alert: Alert = { id, state: 'open', monitor, ...sighting };
    const incident = { alert, told: alert, circumstances };
    this.#open.set(nameOf(sighting), incident);
    this.#tell('opened', incident);
  }

  #extend(incident: Incident, sighting: Sighting, circumstances: Circumstances): void {
    const { alert, told } = incident;
    const { peak, peakTime } = sighting.peak > alert.peak ? sighting : alert;
    const [start, latest] = [Math.min(alert.start, sighting.start), Math.max(alert.latest, sighting.latest)];
    const whole = { ...alert, ...sighting, threshold: alert.threshold, start, latest, peak, peakTime };
    incident.alert = { ...whole, summary: circumstances.summaryOf?.(whole) ?? whole.summary };
    incident.circumstances = circumstances;
    if (latest - told.latest >= UPDATE_SECONDS || peak >= GROWTH * told.peak) this.#tell('updated', incident);
  }

  #tell(event: AlertEvent['event'], incident: Incident): Alert {
    const link = this.#options.linkTo?.(incident.alert);
    incident.told = { ...incident.alert, ...(link !== undefined && { link }) };
    this.#events.push({ event, alert: incident.told });
    return incident.told;
  }
}
