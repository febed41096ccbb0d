name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Linters and formatters change their rules between versions.
  RUST: 1.95.0
  CLANG_FORMAT: 14.0.6

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install ${{ env.RUST }} --profile minimal --component clippy,rustfmt,rust-src
      - run: rustup default ${{ env.RUST }}
      - run: python -m pip install clang-format==${{ env.CLANG_FORMAT }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes acl locales valgrind
      - if: runner.os == 'Windows'
        run: choco install --no-progress pkgconfiglite
      - run: cargo xtask demo
      - run: cargo xtask test

  # Kotlin's common tests on macosArm64 and in the iOS simulator. The runner has Gradle, Maven and Xcode.
  apple:
    runs-on: macos-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install ${{ env.RUST }} --profile minimal
      - run: rustup default ${{ env.RUST }}
      - run: cargo xtask test multiplatform

  packages:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - run: rustup toolchain install ${{ env.RUST }} --profile minimal --component rust-src
      - run: rustup default ${{ env.RUST }}
      - run: sudo apt-get update && sudo apt-get install --yes binutils-aarch64-linux-gnu gcc-mingw-w64-x86-64-win32
      - run: cargo xtask dist --platforms
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist/
          if-no-files-found: error
