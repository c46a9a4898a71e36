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
    assert: contentKind in kindsOfType && labelFault == ""
    message: >-
      the file is given as {mediaType}, but {labelFault != "" ? labelFault : "its content is " + contentKindText}{
      fittingEnding != "" ? ": rename it to " + fittingEnding : ""}
    expected: "{mediaType}"
    actual: "{contentKindText}"
    hint: >-
      Replace the file. If it is the right one, give it its true type with
      dasecheck fix --profile {profile} --header 'PATHNAME=Content-Type: TYPE' ARCHIVE --output NEW.zip.
    flag: "--header 'PATHNAME=Content-Type: TYPE'"
    advice: >-
      If {pathname} is the right file, rename it to the ending of its true kind and change the links to it,
      or have its Content-Type corrected. Otherwise replace it with one of the right kind.

  - id: file-damaged
    severity: error
    title: Files are damaged or cut short
    summary: A picture, sound, video, font, class file or JSON text is whole by its own framing.
    subject: entryData
    when: hasFraming
    assert: damage == ""
    at: damage
    expected: no damage
    message: "the file is damaged at octet {damageOffset}: {damage}"
    hint: >-
      Replace the file with a whole copy.
      To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.
    advice: >-
      Replace {pathname} with a whole copy, or save it again from the program that made it, and make the archive again.

  - id: secret-content
    severity: error
    title: The archive seems to hold passwords or keys
    summary: No file holds a private key, whatever its name.
    subject: entryData
    assert: privateKey == ""
    expected: no private key
    message: line {privateKeyLine} of the file holds a private key in {privateKey} form, which anyone could read off the air
    hint: >-
      Take the key out of the file, or leave the file out with
      dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.
    flag: --exclude GLOB
    advice: >-
      Take the private key out of {pathname}, or move the file out of the folder, and make the archive again.
      If the archive has been sent to anyone, replace the key.

  - id: markup-malformed
    severity: error
    title: XML files are not well-formed
    summary: A file of an XML type is well-formed, namespaces included.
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

  - id: xhtml-malformed
    severity: warning
    title: Pages say that they are XHTML, but are not well-formed
    summary: A text/html page that starts with an XML declaration, or has HbbTV's DOCTYPE, is well-formed.
    subject: entryData
    when: claimsXML
    assert: xhtmlFault == ""
    at: xhtmlFault
    expected: no fault
    message: "{xhtmlFault}"
    hint: >-
      A receiver that reads the page as XML shows an error in its place. Correct the markup.
      xmllint --noout FILE shows any further faults.
    advice: >-
      Correct the markup of {pathname}, and make the archive again. The page says that it is XHTML,
      and a television that reads it so will not show it.

  - id: start-missing
    severity: error
    title: The start page is missing or empty
    summary: If the profile has a start, one of its pages is there and is not empty.
    subject: archive
    when: len(startPages) > 0
    assert: startPage != ""
    expected: "{startPagesText}"
    actual: '{startEmpty != "" ? "an empty file" : "no such file"}'
    message: >-
      {
        startEmpty != "" ? "the start page " + quote(startEmpty) + " is empty" :
        "the archive has no start page " + startPagesText
      }{
        startInOtherCase != "" ? "; " + quote(startInOtherCase) + " differs only in letter case" :
        startInOtherForm != "" ? "; " + quote(startInOtherForm) + " differs only in Unicode normalisation" :
        startInOtherFolder != "" ? "; a file of that name lies in another folder: " + quote(startInOtherFolder) : ""
      }
    hint: >-
      Add the page, or give it that pathname. If all of the files lie one folder down, take the folder off with
      dasecheck fix --profile {profile} --strip-folder ARCHIVE --output NEW.zip.
    flag: --strip-folder
    advice: >-
      Put the application's first page in the archive under exactly that name, and make the archive again.
      Make it from the files inside the application's folder, not from the folder itself.

  - id: link-missing
    severity: error
    title: Links lead to files that are not in the archive
    summary: Each link that has no scheme or host leads to a file of the archive.
    subject: link
    when: linkFollowed || linkToDisk
    assert: linkFound
    message: >-
      the link {quote(linkTarget)} {
        linkToDisk ? "leads to its author's disk, not into the archive" :
        linkBroken ? "is in a url() that a browser cannot read; put it between two quotation marks" :
        linkAboveTop ? "leads above the top of the archive" :
        linkToFolder ? "leads to a folder, not a file" :
        linkPathname == linkTarget ? "leads to no file of the archive" :
        "leads to " + quote(linkPathname) + ", which is not in the archive"
      }{
        linkFolderIndex != "" ? "; link to " + quote(linkFolderIndex) + " itself" :
        linkInOtherForm != "" ? "; " + quote(linkInOtherForm) + " differs only in Unicode normalisation" :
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
    summary: A ZIP or JAR file inside can be read whole and verified, is one that Java would open, and has no passwords or keys.
    subject: entryData
    when: isNested
    # The same patterns as in stray-secret.
    assert: >-
      nestedFault == "" && nestedKeyHolder == "" && none(nestedUnlessPublic, looseGlob(#,
      "{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}"))
    message: >-
      {nestedFault != "" ? "the archive inside cannot be read whole and verified: " + nestedFault :
      nestedKeyHolder != "" ? "the archive inside holds " + quote(nestedKeyHolder) + ", which has a private key in it" :
      "the archive inside holds " + quote(first(filter(nestedUnlessPublic, looseGlob(#,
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
    flag: --strip-folder
    advice: Make the archive from the files inside the folder, not from the folder itself.
