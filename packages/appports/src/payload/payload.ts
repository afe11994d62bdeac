const NO_STATES = new Uint32Array(0);

/** The packet that a signature looks at. A number that was not captured is NaN, and so fails every comparison. */
export class Payload {
  bytes: Uint8Array = new Uint8Array(0);
  from = 0;
  captured = 0;
  /** As sent. */
  length = 0;
  /** Its place among its direction's payloads, from 0. */
  ordinal = 0;
  states: Uint32Array | Int32Array = NO_STATES;
  slot = 0;

  u8(at: number): number {
    return at < this.captured ? this.bytes[this.from + at] : NaN;
  }

  u16(at: number): number {
    return this.u8(at) * 0x100 + this.u8(at + 1);
  }

  u32(at: number): number {
    return this.u16(at) * 0x10000 + this.u16(at + 2);
  }

  u16le(at: number): number {
    return this.u8(at) + this.u8(at + 1) * 0x100;
  }

  u32le(at: number): number {
    return this.u16le(at) + this.u16le(at + 2) * 0x10000;
  }

  /** Whether the first line has this text, in its first 512 bytes. */
  lineHas(text: string): boolean {
    const { bytes, from } = this;
    const last = from + Math.min(this.captured, 512) - text.length;
    for (let at = from; at <= last && bytes[at] !== 0x0a; at++) {
      let i = 0;
      while (i < text.length && bytes[at + i] === text.charCodeAt(i)) i++;
      if (i === text.length) return true;
    }
    return false;
  }

  /**
   * For headers that one packet cannot prove: whether an earlier packet had the same `stream`, and a `counter` that was
   * lower by 1 to `maxStep`. The conversation's word holds 16 bits for each of the last two packets that asked, which
   * serves two directions that take turns.
   */
  follows(stream: number, counter: number, maxStep: number): boolean {
    const { states, slot } = this;
    if (slot >= states.length || Number.isNaN(stream + counter)) return false;
    const mark = ((Math.imul(stream ^ (stream >>> 15), 0x9e3779b1) >>> 16) + counter) & 0xffff;
    const [newer, older] = [states[slot] & 0xffff, states[slot] >>> 16];
    states[slot] = (newer << 16) | mark;
    return isStep(newer, mark, maxStep) || isStep(older, mark, maxStep);
  }

  forgetStates(): void {
    this.states = NO_STATES;
  }
}

function isStep(earlier: number, mark: number, maxStep: number): boolean {
  return earlier !== 0 && ((mark - earlier - 1) & 0xffff) < maxStep;
}

/**
 * One form of a protocol's packets: its name, patterns of which one must fit, and what patterns cannot say. A name may
 * have several forms.
 */
export type Signature = readonly [name: string, patterns: string, check?: (payload: Payload) => boolean];
