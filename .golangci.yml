version: "2"

linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, exhaustive, gocritic, gosec, nilerr, nolintlint, revive, unconvert, unparam, usetesting]
  settings:
    errcheck:
      # These write to a bufio.Writer or a buffer, whose first error Flush returns.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    exhaustive:
      default-signifies-exhaustive: true
    gosec:
      excludes:
        - G115 # narrowing is how fields and bit streams are written
        - G304 # opening the files that the user names is the job
        - G703
        - G401 # the FWKCS extension holds an MD5
        - G501
  exclusions:
    rules:
      - {path: _test\.go, linters: [gosec]}
      # Deprecated names of our own must go on working, so tests call them.
      - {path: _test\.go, linters: [staticcheck], text: "SA1019: .*dasecheck/dasecheck/"}
      - {linters: [revive], text: "exported method .*\\.(String|Error) should have comment"}

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
