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
          key: tools-${{ hashFiles('Cargo.toml', 'scripts/lib/*.js', 'test262-harness/runner/suite.js', 'test262-harness/runner/selection.js') }}
      # The tests must check the proofs here, and cannot install Coq without being root.
      - run: |
          sudo apt-get update -qq
          sudo apt-get install -qq -y --no-install-recommends coq ocaml-nox ocaml-findlib js-of-ocaml make
      - run: bash .ci/run
