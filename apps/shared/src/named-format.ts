import { formatByName } from '@coral/command/internal';

/** Without --format, `-o x.parquet` writes Parquet, and so on. */
export function withNamedFormat<Context extends { readonly options: Parameters<typeof formatByName>[0] }>(
  context: Context,
): Context {
  const format = formatByName(context.options);
  return format ? { ...context, options: { ...context.options, format } } : context;
}
