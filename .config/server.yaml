package: api
output: gen/api/api.go
generate:
  models: true
  echo-server: true
  strict-server: true
compatibility:
  always-prefix-enum-values: true
output-options:
  name-normalizer: ToCamelCaseWithInitialisms
  additional-initialisms: [TOTP, JWKS]
