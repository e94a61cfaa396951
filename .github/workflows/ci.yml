name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # Every test and linter, and the site. The script installs Debian's packages, as root.
  everything:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: mamba-org/setup-micromamba@v2
        with: { init-shell: none }
      - run: apt-get update && apt-get install --yes python3-venv python3-dev
      - run: rustup component add clippy rustfmt
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
      - run: editors/web/build
      - uses: actions/upload-artifact@v4
        with: { name: site, path: target/web }

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo test --locked
      - run: editors/vscode/package --out target/packages/zpat.vsix
        env:
          PICTURE_URL: ${{ github.server_url }}/${{ github.repository }}/raw/${{ github.sha }}/docs/images/vscode.png
      - name: The binary, with its notices
        run: |
          cp target/release/zpat${{ runner.os == 'Windows' && '.exe' || '' }} target/packages
          node editors/scripts/notices.mjs zpat >target/packages/NOTICES.txt
      # On Linux this builds in a manylinux container, so that the wheel runs on older systems too.
      - uses: PyO3/maturin-action@v1
        with: { args: --release --locked --out target/packages, manylinux: auto, rust-toolchain: "1.95" }
      - uses: actions/upload-artifact@v4
        with: { name: "zpat-${{ matrix.os }}", path: target/packages }
