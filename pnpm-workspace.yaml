packages:
  - packages/*
  - apps/*
  - tooling/*

# These ship their binaries in optional packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - '@parcel/watcher'
  - '@swc/core'
  - esbuild
  - unrs-resolver

updateNotifier: false
