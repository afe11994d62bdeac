/**
 * In a published manifest, each @coral dependency is a peer too. A project then has one copy of each, so that
 * `instanceof CoralError` holds across packages, and pnpm can satisfy one tarball from another with no registry.
 */
function beforePacking(manifest) {
  const ours = Object.entries(manifest.dependencies ?? {}).filter(([name]) => name.startsWith('@coral/'));
  if (ours.length > 0) manifest.peerDependencies = { ...Object.fromEntries(ours), ...manifest.peerDependencies };
  delete manifest.devDependencies;
  delete manifest.scripts;
  return manifest;
}

module.exports = { hooks: { beforePacking } };
