# The Debian package. make dist sets the variables and builds what goes in it.
name: dasecheck
arch: ${ARCH}
version: ${VERSION}
version_schema: none
section: utils
priority: optional
maintainer: ${MAINTAINER}
description: |
  conformance checker for ATSC A/100-5 ZIP archives
  Checks archives against every clause of the DASE-1 ZIP archive resource
  format, packs and mends them, and tests receivers against a suite of vectors.
# The watch folder's mail script and the rotation of its ledger need these.
suggests: [jq, logrotate, default-mta | mail-transport-agent]
scripts:
  postinstall: cmd/dasecheck/packaging/postinst
  preremove: cmd/dasecheck/packaging/prerm
  postremove: cmd/dasecheck/packaging/postrm
contents:
  - {src: "dist/dasecheck-linux-${ARCH}", dst: /usr/bin/dasecheck, expand: true, file_info: {mode: 0755}}
  - {src: bin/package/dasecheck.1.gz, dst: /usr/share/man/man1/dasecheck.1.gz, file_info: &text {mode: 0644}}
  - {src: bin/package/completion.bash, dst: /usr/share/bash-completion/completions/dasecheck, file_info: *text}
  - {src: bin/package/completion.zsh, dst: /usr/share/zsh/vendor-completions/_dasecheck, file_info: *text}
  - {src: bin/package/completion.fish, dst: /usr/share/fish/vendor_completions.d/dasecheck.fish, file_info: *text}
  # No install script enables a unit, so each service is off until someone asks for it.
  - {src: cmd/dasecheck/packaging/dasecheck.service, dst: /lib/systemd/system/dasecheck.service, file_info: *text}
  - {src: cmd/dasecheck/packaging/dasecheck-watch.service, dst: /lib/systemd/system/dasecheck-watch.service, file_info: *text}
  - {src: cmd/dasecheck/packaging/logrotate, dst: /etc/logrotate.d/dasecheck, type: config, file_info: *text}
  - {src: cmd/dasecheck/packaging/mail-report, dst: /usr/share/dasecheck/mail-report, file_info: {mode: 0755}}
  - {src: dist/dasecheck.html, dst: /usr/share/dasecheck/dasecheck.html, file_info: *text}
  - {src: README.md, dst: /usr/share/doc/dasecheck/README.md, file_info: *text}
  - {src: "docs/*.md", dst: /usr/share/doc/dasecheck/docs/, file_info: *text}
  - {src: docs/page.png, dst: /usr/share/doc/dasecheck/docs/page.png, file_info: *text}
  - {src: bin/package/copyright, dst: /usr/share/doc/dasecheck/copyright, file_info: *text}
  - {src: bin/package/changelog.gz, dst: /usr/share/doc/dasecheck/changelog.gz, file_info: *text}
  - {src: cmd/dasecheck/packaging/lintian-overrides, dst: /usr/share/lintian/overrides/dasecheck, file_info: *text}
