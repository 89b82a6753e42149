# The archives of a release: see docs/installing.md.
version: 2
project_name: crankplot

before:
  hooks:
    - go run ./cmd/cranklicences build/licences.txt

builds:
  - main: ./cmd/crankplot
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath, -buildvcs=true] # the program takes its version from the checkout
    ldflags: [-s -w]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - name_template: 'crankplot_{{ .Version }}_{{ if eq .Os "darwin" }}macos{{ else }}{{ .Os }}{{ end }}_{{ .Arch }}'
    wrap_in_directory: true
    formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - docs/*
      - assets/gallery/*.{md,svg,pdf}
      - src: build/licences.txt
        strip_parent: true

checksum:
  name_template: checksums.txt

changelog:
  disable: true

release:
  disable: true # nothing is published from here
