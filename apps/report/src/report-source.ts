import type { RouterSettings } from '@coral/store';
import type { ExporterHealth, Interval } from '@coral/table';

export interface ReportSource {
  /** The name that the report gives its monitor. */
  readonly name: string;
  /** It may never end, so the report is shown while it grows. */
  readonly isStream: boolean;
  readonly isCollecting?: boolean;
  readonly exporters?: () => readonly ExporterHealth[];
  /** What the source itself knows of its routers. */
  readonly routers?: readonly RouterSettings[];
  /** And of its networks. */
  readonly networkName?: (address: string) => string | undefined;
  readonly intervals: AsyncIterable<Interval>;
}
