# Checks only what a pull request changes, and sends the findings to code scanning.
# Copy to .github/workflows/, and replace OWNER with the account that hosts abaplint-files.
name: abaplint-files

on: pull_request

permissions:
  contents: read
  security-events: write

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: OWNER/abaplint-files@main
        with:
          changed-only: true
          sarif-file: abaplint-files.sarif
      - if: ${{ !cancelled() && hashFiles('abaplint-files.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: abaplint-files.sarif
