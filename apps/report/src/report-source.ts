import type { Interval } from '@coral/table';

export interface ReportSource {
  /** The name that the report gives its monitor. */
  readonly name: string;
  /** It may never end, so the report is shown while it grows. */
  readonly isStream: boolean;
  readonly isCollecting?: boolean;
  readonly intervals: AsyncIterable<Interval>;
}
