export { addonStatus, type AddonStatus } from './addon.ts';
export { libpcapStatus } from './system/libpcap.ts';
export * from './compat.ts';
