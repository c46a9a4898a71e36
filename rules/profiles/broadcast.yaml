name: broadcast
description: A suggested check before transmission. It is not part of the standard.

rules:
  - id: content-type-required
    severity: error
    title: Files have no Content-Type
    summary: Every entry has a Content-Type header.
    subject: entry
    when: not (ehPathname endsWith "/")
    assert: '"content-type" in mimeNames'
    at: ehPathname
    message: the entry has no Content-Type header, so a receiver has to guess its type
    hint: Add one with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.
    flag: --content-type
    advice: >-
      Have the archive mended, if it can be: that adds a Content-Type by the file's ending. If the ending is not a
      known one, give {pathname} the usual ending for its kind, or have its Content-Type set when the archive is made.

  - id: content-type-valid
    severity: error
    title: A Content-Type is not valid
    summary: A Content-Type is a media type.
    subject: entry
    when: '"content-type" in mimeNames'
    assert: isMediaType(contentType)
    at: ehPathname
    message: the Content-Type {quote(contentType)} is not a media type, such as text/xml
    hint: "Set the right one with dasecheck fix --profile {profile} --header 'PATHNAME=Content-Type: TYPE' ARCHIVE --output NEW.zip."
    flag: "--header 'PATHNAME=Content-Type: TYPE'"
    advice: >-
      Have the Content-Type of {pathname} set to the media type of its content, such as text/xml or image/png, and
      make the archive again.

  - id: pathname-portable
    severity: error
    title: File names have spaces or other characters that are not allowed
    summary: A pathname has only ASCII letters, digits, slashes and . - _ $ @ ~ , + = ( ), which need no escaping in a URI.
    subject: entryHeader
    assert: firstSymbol(ehPathname, "/._-$@~,+=()") == ""
    at: ehPathname
    message: pathname has {firstSymbol(ehPathname, "/._-$@~,+=()")}, which needs escaping in a URI, or which some file systems refuse
    hint: Rename the file, and the links to it, with letters, digits and . - _ $ @ ~ , + = ( ). To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.
    folderAdvice: >-
      Rename the folder {pathname} so that it has no spaces, accents or other signs that are refused. English letters,
      digits, dots, hyphens and underscores are safe. The files in it can keep their names. Change any links that name
      the folder, and make the archive again.
    advice: >-
      Rename {pathname} so that its name and its folders have no spaces, accents or other signs that are refused.
      English letters, digits, dots, hyphens and underscores are safe. Change the links to it, and make the archive again.

  - id: pathname-length
    severity: error
    title: File names are too long
    summary: A pathname is at most 255 octets long.
    subject: entryHeader
    assert: octets(ehPathname) <= 255
    at: ehPathname
    message: pathname has {octets(ehPathname)} octets, and 255 is the most
    hint: Shorten the names, or use fewer folders, and change the links to them. To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.
    advice: >-
      Give {pathname} a shorter name, or put it in fewer folders. Change the links to it, and make the archive again.

  - id: desktop-litter
    severity: warning
    title: The archive holds files that a desktop left behind
    stray: desktop litter
    summary: The archive has none of the files that desktops leave in folders.
    subject: entryHeader
    # The same patterns as under remedies. A Mac keeps a folder's own icon in "Icon" and a carriage return.
    assert: not looseGlob(ehPathname, "{__MACOSX,.DS_Store,._*,Icon[\r],Thumbs.db,desktop.ini}")
    at: ehPathname
    message: the entry was left by a desktop, and takes air time for nothing
    hint: Drop it with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.
    flag: --exclude GLOB
    advice: >-
      Have the archive mended, if it can be, or make it again without {pathname}. Desktops add such files by
      themselves, and often hide them.

  # The rest have no remedy, since only a person can tell whether the file is wanted.
  - id: stray-repository
    severity: error
    title: The archive holds files of a version control system
    summary: The archive has no .git, .svn, .hg or .bzr folder.
    subject: entryHeader
    assert: startsRepository == ""
    at: ehPathname
    expected: no such folder
    message: the folder {quote(startsRepository)} is a repository, which can hold tokens and all of the history
    hint: >-
      Leave the folder out with dasecheck fix --profile {profile} --exclude FOLDER ARCHIVE --output NEW.zip.
    flag: --exclude GLOB
    advice: >-
      In a copy of your folder, delete the whole .git, .svn, .hg or .bzr folder in which {pathname} lies, and make the
      archive again. If it holds tokens or passwords and the archive has been sent to anyone, change them.

  - id: stray-version-control
    severity: warning
    title: The archive holds files of a version control system
    stray: part of a version control system
    summary: The archive has nothing of a version control system.
    subject: entryHeader
    assert: not looseGlob(ehPathname, "{.git,.svn/,.hg/,.bzr/,.gitignore,.gitattributes,.gitmodules}")
    at: ehPathname
    message: the entry looks like part of a version control system
    hint: &leave-out >-
      Leave it out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.
      If it is meant for air, waive this rule for it in your own profile.
    flag: --exclude GLOB
    folderAdvice: >-
      Delete the whole folder {pathname} and make the archive again. Do that in a copy of your folder, to keep your history.
    advice: >-
      Delete {pathname} and make the archive again. Do that in a copy of your folder, to keep your history, and delete
      any version control folder there, such as .git, whole.

  - id: stray-secret
    severity: error
    title: The archive seems to hold passwords or keys
    stray: a file of passwords or keys
    summary: The archive has no file of passwords or keys.
    subject: entryHeader
    # Only a profile that looks inside the files, such as application, can find that a .pem has only certificates.
    when: not foundPublic
    assert: not looseGlob(ehPathname, "{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}")
    at: ehPathname
    message: the entry looks like a file of passwords or keys, which anyone could read off the air
    hint: *leave-out
    flag: --exclude GLOB
    advice: >-
      Move {pathname} out of the folder and make the archive again. If it holds real passwords or keys and the archive
      has been sent to anyone, change them. If it is meant for air, ask the broadcaster to allow it.

  - id: stray-backup
    severity: warning
    title: The archive seems to hold backups or an editor's files
    stray: a backup, or an editor's working file
    summary: The archive has no backups, and none of an editor's working files.
    subject: entryHeader
    assert: not looseGlob(ehPathname, "{.idea/,.vscode/,*.bak,*.old,*.orig,*.rej,*.tmp,*.swp,*.swo,*~,~$*,#*#,.#*}")
    at: ehPathname
    message: the entry looks like a backup, or an editor's working file
    hint: *leave-out
    flag: --exclude GLOB
    folderAdvice: >-
      Move the whole folder {pathname} out, and make the archive again. If it is meant for air, ask the broadcaster to
      allow it.
    advice: &move-out >-
      Move {pathname} out of the folder and make the archive again. If it is meant for air, ask the broadcaster to
      allow it.

  - id: stray-archive
    severity: warning
    title: The archive holds another archive
    stray: an archive, perhaps an earlier output
    summary: The archive holds no other archive, apart from Java ones.
    subject: entryHeader
    assert: not looseGlob(ehPathname, "*.{zip,7z,rar,tar,tgz,tar.gz}")
    at: ehPathname
    message: the entry looks like an archive, perhaps an earlier output
    hint: *leave-out
    flag: --exclude GLOB
    advice: *move-out

severity:
  entry-encrypted: error
  method-other: error
  archive-no-entries: error
  symbolic-link: error
  pathname-backslash: error
  pathname-drive: error
  pathname-dot-segment: error
  pathname-duplicate: error
  pathname-case-clash: error
  pathname-folder-clash: error

remedies:
  contentType: true
  exclude: [__MACOSX, .DS_Store, ._*, "Icon[\r]", Thumbs.db, desktop.ini]
