name: abaplint-files
description: Find the bytes that fail an abapGit, AFF or gCTS import, or show as modified for ever
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: What to check, one path to a line. By default, the whole repository.
    default: ""
  changed-only:
    description: Check only what the pull request or push changed. The checkout needs fetch-depth 0.
    default: "false"
  base:
    description: With changed-only, the revision to compare with. By default, the pull request's base or the commit before the push.
    default: ""
  fail-on:
    description: The mildest severity that fails the step (error, warning, notice or never). By default, the configuration's.
    default: ""
  abapgit-version:
    description: The team's abapGit, as X.Y.Z, latest or auto, which goes by the files.
    default: ""
  config:
    description: A configuration file other than .abaplint-files.yaml.
    default: ""
  baseline:
    description: A baseline file other than .abaplint-files-baseline.json.
    default: ""
  sarif-file:
    description: Also write a SARIF report to this file.
    default: ""
  working-directory:
    description: The folder of the checkout.
    default: "."
  binary:
    description: An abaplint-files that is already installed. By default, the action builds its own.
    default: ""

outputs:
  exit-code:
    description: 0 if nothing was found, 1 for findings, 2 if the run failed.
    value: ${{ steps.check.outputs.exit-code }}

runs:
  using: composite
  steps:
    - if: inputs.binary == ''
      uses: actions/setup-go@v6
      with:
        go-version: "1.26"
        cache: false
    # Inputs reach the shell through the environment, so that none is ever run as code.
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: bash "$GITHUB_ACTION_PATH/action/run.sh"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_BASE: ${{ inputs.base || github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_ABAPGIT_VERSION: ${{ inputs.abapgit-version }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_BINARY: ${{ inputs.binary }}
