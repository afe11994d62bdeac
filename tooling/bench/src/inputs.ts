import { closeSync, existsSync, mkdirSync, openSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { backboneTrace, type BackboneOptions } from './backbone-trace.ts';
import { quote, shell } from './measure.ts';

/** The files that the suites run on. Each is made once, and kept in CORAL_BENCH_DIR for the next run. */
export class Inputs {
  readonly folder = process.env.CORAL_BENCH_DIR ?? join(tmpdir(), 'coral-bench');
  /** The user's own trace, if one was named. */
  readonly own: string | undefined;

  constructor(own?: string) {
    this.own = own;
    mkdirSync(this.folder, { recursive: true });
  }

  /** The user's trace, or else the benchmark trace. */
  get trace(): string {
    return this.own ?? this.backbone();
  }

  backbone(options: BackboneOptions = {}): string {
    return this.generated(['backbone', ...Object.entries(options).flat()].join('-') + '.pcap', backboneTrace(options));
  }

  generated(name: string, pieces: Iterable<Uint8Array>): string {
    return this.file(name, (path) => {
      const fd = openSync(path, 'w');
      for (const piece of pieces) writeFileSync(fd, piece);
      closeSync(fd);
    });
  }

  /** What a shell command prints, given the quoted path of `source`. */
  derived(source: string, suffix: string, command: (source: string) => string): string {
    const name = `${basename(source)}-${statSync(source).size}${suffix}`;
    return this.file(name, (path) => shell(`${command(quote(source))} > ${quote(path)}`));
  }

  /** `make` writes a file or a folder at the path that it is given. */
  file(name: string, make: (path: string) => void): string {
    const path = join(this.folder, name);
    if (existsSync(path)) return path;
    console.error(`making ${path}`);
    make(`${path}.${process.pid}`);
    renameSync(`${path}.${process.pid}`, path);
    return path;
  }

  /** The same for a `make` that must be waited for. */
  async awaited(name: string, make: (path: string) => Promise<void>): Promise<string> {
    const [path, draft] = [join(this.folder, name), join(this.folder, `${name}.draft-${process.pid}`)];
    if (existsSync(path)) return path;
    console.error(`making ${path}`);
    await make(draft);
    renameSync(draft, path);
    return path;
  }
}
