import { viewOf } from '@coral/table/internal';

const WORD = 4;

/** Bytes that grow, with a view of them. They have a word to spare, because text is copied four bytes at a time. */
export class GrowingBytes {
  bytes: Buffer = Buffer.alloc(WORD);
  view = viewOf(this.bytes);

  reserve(length: number): void {
    if (length + WORD <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * length + WORD);
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}

export type Spelling = (text: string) => string;

/** A look-up's labels serve every table of a run, so their texts are kept as long as they are. */
const kept = new WeakMap<readonly string[], Map<Spelling, LabelTexts>>();

/** A list of labels as the bytes of an output. Each is spelled when it is first needed: a list may hold every AS. */
export class LabelTexts {
  /** Two to a label: where its bytes start and end. Both are 0 until it is spelled. */
  readonly spans: Int32Array;
  /** The length of the longest so far. */
  longest = 1;
  readonly #labels: readonly string[];
  readonly #spell: Spelling;
  readonly #store = new GrowingBytes();
  #end = 1;

  static of(labels: readonly string[], spell: Spelling): LabelTexts {
    const bySpelling = kept.get(labels) ?? new Map<Spelling, LabelTexts>();
    const earlier = bySpelling.get(spell);
    const texts = earlier?.spans.length === 2 * labels.length ? earlier : new LabelTexts(labels, spell);
    kept.set(labels, bySpelling.set(spell, texts));
    return texts;
  }

  private constructor(labels: readonly string[], spell: Spelling) {
    this.#labels = labels;
    this.#spell = spell;
    this.spans = new Int32Array(2 * labels.length);
  }

  get bytes(): Buffer {
    return this.#store.bytes;
  }

  /** Spells all the labels that a column's values use. */
  prepareAll(values: Float64Array): void {
    const { spans } = this;
    for (let row = 0; row < values.length && spans.length > 0; row++) {
      // A null becomes label 0, which spares a branch that would often be mispredicted.
      const label = values[row] | 0;
      if (spans[label << 1] === 0) this.#keep(label);
    }
  }

  #keep(label: number): void {
    const text = this.#spell(this.#labels[label]);
    const start = this.#end;
    this.#store.reserve(start + 3 * text.length);
    this.#end += this.#store.bytes.write(text, start);
    this.spans[2 * label] = start;
    this.spans[2 * label + 1] = this.#end;
    this.longest = Math.max(this.longest, this.#end - start);
  }
}
