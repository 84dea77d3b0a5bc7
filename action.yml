name: tsgofix
description: Check or modernize Go code with tsgofix. Set up Go and download the module's dependencies first.
branding:
  icon: tool
  color: blue

inputs:
  args:
    description: Flags and package patterns, separated by spaces or line breaks.
    default: --check --format github ./...
  working-directory:
    description: The folder to run in.
    default: .
  cache:
    description: Whether to keep tsgofix's cache between jobs.
    default: "true"

runs:
  using: composite
  steps:
    - name: Build tsgofix
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build

    - name: Keep the cache
      if: inputs.cache == 'true'
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/tsgofix-cache
        key: tsgofix-${{ runner.os }}-${{ github.sha }}
        restore-keys: tsgofix-${{ runner.os }}-

    # The arguments pass through a variable, with globbing off, so the shell never reads them as code.
    - name: Run tsgofix
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        TSGOFIX_ARGS: ${{ inputs.args }}
        TSGOFIX_CACHE: ${{ runner.temp }}/tsgofix-cache
      run: |
        set -f
        node "$GITHUB_ACTION_PATH/bin/tsgofix.js" $TSGOFIX_ARGS
