/** Uptime wraps every 49.7 days, so a difference is a signed 32-bit number. */
export function timeOfUptime(uptime: number, uptimeAtExport: number, exported: number): number {
  return exported + ((uptime - uptimeAtExport) | 0);
}
