# A profile in format 1, with every key. Later releases must read it as it is.
schemaVersion: "1"
name: station
description: Our policy for the evening service.
rules:
  - id: images-are-small
    clause: "4.2.1"
    level: policy
    severity: warning
    summary: No image is over 600 octets.
    subject: entry
    when: glob(ehPathname, "*.png")
    assert: size <= 600
    at: ehSizeUncompressed
    message: the image has {size} octets
    expected: at most 600
    actual: "{size}"
    hint: Scale it down.
severity:
  pathname-backslash: error
waivers:
  - rule: pathname-folder
    reason: The receivers in the field skip folder entries.
    entries: "img/**"
    expires: "2999-12-31"
