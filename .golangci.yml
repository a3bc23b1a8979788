version: "2"
linters:
  enable: [bodyclose, copyloopvar, depguard, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    depguard:
      # A request flows one way: httpapi, a feature package, gen/db.
      rules:
        features:
          files: ["**/internal/**", "!**/internal/httpapi/**", "!$test"]
          deny:
            - {pkg: github.com/labstack/echo, desc: only httpapi knows Echo}
            - {pkg: github.com/accountd/accountd/gen/api, desc: only httpapi knows the generated server}
        handlers:
          files: ["**/internal/httpapi/**"]
          deny:
            - {pkg: github.com/accountd/accountd/gen/db, desc: handlers reach the database through a feature package}
  exclusions:
    generated: strict
    presets: [std-error-handling]
    paths: [node_modules]
    rules:
      # Each handler is documented by its operation in openapi.yaml.
      - {path: internal/httpapi/, linters: [revive], text: "exported method Server\\."}
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/accountd/accountd]
