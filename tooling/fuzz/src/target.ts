import { readdirSync } from 'node:fs';

/** Each file in targets/ exports one as its default. */
export interface Target {
  /** Small valid inputs. */
  seeds(): Uint8Array[] | Promise<Uint8Array[]>;
  /** May throw a CoralError. Any other error is a finding. */
  run(bytes: Uint8Array): void | Promise<void>;
}

const folder = new URL('targets/', import.meta.url);

export function targetNames(): string[] {
  return readdirSync(folder).map((name) => name.replace(/\.ts$/, ''));
}

export async function loadTarget(name: string): Promise<Target> {
  return ((await import(new URL(`${name}.ts`, folder).href)) as { default: Target }).default;
}
