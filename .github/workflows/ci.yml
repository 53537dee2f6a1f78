name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # One check depends on this repository by its git URL, and cargo needs the history for that.
          fetch-depth: 0
      # The flash limits and the lints are those of one compiler.
      - run: rustup default 1.95.0
      - run: .ci/run
