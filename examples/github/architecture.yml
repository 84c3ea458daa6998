# Copy this file to .github/workflows/. It expects arch-intent among the project's devDependencies.
name: Architecture

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    env:
      BASE: origin/${{ github.base_ref }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # --since needs the merge base
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - id: install
        run: npm ci
      - name: Annotate new violations
        run: npx --no -- arch-intent check --since "$BASE" --format github
      - name: Write the job summary
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: npx --no -- arch-intent check --since "$BASE" --format markdown >> "$GITHUB_STEP_SUMMARY"
      - name: Add what the change does to the architecture
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: npx --no -- arch-intent diff "$BASE" --format markdown >> "$GITHUB_STEP_SUMMARY"
