export { addonStatus, type AddonStatus } from './addon.ts';
export { setThreads } from './system/threads.ts';
export { libpcapStatus } from './system/libpcap.ts';
export * from './compat.ts';
