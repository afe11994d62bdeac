/** What a page tells the browser's script about a time chart, as JSON in `data-chart`. Times are in seconds. */
export interface ChartData {
  readonly from: number;
  readonly to: number;
  readonly zone: string;
  /** The rates' unit, such as `bit/s`. */
  readonly symbol: string;
  /** Whether there is a server to draw another range. */
  readonly zoom: boolean;
  /** Some layers are drawn downwards, so they have no total. */
  readonly isMirrored?: boolean;
  /** Each point's start and end, counted from `from`. */
  readonly spans: readonly (readonly number[])[];
  /** From the bottom up, with a rate for each point. */
  readonly layers: readonly { readonly name: string; readonly colour: string; readonly rates: readonly number[] }[];
}
