version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - exhaustive
    - gochecksumtype
    - misspell
    - revive
    - unconvert
  settings:
    depguard: # imports run only down the list ide, repl, exec, workspace, the stages
      rules:
        repl:
          list-mode: lax
          files:
            - "**/analysis/internal/repl/**"
          deny:
            - pkg: github.com/lvtau/lvtau/analysis/internal/ide
        exec:
          list-mode: lax
          files:
            - "**/analysis/internal/exec/**"
          deny:
            - pkg: github.com/lvtau/lvtau/analysis/internal/ide
            - pkg: github.com/lvtau/lvtau/analysis/internal/repl
        workspace:
          list-mode: lax
          files:
            - "**/analysis/internal/workspace/**"
          deny:
            - pkg: github.com/lvtau/lvtau/analysis/internal/ide
            - pkg: github.com/lvtau/lvtau/analysis/internal/repl
            - pkg: github.com/lvtau/lvtau/analysis/internal/exec
        stages:
          list-mode: lax
          files:
            - "**/analysis/internal/**"
            - "!**/analysis/internal/ide/**"
            - "!**/analysis/internal/repl/**"
            - "!**/analysis/internal/exec/**"
            - "!**/analysis/internal/workspace/**"
            - "!**/analysis/internal/site/**"
            - "!**/analysis/internal/exercise/**"
          deny:
            - pkg: github.com/lvtau/lvtau/analysis/internal/ide
            - pkg: github.com/lvtau/lvtau/analysis/internal/repl
            - pkg: github.com/lvtau/lvtau/analysis/internal/exec
            - pkg: github.com/lvtau/lvtau/analysis/internal/workspace
    # A switch over syntax, formulas or core phrases names every case: a default does not count.
    gochecksumtype:
      default-signifies-exhaustive: false
      include-shared-interfaces: true
    exhaustive:
      default-signifies-exhaustive: false
      # Left out: tokens, the machines' own instructions, and other packages' local tags.
      ignore-types: 'syntax\.(Kind|role)$|/eval\.|/format\.op$|/prove\.|go\.lsp\.dev|^reflect\.'
  exclusions:
    presets:
      - std-error-handling
    paths:
      - node_modules
formatters:
  enable:
    - gofmt
