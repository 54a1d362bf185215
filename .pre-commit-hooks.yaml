# "files" keeps a file named like a subcommand out of the arguments. "always_run"
# lets a commit that only deletes files be checked too. "stages" keeps the hooks away
# from commit messages, in the names that pre-commit before 3.2 knows too.
- id: abaplint-files
  name: abaplint-files
  description: Check ABAP files for what fails an import or shows as modified
  entry: abaplint-files --pre-commit
  language: golang
  files: '\.'
  types: []
  exclude_types: [directory]
  always_run: true
  require_serial: true
  stages: [commit, merge-commit, push, manual]

- id: abaplint-files-fix
  name: abaplint-files --fix
  description: Write the bytes that the SAP system would have written
  entry: abaplint-files --pre-commit --fix
  language: golang
  files: '\.'
  types: []
  exclude_types: [directory]
  always_run: true
  require_serial: true
  stages: [commit, merge-commit, push, manual]

- id: abaplint-files-system
  name: abaplint-files
  description: The same check with the abaplint-files on the PATH; add --fix to args to fix
  entry: abaplint-files --pre-commit
  language: system
  files: '\.'
  types: []
  exclude_types: [directory]
  always_run: true
  require_serial: true
  stages: [commit, merge-commit, push, manual]
