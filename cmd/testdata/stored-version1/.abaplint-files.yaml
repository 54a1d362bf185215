# Settings of abaplint-files. All are optional; "abaplint-files rules" lists the rules.
version: 1

# The oldest abapGit in your team. What it clears or sorts is a warning that --fix mends.
# abapgit-version: 1.134.0

# ignore: [editorconfig]
# exclude: ["src/legacy/**"]
format: auto
fail-on: notice
ignore: [portable-path]
severity:
  editorconfig: warning
exclude: ["src/legacy"]
catalogues: [abap-fields.txt]
overrides:
  - files: ["src/generated/**"]
    ignore: [line-length]
