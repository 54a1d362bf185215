#!/usr/bin/env bash
# The step of action.yml. Its inputs are the INPUT_ variables.
set -euo pipefail

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

finish() {
  echo "exit-code=$1" >>"${GITHUB_OUTPUT:-/dev/null}"
  exit "$1"
}

args=(--output-format github --report "markdown=$scratch/summary.md")
add() { if [ -n "$2" ]; then args+=("$1$2"); fi; }
add --fail-on= "${INPUT_FAIL_ON:-}"
add --abapgit-version= "${INPUT_ABAPGIT_VERSION:-}"
add --config= "${INPUT_CONFIG:-}"
add --baseline= "${INPUT_BASELINE:-}"
add --report=sarif= "${INPUT_SARIF_FILE:-}"

case "${INPUT_CHANGED_ONLY:-false}" in
false) ;;
true)
  # The first push of a branch has a base of all zeros.
  if [[ "${INPUT_BASE:-}" =~ ^0*$ ]]; then
    echo "This event has no base to compare with, so everything is checked."
  else
    add --since= "$INPUT_BASE"
  fi
  ;;
*)
  echo "::error::changed-only must be true or false"
  finish 2
  ;;
esac

args+=(--)
while IFS= read -r path; do
  add "" "${path%$'\r'}"
done <<<"${INPUT_PATHS:-}"

binary=${INPUT_BINARY:-}
if [ -z "$binary" ]; then
  binary="$scratch/abaplint-files$(go env GOEXE)"
  CGO_ENABLED=0 go build -C "$GITHUB_ACTION_PATH" -buildvcs=false -o "$binary" ./cmd/abaplint-files || finish 2
fi

status=0
"$binary" "${args[@]}" || status=$?
if [ -f "$scratch/summary.md" ]; then
  cat "$scratch/summary.md" >>"${GITHUB_STEP_SUMMARY:-/dev/null}"
fi
finish "$status"
