name: Benchmarks

on:
  pull_request:

permissions:
  contents: read

concurrency:
  group: benchmarks-${{ github.ref }}
  cancel-in-progress: true

jobs:
  compare:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      # HEAD is the pull request merged into its base, and its first parent is that base.
      - uses: actions/checkout@v5
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: Compare the quick set with the base
        # Naming the shell turns on pipefail, which keeps the exit code.
        shell: bash
        run: bench/compare HEAD^1 HEAD --no-history --output "$RUNNER_TEMP/comparison" | tee -a "$GITHUB_STEP_SUMMARY"
      - name: Keep the JSON and the page
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: comparison
          path: ${{ runner.temp }}/comparison
