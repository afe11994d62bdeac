import { printable, usageError } from '@coral/base/internal';

const MAX_MONITOR_NAME_BYTES = 80;

export function checkMonitorName(name: string): string {
  if (name !== '' && Buffer.byteLength(name) <= MAX_MONITOR_NAME_BYTES && !/[\p{Cc}\p{Cs}]/u.test(name)) return name;
  throw usageError(
    `"${printable(name.slice(0, 100))}": expected a monitor name of 1 to ${MAX_MONITOR_NAME_BYTES} bytes, with no control character`,
  );
}

/** The text with all but ASCII letters, digits, `_`, and inner `-` and `.` as `%XX`. */
export function escapeFileName(text: string): string {
  return text.replace(/^[.-]|[^\w.-]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** A monitor's subdirectory. */
export function monitorFolder(name: string): string {
  return escapeFileName(checkMonitorName(name));
}

/** The monitor whose subdirectory has this name, if any could. */
export function monitorOfFolder(folder: string): string | undefined {
  try {
    const name = decodeURIComponent(folder);
    return monitorFolder(name) === folder ? name : undefined;
  } catch {
    return undefined;
  }
}
