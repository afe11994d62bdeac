import type { PacketBatch } from '@coral/proto';
import type { InterfaceInfo } from '@coral/trace';

/** One interface of one of a capture's sources. */
export interface CaptureInterface extends InterfaceInfo {
  /** The position of its source among the capture's sources. */
  readonly source: number;
}

export interface HasInterfaces {
  readonly interfaces: readonly (InterfaceInfo | undefined)[];
  readonly declaresInterfaces: boolean;
}

/** So few interfaces are quicker to look through than a batch's packets are. */
const FEW = 64;

/** Maps one source's own interface numbers to the capture's, which are handed out as interfaces come up. */
export class InterfaceNumbers {
  readonly #all: CaptureInterface[];
  readonly #source: number;
  readonly #numbers: number[] = [];
  #declared = 0;

  constructor(all: CaptureInterface[], source: number) {
    this.#all = all;
    this.#source = source;
  }

  /** Brings up each interface that the file has declared so far. */
  declare(file: HasInterfaces): void {
    while (file.declaresInterfaces && this.#declared < file.interfaces.length) this.numberOf(file, this.#declared++);
  }

  numberOf(file: HasInterfaces, own: number): number {
    return (this.#numbers[own] ??=
      this.#all.push({ ...(file.interfaces[own] as InterfaceInfo), source: this.#source }) - 1);
  }

  /** Whether the file's interfaces have all come up, and under their own numbers. */
  areOwn({ interfaces }: HasInterfaces): boolean {
    return interfaces.length <= FEW && interfaces.every((info, own) => !info || this.#numbers[own] === own);
  }

  renumber(file: HasInterfaces, batch: PacketBatch): void {
    const { iface, count } = batch;
    if (file.interfaces.length === 1 && this.numberOf(file, 0) === 0) return;
    if (this.areOwn(file)) return;
    for (let i = 0; i < count; i++) iface[i] = this.numberOf(file, iface[i]);
  }
}
