name: application
description: The checks of broadcast, and a look inside the files. It is not part of the standard.
extends: broadcast

rules:
  - id: content-type-mismatch
    severity: error
    title: Files are not what their type says
    summary: A file's content is of the kind that its Content-Type, or else its ending, says.
    subject: entryData
    when: len(kindsOfType) > 0
    assert: contentKind in kindsOfType
    message: the file is given as {mediaType}, but its content is {contentKindText}
    expected: "{mediaType}"
    actual: "{contentKindText}"
    hint: >-
      Replace the file. If it is the right one, give it its true type with
      dasecheck fix --profile {profile} --header 'PATHNAME=Content-Type: TYPE' ARCHIVE --output NEW.zip.
    advice: >-
      Replace {pathname} with one of the right kind. If it is the right one, correct its Content-Type,
      or its ending and the links to it.

  - id: markup-malformed
    severity: error
    title: XML files are not well-formed
    summary: A file of an XML type is well-formed.
    subject: entryData
    when: isXML
    assert: markupFault == ""
    at: markupFault
    expected: no fault
    message: "{markupFault}"
    hint: >-
      Correct the markup. xmllint --noout FILE shows any further faults.
      To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.
    advice: Correct the markup of {pathname}, which is not well-formed XML, and make the archive again.

  - id: link-missing
    severity: error
    title: Links lead to files that are not in the archive
    summary: Each link that has no scheme or host leads to a file of the archive.
    subject: link
    when: linkFollowed
    assert: linkFound
    message: >-
      the link {quote(linkTarget)} {
        linkAboveTop ? "leads above the top of the archive" :
        linkPathname == "" || linkPathname endsWith "/" ? "leads to a folder, not a file" :
        linkPathname == linkTarget ? "leads to no file of the archive" :
        "leads to " + quote(linkPathname) + ", which is not in the archive"
      }{
        linkInOtherCase != "" ? "; " + quote(linkInOtherCase) + " differs only in letter case" :
        linkPathname contains "\\" ? "; a backslash does not separate folders" :
        linkInOtherFolder != "" ? "; a file of that name lies in another folder: " + quote(linkInOtherFolder) : ""
      }
    hint: >-
      Add the file, or correct the link.
      To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.
    advice: Add the missing file, or correct the link to it, and make the archive again.

  - id: nested-archive
    severity: error
    title: An archive inside, such as a JAR, is not fit to send
    summary: A ZIP or JAR file inside can be read whole and verified, and has no file of passwords or keys.
    subject: entryData
    when: isNested
    # The same patterns as in stray-secret.
    assert: >-
      nestedFault == "" && none(nestedPathnames, not (# endsWith "/") && looseGlob(#,
      "{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}"))
    message: >-
      {nestedFault != "" ? "the archive inside cannot be read whole and verified: " + nestedFault :
      "the archive inside holds " + quote(first(filter(nestedPathnames, not (# endsWith "/") && looseGlob(#,
      "{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}"))))
      + ", which looks like a file of passwords or keys"}
    hint: Build the inner archive again. To see its faults, extract it and run dasecheck validate on it.
    advice: >-
      Build {pathname} again, whole and with no file of passwords or keys in it, and make the archive again.
      If real passwords or keys have been sent to anyone, change them.

  - id: top-folder
    severity: warning
    title: All the files lie under one folder
    summary: The files do not all lie under one folder.
    subject: archive
    assert: topFolder == ""
    expected: no such folder
    message: every file lies under the folder {quote(topFolder)}, so a receiver finds nothing at the top
    hint: >-
      Take the folder off with dasecheck fix --profile {profile} --strip-folder ARCHIVE --output NEW.zip.
      If the folder is meant, waive this rule in your own profile.
    advice: Make the archive from the files inside the folder, not from the folder itself.
