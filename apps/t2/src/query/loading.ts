import { givesLookupFiles, loadNaming, type LOOKUP_FILE_OPTIONS } from '@coral/app-shared';
import type { Context } from '@coral/command';
import type { NamingOptions } from '@coral/connections';
import type { FlowsView } from '@coral/sql';

/** What the loaders of the views share. */
export class Loading {
  readonly view: FlowsView;
  readonly context: Context<typeof LOOKUP_FILE_OPTIONS>;
  readonly hasLookupFiles: boolean;
  /** Then a fault in an input does not stop the query. */
  hasRead = false;
  #naming: Promise<NamingOptions> | undefined;

  constructor(view: FlowsView, context: Context<typeof LOOKUP_FILE_OPTIONS>) {
    this.view = view;
    this.context = context;
    this.hasLookupFiles = givesLookupFiles(context.options);
  }

  naming(): Promise<NamingOptions> {
    return (this.#naming ??= loadNaming(this.context));
  }
}
