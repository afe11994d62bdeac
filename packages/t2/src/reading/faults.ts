import { CoralError, type Log } from '@coral/base';
import { countOf } from '@coral/base/internal';

const MAX_WARNINGS = 10;

/** What a reader skipped. A stream may never end, so the log hears of each at once; the sum is thrown at the end. */
export class Faults {
  readonly #name: string;
  readonly #log: Log | undefined;
  #first: string | undefined;
  #lines = 0;
  #intervals = 0;

  constructor(name: string, log?: Log) {
    this.#name = name;
    this.#log = log;
  }

  skipLine(message: string): void {
    this.#lines++;
    this.#note(message);
  }

  skipInterval(message: string): void {
    this.#intervals++;
    this.#note(message);
  }

  /** `fatal` is what ended the reading, if anything did. */
  error(fatal?: CoralError): CoralError | undefined {
    if (this.#first === undefined) return fatal;
    const skipped = [
      this.#lines > 0 && countOf(this.#lines, 'bad line'),
      this.#intervals > 0 && countOf(this.#intervals, 'incomplete interval'),
    ];
    const sum = `${this.#name}: skipped ${skipped.filter(Boolean).join(' and ')}`;
    const lines = [!this.#log && this.#first, sum, fatal?.message];
    return new CoralError(fatal?.code ?? 'CORAL_MALFORMED', lines.filter(Boolean).join('\n'));
  }

  #note(message: string): void {
    this.#first ??= message;
    if (this.#lines + this.#intervals <= MAX_WARNINGS) this.#log?.warn(message);
  }
}
