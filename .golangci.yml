version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gochecksumtype
    - misspell
    - revive
    - unconvert
  settings:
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
