// Code generated from profiles/*.yaml by internal/generate. DO NOT EDIT.

package rules

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/rules/internal/expression"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
	"github.com/dasecheck/dasecheck/rules/internal/glob"
)

func findGeneratedProfile(name string) *generatedProfile {
	switch name {
	case "application":
		return &generatedProfile{
			name:        "application",
			description: "The checks of broadcast, and a look inside the files. It is not part of the standard.",
			extends:     []string{"broadcast"},
			severities:  map[string]string(nil),
			remedies:    Remedies{ContentType: true, Exclude: []string{"__MACOSX", ".DS_Store", "._*", "Icon[\r]", "Thumbs.db", "desktop.ini"}},
			rules: []generatedRule{
				{
					Rule: Rule{ID: "content-type-mismatch", Level: "policy", Severity: "error", Title: "Files are not what their type says", Summary: "A file's content is of the kind that its Content-Type, or else its ending, says.", Subject: "entryData", When: "len(kindsOfType) > 0", Assert: "contentKind in kindsOfType && labelFault == \"\"", Message: "the file is given as {mediaType}, but {labelFault != \"\" ? labelFault : \"its content is \" + contentKindText}{ fittingEnding != \"\" ? \": rename it to \" + fittingEnding : \"\"}", Expected: "{mediaType}", Actual: "{contentKindText}", Hint: "Replace the file. If it is the right one, give it its true type with dasecheck fix --profile {profile} --header 'PATHNAME=Content-Type: TYPE' ARCHIVE --output NEW.zip.", Advice: "If {pathname} is the right file, rename it to the ending of its true kind and change the links to it, or have its Content-Type corrected. Otherwise replace it with one of the right kind.", Flag: "--header 'PATHNAME=Content-Type: TYPE'", needs: 1},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						kindsOfTypeField := bindField[[]string](b, on, "kindsOfType")
						return func(s *facts.Scope) bool { return len(kindsOfTypeField(s)) > 0 }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						contentKindField := bindField[string](b, on, "contentKind")
						kindsOfTypeField := bindField[[]string](b, on, "kindsOfType")
						labelFaultField := bindField[string](b, on, "labelFault")
						return func(s *facts.Scope) bool {
							return expression.Among(s, contentKindField(s), kindsOfTypeField(s)) && labelFaultField(s) == ""
						}
					},
				},
				{
					Rule: Rule{ID: "file-damaged", Level: "policy", Severity: "error", Title: "Files are damaged or cut short", Summary: "A picture, sound, video, font, class file or JSON text is whole by its own framing.", Subject: "entryData", When: "hasFraming", Assert: "damage == \"\"", At: "damage", Message: "the file is damaged at octet {damageOffset}: {damage}", Expected: "no damage", Hint: "Replace the file with a whole copy. To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.", Advice: "Replace {pathname} with a whole copy, or save it again from the program that made it, and make the archive again.", needs: 512},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						hasFramingField := bindField[bool](b, on, "hasFraming")
						return func(s *facts.Scope) bool { return hasFramingField(s) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						damageField := bindField[string](b, on, "damage")
						return func(s *facts.Scope) bool { return damageField(s) == "" }
					},
				},
				{
					Rule: Rule{ID: "secret-content", Level: "policy", Severity: "error", Title: "The archive seems to hold passwords or keys", Summary: "No file holds a private key, whatever its name.", Subject: "entryData", Assert: "privateKey == \"\"", Message: "line {privateKeyLine} of the file holds a private key in {privateKey} form, which anyone could read off the air", Expected: "no private key", Hint: "Take the key out of the file, or leave the file out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.", Advice: "Take the private key out of {pathname}, or move the file out of the folder, and make the archive again. If the archive has been sent to anyone, replace the key.", Flag: "--exclude GLOB", needs: 1024},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						privateKeyField := bindField[string](b, on, "privateKey")
						return func(s *facts.Scope) bool { return privateKeyField(s) == "" }
					},
				},
				{
					Rule: Rule{ID: "markup-malformed", Level: "policy", Severity: "error", Title: "XML files are not well-formed", Summary: "A file of an XML type is well-formed, namespaces included.", Subject: "entryData", When: "isXML", Assert: "markupFault == \"\"", At: "markupFault", Message: "{markupFault}", Expected: "no fault", Hint: "Correct the markup. xmllint --noout FILE shows any further faults. To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.", Advice: "Correct the markup of {pathname}, which is not well-formed XML, and make the archive again.", needs: 32},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						isXMLField := bindField[bool](b, on, "isXML")
						return func(s *facts.Scope) bool { return isXMLField(s) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						markupFaultField := bindField[string](b, on, "markupFault")
						return func(s *facts.Scope) bool { return markupFaultField(s) == "" }
					},
				},
				{
					Rule: Rule{ID: "xhtml-malformed", Level: "policy", Severity: "warning", Title: "Pages say that they are XHTML, but are not well-formed", Summary: "A text/html page that starts with an XML declaration, or has HbbTV's DOCTYPE, is well-formed.", Subject: "entryData", When: "claimsXML", Assert: "xhtmlFault == \"\"", At: "xhtmlFault", Message: "{xhtmlFault}", Expected: "no fault", Hint: "A receiver that reads the page as XML shows an error in its place. Correct the markup. xmllint --noout FILE shows any further faults.", Advice: "Correct the markup of {pathname}, and make the archive again. The page says that it is XHTML, and a television that reads it so will not show it.", needs: 32},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						claimsXMLField := bindField[bool](b, on, "claimsXML")
						return func(s *facts.Scope) bool { return claimsXMLField(s) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						xhtmlFaultField := bindField[string](b, on, "xhtmlFault")
						return func(s *facts.Scope) bool { return xhtmlFaultField(s) == "" }
					},
				},
				{
					Rule: Rule{ID: "start-missing", Level: "policy", Severity: "error", Title: "The start page is missing or empty", Summary: "If the profile has a start, one of its pages is there and is not empty.", Subject: "archive", When: "len(startPages) > 0", Assert: "startPage != \"\"", Message: "{\n  startEmpty != \"\" ? \"the start page \" + quote(startEmpty) + \" is empty\" :\n  \"the archive has no start page \" + startPagesText\n}{\n  startInOtherCase != \"\" ? \"; \" + quote(startInOtherCase) + \" differs only in letter case\" :\n  startInOtherForm != \"\" ? \"; \" + quote(startInOtherForm) + \" differs only in Unicode normalisation\" :\n  startInOtherFolder != \"\" ? \"; a file of that name lies in another folder: \" + quote(startInOtherFolder) : \"\"\n}", Expected: "{startPagesText}", Actual: "{startEmpty != \"\" ? \"an empty file\" : \"no such file\"}", Hint: "Add the page, or give it that pathname. If all of the files lie one folder down, take the folder off with dasecheck fix --profile {profile} --strip-folder ARCHIVE --output NEW.zip.", Advice: "Put the application's first page in the archive under exactly that name, and make the archive again. Make it from the files inside the application's folder, not from the folder itself.", Flag: "--strip-folder", needs: 0},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						startPagesField := bindField[[]string](b, on, "startPages")
						return func(s *facts.Scope) bool { return len(startPagesField(s)) > 0 }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						startPageField := bindField[string](b, on, "startPage")
						return func(s *facts.Scope) bool { return startPageField(s) != "" }
					},
				},
				{
					Rule: Rule{ID: "link-missing", Level: "policy", Severity: "error", Title: "Links lead to files that are not in the archive", Summary: "Each link that has no scheme or host leads to a file of the archive.", Subject: "link", When: "linkFollowed || linkToDisk", Assert: "linkFound", Message: "the link {quote(linkTarget)} {\n  linkToDisk ? \"leads to its author's disk, not into the archive\" :\n  linkBroken ? \"is in a url() that a browser cannot read; put it between two quotation marks\" :\n  linkAboveTop ? \"leads above the top of the archive\" :\n  linkToFolder ? \"leads to a folder, not a file\" :\n  linkPathname == linkTarget ? \"leads to no file of the archive\" :\n  \"leads to \" + quote(linkPathname) + \", which is not in the archive\"\n}{\n  linkFolderIndex != \"\" ? \"; link to \" + quote(linkFolderIndex) + \" itself\" :\n  linkInOtherForm != \"\" ? \"; \" + quote(linkInOtherForm) + \" differs only in Unicode normalisation\" :\n  linkInOtherCase != \"\" ? \"; \" + quote(linkInOtherCase) + \" differs only in letter case\" :\n  linkPathname contains \"\\\\\" ? \"; a backslash does not separate folders\" :\n  linkInOtherFolder != \"\" ? \"; a file of that name lies in another folder: \" + quote(linkInOtherFolder) : \"\"\n}", Hint: "Add the file, or correct the link. To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.", Advice: "Add the missing file, or correct the link to it, and make the archive again.", needs: 64},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						linkFollowedField := bindField[bool](b, on, "linkFollowed")
						linkToDiskField := bindField[bool](b, on, "linkToDisk")
						return func(s *facts.Scope) bool { return linkFollowedField(s) || linkToDiskField(s) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						linkFoundField := bindField[bool](b, on, "linkFound")
						return func(s *facts.Scope) bool { return linkFoundField(s) }
					},
				},
				{
					Rule: Rule{ID: "nested-archive", Level: "policy", Severity: "error", Title: "An archive inside, such as a JAR, is not fit to send", Summary: "A ZIP or JAR file inside can be read whole and verified, is one that Java would open, and has no passwords or keys.", Subject: "entryData", When: "isNested", Assert: "nestedFault == \"\" && nestedKeyHolder == \"\" && none(nestedUnlessPublic, looseGlob(#, \"{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}\"))", Message: "{nestedFault != \"\" ? \"the archive inside cannot be read whole and verified: \" + nestedFault : nestedKeyHolder != \"\" ? \"the archive inside holds \" + quote(nestedKeyHolder) + \", which has a private key in it\" : \"the archive inside holds \" + quote(first(filter(nestedUnlessPublic, looseGlob(#, \"{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}\")))) + \", which looks like a file of passwords or keys\"}", Hint: "Build the inner archive again. To see its faults, extract it and run dasecheck validate on it.", Advice: "Build {pathname} again, whole and with no file of passwords or keys in it, and make the archive again. If real passwords or keys have been sent to anyone, change them.", needs: 1152},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						isNestedField := bindField[bool](b, on, "isNested")
						return func(s *facts.Scope) bool { return isNestedField(s) }
					},
				},
				{
					Rule: Rule{ID: "top-folder", Level: "policy", Severity: "warning", Title: "All the files lie under one folder", Summary: "The files do not all lie under one folder.", Subject: "archive", Assert: "topFolder == \"\"", Message: "every file lies under the folder {quote(topFolder)}, so a receiver finds nothing at the top", Expected: "no such folder", Hint: "Take the folder off with dasecheck fix --profile {profile} --strip-folder ARCHIVE --output NEW.zip. If the folder is meant, waive this rule in your own profile.", Advice: "Make the archive from the files inside the folder, not from the folder itself.", Flag: "--strip-folder", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						topFolderField := bindField[string](b, on, "topFolder")
						return func(s *facts.Scope) bool { return topFolderField(s) == "" }
					},
				},
			},
		}
	case "broadcast":
		return &generatedProfile{
			name:        "broadcast",
			description: "A suggested check before transmission. It is not part of the standard.",
			severities:  map[string]string{"archive-no-entries": "error", "entry-encrypted": "error", "method-other": "error", "pathname-backslash": "error", "pathname-case-clash": "error", "pathname-dot-segment": "error", "pathname-drive": "error", "pathname-duplicate": "error", "pathname-folder-clash": "error", "symbolic-link": "error"},
			remedies:    Remedies{ContentType: true, Exclude: []string{"__MACOSX", ".DS_Store", "._*", "Icon[\r]", "Thumbs.db", "desktop.ini"}},
			rules: []generatedRule{
				{
					Rule: Rule{ID: "content-type-required", Level: "policy", Severity: "error", Title: "Files have no Content-Type", Summary: "Every entry has a Content-Type header.", Subject: "entry", When: "not (ehPathname endsWith \"/\")", Assert: "\"content-type\" in mimeNames", At: "ehPathname", Message: "the entry has no Content-Type header, so a receiver has to guess its type", Hint: "Add one with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.", Advice: "Have the archive mended, if it can be: that adds a Content-Type by the file's ending. If the ending is not a known one, give {pathname} the usual ending for its kind, or have its Content-Type set when the archive is made.", Flag: "--content-type", needs: 0},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						return func(s *facts.Scope) bool { return !strings.HasSuffix(ehPathnameField(s), "/") }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						mimeNamesField := bindField[[]string](b, on, "mimeNames")
						return func(s *facts.Scope) bool { return expression.Among(s, "content-type", mimeNamesField(s)) }
					},
				},
				{
					Rule: Rule{ID: "content-type-valid", Level: "policy", Severity: "error", Title: "A Content-Type is not valid", Summary: "A Content-Type is a media type.", Subject: "entry", When: "\"content-type\" in mimeNames", Assert: "isMediaType(contentType)", At: "ehPathname", Message: "the Content-Type {quote(contentType)} is not a media type, such as text/xml", Hint: "Set the right one with dasecheck fix --profile {profile} --header 'PATHNAME=Content-Type: TYPE' ARCHIVE --output NEW.zip.", Advice: "Have the Content-Type of {pathname} set to the media type of its content, such as text/xml or image/png, and make the archive again.", Flag: "--header 'PATHNAME=Content-Type: TYPE'", needs: 0},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						mimeNamesField := bindField[[]string](b, on, "mimeNames")
						return func(s *facts.Scope) bool { return expression.Among(s, "content-type", mimeNamesField(s)) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						contentTypeField := bindField[string](b, on, "contentType")
						isMediaTypeFunction := bindFunction[func(string) bool](b, "isMediaType")
						return func(s *facts.Scope) bool { return isMediaTypeFunction(contentTypeField(s)) }
					},
				},
				{
					Rule: Rule{ID: "pathname-portable", Level: "policy", Severity: "error", Title: "File names have spaces or other characters that are not allowed", Summary: "A pathname has only ASCII letters, digits, slashes and . - _ $ @ ~ , + = ( ), which need no escaping in a URI.", Subject: "entryHeader", Assert: "firstSymbol(ehPathname, \"/._-$@~,+=()\") == \"\"", At: "ehPathname", Message: "pathname has {firstSymbol(ehPathname, \"/._-$@~,+=()\")}, which needs escaping in a URI, or which some file systems refuse", Hint: "Rename the file, and the links to it, with letters, digits and . - _ $ @ ~ , + = ( ). To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.", Advice: "Rename {pathname} so that its name and its folders have no spaces, accents or other signs that are refused. English letters, digits, dots, hyphens and underscores are safe. Change the links to it, and make the archive again.", FolderAdvice: "Rename the folder {pathname} so that it has no spaces, accents or other signs that are refused. English letters, digits, dots, hyphens and underscores are safe. The files in it can keep their names. Change any links that name the folder, and make the archive again.", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						firstSymbolFunction := bindFunction[func(string, string) string](b, "firstSymbol")
						return func(s *facts.Scope) bool { return firstSymbolFunction(ehPathnameField(s), "/._-$@~,+=()") == "" }
					},
				},
				{
					Rule: Rule{ID: "pathname-length", Level: "policy", Severity: "error", Title: "File names are too long", Summary: "A pathname is at most 255 octets long.", Subject: "entryHeader", Assert: "octets(ehPathname) <= 255", At: "ehPathname", Message: "pathname has {octets(ehPathname)} octets, and 255 is the most", Hint: "Shorten the names, or use fewer folders, and change the links to them. To get at the files, run dasecheck extract ARCHIVE --output FOLDER --headers FILE.", Advice: "Give {pathname} a shorter name, or put it in fewer folders. Change the links to it, and make the archive again.", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						return func(s *facts.Scope) bool { return len(ehPathnameField(s)) <= 255 }
					},
				},
				{
					Rule: Rule{ID: "desktop-litter", Level: "policy", Severity: "warning", Title: "The archive holds files that a desktop left behind", Summary: "The archive has none of the files that desktops leave in folders.", Subject: "entryHeader", Assert: "not looseGlob(ehPathname, \"{__MACOSX,.DS_Store,._*,Icon[\\r],Thumbs.db,desktop.ini}\")", At: "ehPathname", Message: "the entry was left by a desktop, and takes air time for nothing", Hint: "Drop it with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.", Advice: "Have the archive mended, if it can be, or make it again without {pathname}. Desktops add such files by themselves, and often hide them.", Flag: "--exclude GLOB", Stray: "desktop litter", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						pattern0633cfa6 := glob.Compile("{__MACOSX,.DS_Store,._*,Icon[\r],Thumbs.db,desktop.ini}", glob.Loose)
						return func(s *facts.Scope) bool { return !pattern0633cfa6.Match(ehPathnameField(s)) }
					},
				},
				{
					Rule: Rule{ID: "stray-repository", Level: "policy", Severity: "error", Title: "The archive holds files of a version control system", Summary: "The archive has no .git, .svn, .hg or .bzr folder.", Subject: "entryHeader", Assert: "startsRepository == \"\"", At: "ehPathname", Message: "the folder {quote(startsRepository)} is a repository, which can hold tokens and all of the history", Expected: "no such folder", Hint: "Leave the folder out with dasecheck fix --profile {profile} --exclude FOLDER ARCHIVE --output NEW.zip.", Advice: "In a copy of your folder, delete the whole .git, .svn, .hg or .bzr folder in which {pathname} lies, and make the archive again. If it holds tokens or passwords and the archive has been sent to anyone, change them.", Flag: "--exclude GLOB", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						startsRepositoryField := bindField[string](b, on, "startsRepository")
						return func(s *facts.Scope) bool { return startsRepositoryField(s) == "" }
					},
				},
				{
					Rule: Rule{ID: "stray-version-control", Level: "policy", Severity: "warning", Title: "The archive holds files of a version control system", Summary: "The archive has nothing of a version control system.", Subject: "entryHeader", Assert: "not looseGlob(ehPathname, \"{.git,.svn/,.hg/,.bzr/,.gitignore,.gitattributes,.gitmodules}\")", At: "ehPathname", Message: "the entry looks like part of a version control system", Hint: "Leave it out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip. If it is meant for air, waive this rule for it in your own profile.", Advice: "Delete {pathname} and make the archive again. Do that in a copy of your folder, to keep your history, and delete any version control folder there, such as .git, whole.", FolderAdvice: "Delete the whole folder {pathname} and make the archive again. Do that in a copy of your folder, to keep your history.", Flag: "--exclude GLOB", Stray: "part of a version control system", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						patternd0651baa := glob.Compile("{.git,.svn/,.hg/,.bzr/,.gitignore,.gitattributes,.gitmodules}", glob.Loose)
						return func(s *facts.Scope) bool { return !patternd0651baa.Match(ehPathnameField(s)) }
					},
				},
				{
					Rule: Rule{ID: "stray-secret", Level: "policy", Severity: "error", Title: "The archive seems to hold passwords or keys", Summary: "The archive has no file of passwords or keys.", Subject: "entryHeader", When: "not foundPublic", Assert: "not looseGlob(ehPathname, \"{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}\")", At: "ehPathname", Message: "the entry looks like a file of passwords or keys, which anyone could read off the air", Hint: "Leave it out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip. If it is meant for air, waive this rule for it in your own profile.", Advice: "Move {pathname} out of the folder and make the archive again. If it holds real passwords or keys and the archive has been sent to anyone, change them. If it is meant for air, ask the broadcaster to allow it.", Flag: "--exclude GLOB", Stray: "a file of passwords or keys", needs: 0},
					when: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						foundPublicField := bindField[bool](b, on, "foundPublic")
						return func(s *facts.Scope) bool { return !foundPublicField(s) }
					},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						patternc4751a77 := glob.Compile("{.ssh/,.aws/,.env.*,*.env,.netrc,.npmrc,.htpasswd,id_rsa,id_dsa,id_ecdsa,id_ed25519,*.key,*.pem,*.p12,*.pfx,*.jks,*.keystore}", glob.Loose)
						return func(s *facts.Scope) bool { return !patternc4751a77.Match(ehPathnameField(s)) }
					},
				},
				{
					Rule: Rule{ID: "stray-backup", Level: "policy", Severity: "warning", Title: "The archive seems to hold backups or an editor's files", Summary: "The archive has no backups, and none of an editor's working files.", Subject: "entryHeader", Assert: "not looseGlob(ehPathname, \"{.idea/,.vscode/,*.bak,*.old,*.orig,*.rej,*.tmp,*.swp,*.swo,*~,~$*,#*#,.#*}\")", At: "ehPathname", Message: "the entry looks like a backup, or an editor's working file", Hint: "Leave it out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip. If it is meant for air, waive this rule for it in your own profile.", Advice: "Move {pathname} out of the folder and make the archive again. If it is meant for air, ask the broadcaster to allow it.", FolderAdvice: "Move the whole folder {pathname} out, and make the archive again. If it is meant for air, ask the broadcaster to allow it.", Flag: "--exclude GLOB", Stray: "a backup, or an editor's working file", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						pattern8dfe293e := glob.Compile("{.idea/,.vscode/,*.bak,*.old,*.orig,*.rej,*.tmp,*.swp,*.swo,*~,~$*,#*#,.#*}", glob.Loose)
						return func(s *facts.Scope) bool { return !pattern8dfe293e.Match(ehPathnameField(s)) }
					},
				},
				{
					Rule: Rule{ID: "stray-archive", Level: "policy", Severity: "warning", Title: "The archive holds another archive", Summary: "The archive holds no other archive, apart from Java ones.", Subject: "entryHeader", Assert: "not looseGlob(ehPathname, \"*.{zip,7z,rar,tar,tgz,tar.gz}\")", At: "ehPathname", Message: "the entry looks like an archive, perhaps an earlier output", Hint: "Leave it out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip. If it is meant for air, waive this rule for it in your own profile.", Advice: "Move {pathname} out of the folder and make the archive again. If it is meant for air, ask the broadcaster to allow it.", Flag: "--exclude GLOB", Stray: "an archive, perhaps an earlier output", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehPathnameField := bindField[string](b, on, "ehPathname")
						patternceed5d50 := glob.Compile("*.{zip,7z,rar,tar,tgz,tar.gz}", glob.Loose)
						return func(s *facts.Scope) bool { return !patternceed5d50.Match(ehPathnameField(s)) }
					},
				},
			},
		}
	case "small-receiver":
		return &generatedProfile{
			name:        "small-receiver",
			description: "A suggested policy for receivers with little memory. It is not part of the standard.",
			severities:  map[string]string{"deflate-distance-codes": "error", "deflate-incomplete-code": "error", "entry-encrypted": "error", "entry-trailer-stored": "error"},
			remedies:    Remedies{Methods: []codec.Method{0x0, 0x8}},
			rules: []generatedRule{
				{
					Rule: Rule{ID: "stored-or-deflated", Level: "policy", Severity: "error", Title: "Files are compressed by a method that small receivers do not read", Summary: "Every entry is stored or deflated.", Subject: "entryHeader", Assert: "ehMethod in [0, 8]", At: "ehMethod", Message: "method {methodName(ehMethod)} is neither store nor deflate", Hint: "Compress it again with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.", Advice: "Make the archive again, and choose Deflate as the compression method.", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						ehMethodField := bindField[int](b, on, "ehMethod")
						return func(s *facts.Scope) bool { return slices.Contains([]int{0, 8}, ehMethodField(s)) }
					},
				},
				{
					Rule: Rule{ID: "entry-size-cap", Level: "policy", Severity: "error", Title: "Files are too large for a small receiver", Summary: "No entry's content is over 4 MiB.", Subject: "entry", Assert: "size <= 4 * 1024 * 1024", Message: "the content has {size} octets, and 4 MiB is the most", Hint: "Make the file smaller, or divide it.", Advice: "Make {pathname} smaller, or divide it into files of at most 4 MiB, and make the archive again.", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						sizeField := bindField[int](b, on, "size")
						return func(s *facts.Scope) bool { return sizeField(s) <= 4*1024*1024 }
					},
				},
				{
					Rule: Rule{ID: "total-size-cap", Level: "policy", Severity: "error", Title: "The files together are too large for a small receiver", Summary: "The content of all entries is at most 16 MiB.", Subject: "archive", Assert: "totalSize <= 16 * 1024 * 1024", Message: "the entries have {totalSize} octets of content, and 16 MiB is the most", Hint: "Make files smaller, or leave some out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.", Advice: "Remove files or make them smaller, until they come to at most 16 MiB unpacked, and make the archive again.", Flag: "--exclude GLOB", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						totalSizeField := bindField[int](b, on, "totalSize")
						return func(s *facts.Scope) bool { return totalSizeField(s) <= 16*1024*1024 }
					},
				},
				{
					Rule: Rule{ID: "entry-count-cap", Level: "policy", Severity: "error", Title: "The archive holds too many files for a small receiver", Summary: "The archive has at most 1,000 entries.", Subject: "archive", Assert: "entryCount <= 1000", Message: "the archive has {entryCount} entries, and 1000 is the most", Hint: "Combine small files, or leave some out with dasecheck fix --profile {profile} --exclude GLOB ARCHIVE --output NEW.zip.", Advice: "Remove or combine files until there are at most 1,000, counting any entries for folders, and make the archive again.", Flag: "--exclude GLOB", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						entryCountField := bindField[int](b, on, "entryCount")
						return func(s *facts.Scope) bool { return entryCountField(s) <= 1000 }
					},
				},
				{
					Rule: Rule{ID: "single-segment", Level: "policy", Severity: "error", Title: "The archive is split into several files", Summary: "The archive is one file.", Subject: "archive", Assert: "segmentCount == 1", Message: "the archive has {segmentCount} segments", Hint: "Join them with dasecheck fix --profile {profile} ARCHIVE --output NEW.zip.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", needs: 0},
					assert: func(b *binder, on *facts.Subject) facts.Getter[bool] {
						segmentCountField := bindField[int](b, on, "segmentCount")
						return func(s *facts.Scope) bool { return segmentCountField(s) == 1 }
					},
				},
			},
		}
	}
	return nil
}
