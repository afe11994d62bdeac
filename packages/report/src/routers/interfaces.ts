// What is known of routers' interfaces, beside their traffic over time.
import type { Answers } from '../answers.ts';
import { joinKey, splitKey } from '../explore/breakdown.ts';

export interface Interface {
  readonly exporter: string;
  readonly index: number;
  readonly router?: string;
  readonly name?: string;
  readonly description?: string;
  /** Bits a second. */
  readonly speed?: number;
  /** The router and the interface, by their names where they have any. */
  readonly title: string;
}

export const interfaceKey = (exporter: string, index: number): string => joinKey([exporter, String(index)]);

/** `key` is one of `exporter,in_if`. */
export function interfaceOf({ routers }: Answers, key: string): Interface {
  const [exporter, number] = splitKey('exporter,in_if', key);
  const [index, router] = [Number(number), routers.get(exporter)];
  const { name, description, speed } = router?.interfaces.get(index) ?? {};
  const title = `${router?.name ?? exporter} ${name ?? `interface ${index}`}`;
  return { exporter, index, router: router?.name, name, description, speed, title };
}

/** Whether any monitor's last traffic was stored with its interfaces. */
export function hasInterfaces(answers: Answers, chosen: string | undefined): Promise<boolean> {
  return answers.once(['has interfaces', chosen], async () => {
    for (const { name: monitor, lastTraffic: to } of answers.hasSeries ? answers.monitors : []) {
      if ((chosen ?? monitor) !== monitor || to === 0) continue;
      const last = { monitor, from: Math.max(0, to - 1e-3), to, step: 86_400, field: 'in_if' };
      if ((await answers.store.measured(last)).length > 0) return true;
    }
    return false;
  });
}
