name: CI
on:
  push:
    branches: [main]
  pull_request:
jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has the peers that the tests compare with. The live capture tests make network namespaces.
    container:
      image: node:20-bookworm
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: echo "BUILDER=$(dirname "$(command -v node)")" >> "$GITHUB_ENV"
      # The image's Node builds the commands, and the tests run them under these two as well.
      - uses: actions/setup-node@v4
        with: { node-version: '20.19' }
      - run: echo "CORAL_NODES=$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with: { node-version: 'lts/*' }
      - run: echo "CORAL_NODES=$CORAL_NODES:$(command -v node)" >> "$GITHUB_ENV"
      - run: PATH="$BUILDER:$PATH" bash .ci/run
      - run: PATH="$BUILDER:$PATH" npm run fuzz -- sanitizers
