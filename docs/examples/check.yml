# Copy to .github/workflows/, and replace OWNER with the account that hosts abaplint-files.
name: abaplint-files

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: OWNER/abaplint-files@main
