export { defineCommand, type Command, type Context, type Option, type Options, type Values } from './command.ts';
export { completionScripts } from './completions.ts';
export { manPage } from './man-page.ts';
export { integerOption } from './option-values.ts';
export { main, print, runCommand } from './run.ts';
/** @public For programs that print their own usage. */
export { usageText } from './usage.ts';
export * from './compat.ts';
