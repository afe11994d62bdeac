name: Release
on:
  push:
    branches: [main]
concurrency: release
jobs:
  prebuild:
    strategy:
      matrix:
        include:
          # An old glibc, so that the binary loads on old systems too.
          - { name: linux-x64-glibc, runner: ubuntu-latest, image: 'node:20-bullseye' }
          - { name: linux-arm64-glibc, runner: ubuntu-24.04-arm, image: 'node:20-bullseye' }
          - { name: linux-x64-musl, runner: ubuntu-latest, image: 'node:20-alpine' }
          - { name: linux-arm64-musl, runner: ubuntu-24.04-arm, image: 'node:20-alpine' }
          - { name: darwin-arm64, runner: macos-15 }
          - { name: darwin-x64, runner: macos-15-intel }
    runs-on: ${{ matrix.runner }}
    env:
      BUILD: >-
        npx --yes pnpm@10 install --frozen-lockfile &&
        node packages/native/build-addon.mjs &&
        test -d packages/native/prebuilds &&
        node_modules/.bin/jest packages/native
    steps:
      - uses: actions/checkout@v4
      - if: matrix.image
        run: |
          docker run --rm -v "$PWD:/src" -w /src ${{ matrix.image }} \
            sh -c "if command -v apk; then apk add g++ make python3; fi && $BUILD"
      - if: ${{ !matrix.image }}
        uses: actions/setup-node@v4
        with: { node-version: 20 }
      - if: ${{ !matrix.image }}
        run: sh -c "$BUILD"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: packages/native/prebuilds

  publish:
    needs: prebuild
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: npm run setup
      - uses: actions/download-artifact@v4
        with:
          path: packages/native/prebuilds
          merge-multiple: true
      - uses: changesets/action@v1
        with:
          publish: pnpm changeset publish
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
