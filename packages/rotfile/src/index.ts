export { formatFileName } from './file-name.ts';
export { RotatingFile, type RotatingFileOptions } from './rotating-file.ts';
export * from './compat.ts';
