// Preloaded into a command. At its end, this prints the processor time in all, and that which only the main thread could use.
const { writeSync } = process.getBuiltinModule('node:fs');

let addon;
const { dlopen } = process;
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  if (module.exports.serialSeconds) addon = module.exports;
};
process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  writeSync(2, `\n${JSON.stringify({ all: (user + system) / 1e6, serial: addon.serialSeconds() })}`);
});
