name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    env:
      # A step's condition cannot read a secret, and only the step that publishes gets to see it.
      HAS_NPM_TOKEN: ${{ secrets.NPM_TOKEN != '' }}
      HAS_VSCE_PAT: ${{ secrets.VSCE_PAT != '' }}
      IS_PRERELEASE: ${{ contains(github.ref_name, '-') }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - run: go test -short ./...
      - uses: goreleaser/goreleaser-action@v6
        with:
          version: v2.17.0
          args: release --clean
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}

      - name: Pack the npm packages and the extension
        env:
          PUBLISHER: ${{ vars.VSCE_PUBLISHER || github.repository_owner }}
        run: |
          repository="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm run pack:npm -- --dist dist --repository "$repository"
          npm run pack:vsix -- --dist dist --repository "$repository" --publisher "$PUBLISHER"

      - name: Attach them to the release
        env:
          GH_TOKEN: ${{ secrets.GITHUB_TOKEN }}
        run: gh release upload "$GITHUB_REF_NAME" dist/packages/*

      - name: Publish to npm
        if: env.HAS_NPM_TOKEN == 'true'
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          TAG: ${{ env.IS_PRERELEASE == 'true' && 'next' || 'latest' }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken=\${NPM_TOKEN}"
          # The launcher goes last, so that nobody installs it before its binaries are there.
          for tarball in ./dist/packages/abaplint-files-{darwin,linux,win32}-*.tgz "./dist/packages/abaplint-files-${GITHUB_REF_NAME#v}.tgz"; do
            npm publish --access public --tag "$TAG" "$tarball"
          done

      # The Marketplace takes no version such as 1.0.0-rc.1.
      - name: Publish to the Visual Studio Marketplace
        if: env.HAS_VSCE_PAT == 'true' && env.IS_PRERELEASE == 'false'
        env:
          VSCE_PAT: ${{ secrets.VSCE_PAT }}
        run: npx vsce publish --skip-duplicate --packagePath dist/packages/*.vsix
