# The grammar of ehPathname in section 4.2.1, and pathnames that trouble receivers.
- id: pathname-empty
  clause: "4.2.1"
  level: shall
  provisions: [5]
  title: File names are not valid
  summary: A pathname has at least one character.
  subject: entryHeader
  when: listed || dataLength > 0 # otherwise it is a filler
  assert: ehPathname != ""
  at: ehPathnameLength
  message: the pathname is empty
  hint: Give the entry a name. Some tools leave it out when they read standard input.
  advice: Save the nameless content as a file with a name, and make the archive again from the files.

- id: pathname-folder
  clause: "4.2.1"
  level: shall
  provisions: [5]
  title: Folders are stored as if they were files
  summary: A pathname ends in a name, so there are no folder entries.
  subject: entryHeader
  assert: '!(ehPathname endsWith "/")'
  at: ehPathname
  message: pathname ends in "/", but the grammar requires a name after the last "/"
  hint: Put only files in the archive, with no entries for their folders, as zip -D does.
  tip: true
  advice: >-
    Have the archive mended, if it can be. Or make it again with a ZIP program that can store files without entries
    for their folders.
  fixable: true

- id: pathname-absolute
  clause: "4.2.1"
  level: shall
  provisions: [5]
  title: File names are not valid
  summary: A pathname is relative.
  subject: entryHeader
  assert: '!(ehPathname startsWith "/")'
  at: ehPathname
  message: pathname starts with "/", but the grammar allows only a relative path
  hint: Name files relative to the root of the application.
  advice: &from-top >-
    Make the archive again from inside the application's top folder, without full paths. If the fault stays, use
    another ZIP program.
  fixable: true

- id: pathname-empty-segment
  clause: "4.2.1"
  level: shall
  provisions: [5]
  title: File names are not valid
  summary: Every segment of a pathname has at least one character.
  subject: entryHeader
  assert: '!(ehPathname contains "//")'
  at: ehPathname
  message: pathname has "//", but the grammar requires a character between two slashes
  hint: Join folder and file names with a single "/".
  advice: Make the archive again from the original files, with another ZIP program.
  fixable: true

- id: pathname-control
  clause: "4.2.1"
  level: shall
  provisions: [5]
  title: File names are not valid
  summary: A pathname has no control character, and no terminator.
  subject: entryHeader
  assert: firstControl(ehPathname) < 0
  at: ehPathname
  expected: no control character
  actual: "{hex(firstControl(ehPathname))}"
  message: pathname has the control character {hex(firstControl(ehPathname))}
  hint: Rename the file. If the character is a final NUL, leave it out of ehPathnameLength.
  advice: >-
    Type the name of {pathname} and of its folders afresh, to lose the hidden character, and make the archive again.
    If the fault stays, use another ZIP program.

- id: pathname-backslash
  clause: "4.2.1"
  level: should
  title: File names may lead to the wrong place on a receiver
  habit: true
  summary: A pathname has no backslash.
  subject: entryHeader
  assert: '!(ehPathname contains "\\")'
  at: ehPathname
  message: pathname has a backslash, which a receiver takes as part of a name and not as a separator
  hint: Separate folders with "/".
  advice: >-
    Make the archive again with another ZIP program. If a file or folder really has a backslash in its name, rename it
    first.
  fixable: true

- id: pathname-drive
  clause: "4.2.1"
  level: should
  title: File names may lead to the wrong place on a receiver
  summary: A pathname does not start with a drive letter.
  subject: entryHeader
  assert: u8(ehPathname, 1) != 0x3a || !(bitor(u8(ehPathname, 0), 0x20) in 0x61..0x7a)
  at: ehPathname
  message: pathname starts with the drive letter {ehPathname[0:2]}
  hint: Name files relative to the root of the application.
  advice: *from-top

- id: pathname-dot-segment
  clause: "4.2.1"
  level: advice
  title: File names may lead to the wrong place on a receiver
  habit: true
  summary: No segment of a pathname is "." or "..".
  subject: entryHeader
  assert: '!((ehPathname startsWith "." || ehPathname contains "/." || ehPathname contains "\\.") && (hasSegment(ehPathname, ".") || hasSegment(ehPathname, "..")))'
  at: ehPathname
  message: >-
    pathname has a {hasSegment(ehPathname, "..") ? "\"..\" segment, which can lead out of the application's folder" :
    "\".\" segment, which receivers resolve in different ways"}
  hint: Run the tool in the root folder of the application, and name files without "." or "..".
  advice: *from-top

- id: pathname-duplicate
  clause: "4.2.1"
  level: advice
  title: File names clash with each other
  summary: No two entries have the same pathname.
  subject: entryHeader
  when: ehPathname != ""
  assert: "!(firstWithPathname < entryIndex)"
  at: ehPathname
  message: entry {firstWithPathname} has the same pathname, and receivers differ on which they deliver
  hint: Build the archive afresh instead of appending to it, and keep one of the two.
  advice: Decide which copy of {pathname} is the right one, and make a new archive with only that one.

- id: pathname-case-clash
  clause: "4.2.1"
  level: advice
  title: File names clash with each other
  summary: No two pathnames differ only in letter case.
  subject: entryHeader
  assert: '!(pathnameInOtherCase != "")'
  at: ehPathname
  message: pathname differs only in letter case from {quote(pathnameInOtherCase)}
  hint: Rename one of them; a receiver's file system may not tell them apart.
  advice: >-
    Rename or remove {pathname} or its twin, so that no two names differ only in capital letters. Correct the links,
    and make the archive again.

- id: pathname-folder-clash
  clause: "4.2.1"
  level: advice
  title: File names clash with each other
  summary: No entry's pathname is a folder in another's.
  subject: entryHeader
  assert: '!(pathnameOfFolder != "")'
  at: ehPathname
  message: "{quote(pathnameOfFolder)} is a folder in this pathname, and also an entry of its own"
  hint: Rename the file or the folder; a file system cannot hold both.
  advice: Rename the file or the folder that share a name. Correct the links, and make the archive again.

- id: pathname-not-ascii
  clause: "4.2.1"
  level: advice
  severity: info
  title: File names have characters beyond ASCII
  summary: A pathname is ASCII, since the standard names no encoding for it.
  subject: entryHeader
  assert: isASCII(ehPathname)
  at: ehPathname
  message: >-
    pathname is not ASCII ({validUTF8(ehPathname) ? "it reads as UTF-8" : "nor is it UTF-8"}), and the standard names no encoding for it
  hint: Use ASCII names, or confirm the encoding that the receivers expect.
  advice: >-
    Check that the receivers can read the name of {pathname}. If in doubt, rename it and its folders with plain
    English letters and digits, change the links to it, and make the archive again.
