# Settings of abaplint-files. All are optional; "abaplint-files rules" lists the rules.
version: 1

# By default each file is judged by the abapGit that could have written it. Name a release to upgrade old files with --fix.
# abapgit-version: 1.134.0

# ignore: [editorconfig]
# exclude: ["src/legacy/**"]
