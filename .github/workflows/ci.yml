name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/cache@v4
        with:
          path: ~/.cache/regexact
          key: tools-${{ hashFiles('Cargo.toml', 'scripts/lib/*.js', 'test262-harness/suite.js') }}
      - run: bash .ci/run
