# Both hooks are serial: one run over all staged files shares its work, and uses threads where they pay.
- id: tsgofix
  name: tsgofix
  description: Modernize the staged Go files.
  entry: tsgofix -w --check
  language: node
  types: [go]
  require_serial: true

- id: tsgofix-check
  name: tsgofix (check)
  description: Fail if a staged Go file has a fix. Change nothing.
  entry: tsgofix --check
  language: node
  types: [go]
  require_serial: true
