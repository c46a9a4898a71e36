// Code generated from builtin/*.yaml by internal/generate. DO NOT EDIT.

package rules

import (
	"slices"
	"strings"

	"github.com/dasecheck/dasecheck/rules/internal/engine"
	"github.com/dasecheck/dasecheck/rules/internal/facts"
)

const generatedSHA256 = "c554d6bb0be9c38870c691fd6080a909642a42a82e95835d3c10aa12baec0788"

var generatedRules = []Rule{
	{ID: "file-empty", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file is empty", Summary: "The file has content.", Subject: "archive", Assert: "archiveSize > 0", Message: "the file is empty", Hint: "Copy or build the archive again; the transfer or the tool that wrote it failed.", Advice: "Send the archive again. If the original is empty too, make the archive again.", Conclusive: true},
	{ID: "file-not-zip", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file is not a ZIP archive", Summary: "The file is a ZIP archive.", Subject: "archive", Assert: "fileKind == \"zip\"", At: "fileKind", Message: "the file is not a ZIP archive but {describe(fileKind)}", Hint: "Check where the file came from. If it is another kind of archive, unpack it and make a ZIP archive of its files.", Advice: "Check that the right file was sent. If it was, make a ZIP archive of the application's files: changing a file's ending does not make it one.", Conclusive: true},
	{ID: "file-line-ends", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file was altered by a program that took it for text", Summary: "The file has not been through a conversion of line ends.", Subject: "archive", Assert: "lineEnds == \"\"", Message: "line ends were converted from {lineEnds}, as in a text-mode transfer, which damages data and offsets", Expected: "no conversion", Hint: "Transfer the original again in binary mode (FTP \"binary\"; in Git, \"*.zip binary\" in .gitattributes).", Advice: "Send the original archive again, with the transfer program set to binary, not text.", Conclusive: true},
	{ID: "file-recoded", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file was altered by a program that took it for text", Summary: "The file has not been through a conversion of character encoding.", Subject: "archive", Assert: "!recoded", Message: "the archive was read as text and saved as UTF-8, which changes every octet above 0x7f", Hint: "Get the original again, and see that no program on the way handles it as a string.", Advice: "Send the original archive again as it is, without opening or saving it as text on the way.", Conclusive: true},
	{ID: "file-framed", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file was altered by the program that took the upload", Summary: "The file has none of the framing of the transfer that brought it.", Subject: "archive", Assert: "framing == \"\"", At: "framing", Message: "the archive was saved with {describe(framing)}, in {plural(frameCount, \"place\")}", Expected: "no framing", Hint: "Get the original again, and have the receiving program decode the request or response before it saves the file.", Advice: "Send the original archive again by another route, since the program that took the upload has changed it.", Fixable: true, Conclusive: true},
	{ID: "file-layout", Clause: "4.1", Level: "defined", Severity: "error", Title: "Some of the archive's own records are damaged", Summary: "A file that is too disordered to be searched to its end is at least laid out as an archive.", Subject: "archive", Assert: "!recoveryStopped || departure == \"\"", Message: "the file is not laid out as an archive: {departure}", Expected: "entries, then a directory", Hint: "Copy or build the archive again.", Advice: "Make a new archive from the original files."},
	{ID: "directory-second", Clause: "4.1", Level: "defined", Severity: "error", Title: "Several archives are joined in one file", Summary: "The archive has one directory.", Subject: "archive", Assert: "secondDirectory == 0", At: "secondDirectory", Message: "the file has two directories and one directory trailer, so receivers differ on which files it holds", Hint: "Build the archive afresh from its files. A tool has added to it in place, or two archives were run together.", Advice: "Make a new archive from the original files, instead of changing or adding to an old one.", Conclusive: true},
	{ID: "file-start-lost", Clause: "4.1", Level: "defined", Severity: "error", Title: "Part of the archive is missing", Summary: "The start of the file is there.", Subject: "archive", Assert: "lostAtStart == 0", At: "lostAtStart", Message: "the start of the file is lost: by its directory it lacks {plural(lostAtStart, \"octet\")} at the beginning, and with them the first entry", Hint: "Copy the file again from its first octet, and compare its size with the original's.", Advice: "Send the whole archive again, and check that the copy has the size of the original.", LosesEntries: true},
	{ID: "segments-concatenated", Clause: "4.1", Level: "defined", Severity: "error", Title: "The parts of a split archive were run together into one file", Summary: "The segments of an archive are separate files.", Subject: "archive", Assert: "concatenatedSegments == 0", Message: "the file is {concatenatedSegments} segments that were concatenated, and its offsets still count from the start of each", Hint: "Keep the segments as separate files, or join them with a tool that rewrites the offsets, as zip -s 0 does.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", Tip: true, Fixable: true},
	{ID: "spanning-marker", Clause: "4.1", Level: "defined", Severity: "error", Title: "The archive starts with the mark of a split archive", Summary: "No spanning marker comes before the first entry.", Subject: "archive", Assert: "gapAtStartKind != \"spanning-marker\"", At: "gapAtStart", Message: "the 4 octets before the first entry are a spanning marker, which the standard does not have", Hint: "Write the archive as one file, without the tool's option to split or span it.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", Fixable: true, Habit: true},
	{ID: "leading-octets", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file holds data that is no part of the archive", Summary: "The archive starts with its first entry.", Subject: "archive", When: "gapAtStartKind != \"spanning-marker\" && lostAtStart == 0", Assert: "gapAtStart == 0", At: "gapAtStart", Message: "the file has {plural(gapAtStart, \"octet\")} before the first entry ({describe(gapAtStartKind)})", Hint: "Write a plain archive, with nothing in front of it such as a self-extractor, which zip -J takes off.", Advice: "Make the archive again as a plain ZIP file, not a self-extracting one. If it was plain already, use another ZIP program.", Tip: true, Fixable: true},
	{ID: "entry-gap", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file holds data that is no part of the archive", Summary: "Each entry is followed at once by the next entry or the directory.", Subject: "entry", When: "gapAfterEntryKind != \"entry-trailer\"", Assert: "gapAfterEntry == 0", At: "gapAfterEntry", Message: "a gap of {plural(gapAfterEntry, \"octet\")} after the entry belongs to no structure ({describe(gapAfterEntryKind)})", Hint: "Write the archive afresh, without alignment, signing blocks or updates in place.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-overlap", Clause: "4.1", Level: "defined", Severity: "error", Title: "Files in the archive share the same data", Summary: "Entries do not share octets.", Subject: "entry", Assert: "overlap == 0", At: "overlap", Message: "the entry overlaps an earlier entry by {plural(overlap, \"octet\")}", Hint: "Build the archive again from its files. Overlapping entries are a mark of decompression bombs.", Advice: "Do not unpack this archive. Make a new one from the original files, with another ZIP program."},
	{ID: "entry-after-directory", Clause: "4.1", Level: "defined", Severity: "error", Title: "Files lie after the archive's table of contents", Summary: "Every entry comes before the directory.", Subject: "entry", Assert: "pastDirectory == 0", At: "pastDirectory", Message: "the entry has {plural(pastDirectory, \"octet\")} after the start of the directory", Hint: "Write all the entries first, and the directory last.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "trailing-octets", Clause: "4.1", Level: "defined", Severity: "error", Title: "The file holds data that is no part of the archive", Summary: "The archive ends with its directory trailer.", Subject: "directoryTrailer", When: "gapAtEndKind != \"archive\" && gapAtEndKind != \"overwritten\"", Assert: "gapAtEnd == 0", At: "gapAtEnd", Message: "the file has {plural(gapAtEnd, \"octet\")} after the directory trailer ({describe(gapAtEndKind)}){dtCommentLength > 0 || gapAtEndKind == \"text\" ? \", or else dtCommentLength (\" + string(dtCommentLength) + \") is too small\" : \"\"}", Hint: "Cut the file at this offset, and find what appends to it, such as block padding or a download script.", Advice: "Send the original archive again, since something was added to its end. If the fault stays, make it again with another ZIP program.", Fixable: true},
	{ID: "archives-joined", Clause: "4.1", Level: "defined", Severity: "error", Title: "Several archives are joined in one file", Summary: "The file holds one archive.", Subject: "directoryTrailer", Assert: "gapAtEndKind != \"archive\"", At: "gapAtEnd", Message: "a second archive, of {plural(gapAtEnd, \"octet\")}, is joined on after the directory trailer", Hint: "Split the file at this offset, or pack the files of both archives into one.", Advice: "Send each of the joined archives by itself, or make one new archive of all their files."},
	{ID: "archive-overwritten", Clause: "4.1", Level: "defined", Severity: "error", Title: "The archive was written over an older one, whose end is still there", Summary: "Nothing of an earlier archive follows the directory trailer.", Subject: "directoryTrailer", Assert: "gapAtEndKind != \"overwritten\"", At: "gapAtEnd", Message: "the archive was written over a longer archive, whose last {plural(gapAtEnd, \"octet\")} still follow it, and most tools will read the old directory", Hint: "Delete or truncate the old file before writing the new one, and build the archive again.", Advice: "Make the archive again under a new name, and send it without writing over an older copy."},
	{ID: "directory-trailer-ambiguous", Clause: "4.1", Level: "advice", Severity: "warning", Title: "The file can be read as two different archives", Summary: "The file reads as an archive in only one way.", Subject: "archive", Assert: "rivalTrailer < 0", At: "rivalTrailer", Message: "the whole file also reads as an archive under a second directory trailer, at offset {rivalTrailer}, so receivers may deliver different files; only one reading was checked", Hint: "Build the archive again without its comment, and find out what made it.", Advice: "Make a new archive from the original files, with no comment, and find out where this one came from."},
	{ID: "archive-no-entries", Clause: "4.1", Level: "advice", Severity: "warning", Title: "The archive holds no files", Summary: "The archive has an entry.", Subject: "archive", Assert: "entryCount > 0 || directoryEntryCount > 0", Message: "the archive has no entries", Hint: "Check the list of files that was given to the tool.", Advice: "Select the application's files, and make the archive again."},
	{ID: "entry-header-damaged", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{1}, Title: "Some of the archive's own records are damaged", Summary: "An entry starts with a header whose fields make sense.", Subject: "entry", Assert: "damagedHeader == 0", At: "damagedHeader", Message: "the entry's header is damaged: the {plural(damagedHeader, \"octet\")} in its place have little in common with its directory entry, so some were overwritten, lost or added", Hint: "Copy or build the archive again.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files."},
	{ID: "entry-header-marker", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{1, 4}, Title: "The archive's own records are malformed", Summary: "An entry header starts with the marker 0x04034b50.", Subject: "entryHeader", Assert: "ehMarker == 0x04034b50", At: "ehMarker", Message: "ehMarker is {ehMarker} instead of 0x04034b50", Hint: "Start the header with the octets 50 4b 03 04.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-lengths", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{1}, Title: "The archive's own records are malformed", Summary: "An entry header's two length fields measure its pathname and extension field.", Subject: "entryHeader", Assert: "ehPathnameLength == octets(ehPathname) && ehExtensionLength == octets(ehExtension)", At: "ehPathnameLength != octets(ehPathname) ? ehPathnameLength : ehExtensionLength", Message: "ehPathnameLength and ehExtensionLength are {ehPathnameLength} and {ehExtensionLength}, but the fields have {octets(ehPathname)} and {octets(ehExtension)} octets{ehPathnameLength == octets(ehPathname) ? \"\" : (octets(ehPathname) > 65535 ? \": the pathname's length has wrapped past 65535\" : (ehPathnameLength == 0 ? \": the pathname is there, but its length was left at zero\" : (ehPathnameLength < octets(ehPathname) && !isASCII(ehPathname) ? \": the pathname's length seems to count characters\" : \"\")))}", Expected: "{ehPathnameLength != octets(ehPathname) ? octets(ehPathname) : octets(ehExtension)}", Actual: "{ehPathnameLength != octets(ehPathname) ? ehPathnameLength : ehExtensionLength}", Hint: "Give both lengths in octets, not characters.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-size", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{3}, Title: "A file's name and extra information are too long", Summary: "An entry header is at most 65536 octets long.", Subject: "entryHeader", Assert: "30 + octets(ehPathname) + octets(ehExtension) <= 65536", At: "ehExtensionLength", Message: "entry header is {30 + octets(ehPathname) + octets(ehExtension)} octets long, and 65536 is the most", Hint: "Shorten the pathname, or move extensions to the directory entry.", Advice: "Give {pathname} a shorter path, or fewer or shorter MIME headers, and make the archive again."},
	{ID: "entry-header-time", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Dates or times are not valid", Summary: "The hour, minute and second in an entry header are in range.", Subject: "entryHeader", When: "!headerTimeExchanged", Assert: "subfield(ehLastModTime, 0xf800) <= 23 && subfield(ehLastModTime, 0x07e0) <= 59 && subfield(ehLastModTime, 0x001f) <= 29", At: "ehLastModTime", Message: "ehLastModTime is {ehLastModTime}, which is not a time of day", Expected: "00:00:00 to 23:59:58", Actual: "{ehLastModTime}", Hint: "Write hours 0-23, minutes 0-59, and seconds divided by two, 0-29.", Advice: "Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "entry-header-date", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Dates or times are not valid", Summary: "The month and day in an entry header are in range.", Subject: "entryHeader", When: "!headerTimeExchanged", Assert: "subfield(ehLastModDate, 0x01e0) in 1..12 && subfield(ehLastModDate, 0x001f) >= 1", At: "ehLastModDate", Message: "ehLastModDate is {ehLastModDate}, which is not a date", Expected: "month 1 to 12, day 1 to 31", Actual: "{ehLastModDate}", Hint: "Give the entry a date. For reproducible builds use 1980-01-01 (0x0021), not zero.", Advice: "Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "entry-time-exchanged", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Dates or times are not valid", Summary: "An entry's time comes before its date.", Subject: "entryHeader", Assert: "!headerTimeExchanged", At: "ehLastModTime", Message: "the time and date are out of range at {ehLastModDate} {ehLastModTime}, and seem to be exchanged: in each other's place they read {exchangedTime}", Expected: "{exchangedTime}", Actual: "{ehLastModDate} {ehLastModTime}", Hint: "Write the time first and then the date, in the header and the directory entry.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-day", Clause: "4.2.1", Level: "advice", Severity: "warning", Title: "Dates or times are not valid", Summary: "The day in an entry header exists in its month.", Subject: "entryHeader", When: "subfield(ehLastModDate, 0x01e0) in 1..12 && !headerTimeExchanged", Assert: "subfield(ehLastModDate, 0x001f) <= 28 || subfield(ehLastModDate, 0x001f) <= daysInMonth(1980 + subfield(ehLastModDate, 0xfe00), subfield(ehLastModDate, 0x01e0))", At: "ehLastModDate", Message: "ehLastModDate is {ehLastModDate}, a day that the month does not have", Hint: "Give the entry a real date.", Advice: "Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "entry-header-crc", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Without flag bit 3, ehCRC32 is the CRC of the content.", Subject: "entryHeader", When: "!bit(ehFlags, 3) && (ehCRC32 != 0 || !hasTrailer)", Assert: "ehCRC32 == contentCRC32", At: "ehCRC32", Message: "ehCRC32 is {ehCRC32}, but the CRC of the content is {contentCRC32}", Hint: "Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-compressed-size", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Without flag bit 3, ehSizeCompressed is the length of the data.", Subject: "entryHeader", When: "!bit(ehFlags, 3) && (ehSizeCompressed != 0 || !hasTrailer) && ehSizeCompressed != 0xffffffff && dataLength <= 0xffffffff", Assert: "ehSizeCompressed == dataLength", At: "ehSizeCompressed", Message: "ehSizeCompressed is {ehSizeCompressed}, but the data has {plural(dataLength, \"octet\")}", Hint: "Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-uncompressed-size", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Without flag bit 3, ehSizeUncompressed is the length of the content.", Subject: "entryHeader", When: "!bit(ehFlags, 3) && (ehSizeUncompressed != 0 || !hasTrailer) && ehSizeUncompressed != 0xffffffff && contentSize <= 0xffffffff", Assert: "ehSizeUncompressed == contentSize", At: "ehSizeUncompressed", Message: "ehSizeUncompressed is {ehSizeUncompressed}, but the content has {plural(contentSize, \"octet\")}", Hint: "Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-not-zero", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "The ZIP tool wrote sizes or checksums where the standard wants zeros", Summary: "With flag bit 3, the CRC and both sizes in the header are zero.", Subject: "entryHeader", When: "bit(ehFlags, 3)", Assert: "ehCRC32 == 0 && ehSizeCompressed == 0 && ehSizeUncompressed == 0", At: "ehCRC32 != 0 ? ehCRC32 : (ehSizeCompressed != 0 ? ehSizeCompressed : ehSizeUncompressed)", Message: "flag bit 3 is set, but ehCRC32, ehSizeCompressed and ehSizeUncompressed are {ehCRC32}, {ehSizeCompressed} and {ehSizeUncompressed} instead of zero", Expected: "00000000, 0, 0", Actual: "{ehCRC32}, {ehSizeCompressed}, {ehSizeUncompressed}", Hint: "With zip, write to a file, not a pipe, and use no password. macOS and bsdtar always do this.", Advice: "Have the archive mended, if it can be. Or make it again with no password, and with a ZIP program other than the one built into macOS.", Fixable: true, Habit: true},
	{ID: "entry-header-zip64", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "The archive uses ZIP64, which the standard does not allow", Summary: "The sizes in an entry header are not ZIP64 placeholders.", Subject: "entryHeader", Assert: "(ehSizeCompressed != 0xffffffff && ehSizeUncompressed != 0xffffffff) || !hasTag(ehExtension, 1)", At: "ehSizeCompressed == 0xffffffff ? ehSizeCompressed : ehSizeUncompressed", Message: "a size in the header is the ZIP64 placeholder 0xffffffff, and ZIP64 is later than the standard", Hint: "Keep the archive and each file below 4 GiB, and turn ZIP64 off in the tool, as zip -fz- does.", Advice: "Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4 GiB.", Tip: true, Fixable: true},
	{ID: "entry-header-placeholder", Clause: "4.2.1", Level: "defined", Severity: "error", Title: "The ZIP tool wrote placeholders where sizes or positions belong", Summary: "A size of all ones in an entry header is the true size.", Subject: "entryHeader", Assert: "((ehSizeCompressed != 0xffffffff || dataLength == 0xffffffff) && (ehSizeUncompressed != 0xffffffff || size == 0xffffffff)) || hasTag(ehExtension, 1)", At: "ehSizeCompressed == 0xffffffff ? ehSizeCompressed : ehSizeUncompressed", Message: "a size in the header is the placeholder 0xffffffff, and there is no ZIP64 extension with its value", Hint: "Write the true sizes. A tool that strips extensions may have taken the ZIP64 one.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-header-split", Clause: "4.2.1", Level: "should", Severity: "warning", Title: "A record is cut in two between the parts of a split archive", Summary: "An entry header lies within one segment.", Subject: "entryHeader", When: "segmentCount > 1", Assert: "headerEndSegment == headerSegment", Message: "the header starts in segment {headerSegment} and ends in segment {headerEndSegment}", Hint: "Start a new segment before a header that does not fit.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", Fixable: true},
	{ID: "pathname-empty", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{5}, Title: "File names are not valid", Summary: "A pathname has at least one character.", Subject: "entryHeader", When: "listed || dataLength > 0", Assert: "ehPathname != \"\"", At: "ehPathnameLength", Message: "the pathname is empty", Hint: "Give the entry a name. Some tools leave it out when they read standard input.", Advice: "Save the nameless content as a file with a name, and make the archive again from the files."},
	{ID: "pathname-folder", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{5}, Title: "Folders are stored as if they were files", Summary: "A pathname ends in a name, so there are no folder entries.", Subject: "entryHeader", Assert: "!(ehPathname endsWith \"/\")", At: "ehPathname", Message: "pathname ends in \"/\", but the grammar requires a name after the last \"/\"", Hint: "Put only files in the archive, with no entries for their folders, as zip -D does.", Advice: "Have the archive mended, if it can be. Or make it again with a ZIP program that can store files without entries for their folders.", Tip: true, Fixable: true},
	{ID: "pathname-absolute", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{5}, Title: "File names are not valid", Summary: "A pathname is relative.", Subject: "entryHeader", Assert: "!(ehPathname startsWith \"/\")", At: "ehPathname", Message: "pathname starts with \"/\", but the grammar allows only a relative path", Hint: "Name files relative to the root of the application.", Advice: "Make the archive again from inside the application's top folder, without full paths. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "pathname-empty-segment", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{5}, Title: "File names are not valid", Summary: "Every segment of a pathname has at least one character.", Subject: "entryHeader", Assert: "!(ehPathname contains \"//\")", At: "ehPathname", Message: "pathname has \"//\", but the grammar requires a character between two slashes", Hint: "Join folder and file names with a single \"/\".", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "pathname-control", Clause: "4.2.1", Level: "shall", Severity: "error", Provisions: []int{5}, Title: "File names are not valid", Summary: "A pathname has no control character, and no terminator.", Subject: "entryHeader", Assert: "firstControl(ehPathname) < 0", At: "ehPathname", Message: "pathname has the control character {hex(firstControl(ehPathname))}", Expected: "no control character", Actual: "{hex(firstControl(ehPathname))}", Hint: "Rename the file. If the character is a final NUL, leave it out of ehPathnameLength.", Advice: "Type the name of {pathname} and of its folders afresh, to lose the hidden character, and make the archive again. If the fault stays, use another ZIP program."},
	{ID: "pathname-backslash", Clause: "4.2.1", Level: "should", Severity: "warning", Title: "File names may lead to the wrong place on a receiver", Summary: "A pathname has no backslash.", Subject: "entryHeader", Assert: "!(ehPathname contains \"\\\\\")", At: "ehPathname", Message: "pathname has a backslash, which a receiver takes as part of a name and not as a separator", Hint: "Separate folders with \"/\".", Advice: "Make the archive again with another ZIP program. If a file or folder really has a backslash in its name, rename it first.", Fixable: true, Habit: true},
	{ID: "pathname-drive", Clause: "4.2.1", Level: "should", Severity: "warning", Title: "File names may lead to the wrong place on a receiver", Summary: "A pathname does not start with a drive letter.", Subject: "entryHeader", Assert: "u8(ehPathname, 1) != 0x3a || !(bitor(u8(ehPathname, 0), 0x20) in 0x61..0x7a)", At: "ehPathname", Message: "pathname starts with the drive letter {ehPathname[0:2]}", Hint: "Name files relative to the root of the application.", Advice: "Make the archive again from inside the application's top folder, without full paths. If the fault stays, use another ZIP program."},
	{ID: "pathname-dot-segment", Clause: "4.2.1", Level: "advice", Severity: "warning", Title: "File names may lead to the wrong place on a receiver", Summary: "No segment of a pathname is \".\" or \"..\".", Subject: "entryHeader", Assert: "!((ehPathname startsWith \".\" || ehPathname contains \"/.\" || ehPathname contains \"\\\\.\") && (hasSegment(ehPathname, \".\") || hasSegment(ehPathname, \"..\")))", At: "ehPathname", Message: "pathname has a {hasSegment(ehPathname, \"..\") ? \"\\\"..\\\" segment, which can lead out of the application's folder\" : \"\\\".\\\" segment, which receivers resolve in different ways\"}", Hint: "Run the tool in the root folder of the application, and name files without \".\" or \"..\".", Advice: "Make the archive again from inside the application's top folder, without full paths. If the fault stays, use another ZIP program.", Habit: true},
	{ID: "pathname-duplicate", Clause: "4.2.1", Level: "advice", Severity: "warning", Title: "File names clash with each other", Summary: "No two entries have the same pathname.", Subject: "entryHeader", When: "ehPathname != \"\"", Assert: "!(firstWithPathname < entryIndex)", At: "ehPathname", Message: "entry {firstWithPathname} has the same pathname, and receivers differ on which they deliver", Hint: "Build the archive afresh instead of appending to it, and keep one of the two.", Advice: "Decide which copy of {pathname} is the right one, and make a new archive with only that one."},
	{ID: "pathname-case-clash", Clause: "4.2.1", Level: "advice", Severity: "warning", Title: "File names clash with each other", Summary: "No two pathnames differ only in letter case.", Subject: "entryHeader", Assert: "!(pathnameInOtherCase != \"\")", At: "ehPathname", Message: "pathname differs only in letter case from {quote(pathnameInOtherCase)}", Hint: "Rename one of them; a receiver's file system may not tell them apart.", Advice: "Rename or remove {pathname} or its twin, so that no two names differ only in capital letters. Correct the links, and make the archive again."},
	{ID: "pathname-folder-clash", Clause: "4.2.1", Level: "advice", Severity: "warning", Title: "File names clash with each other", Summary: "No entry's pathname is a folder in another's.", Subject: "entryHeader", Assert: "!(pathnameOfFolder != \"\")", At: "ehPathname", Message: "{quote(pathnameOfFolder)} is a folder in this pathname, and also an entry of its own", Hint: "Rename the file or the folder; a file system cannot hold both.", Advice: "Rename the file or the folder that share a name. Correct the links, and make the archive again."},
	{ID: "pathname-not-ascii", Clause: "4.2.1", Level: "advice", Severity: "info", Title: "File names have characters beyond ASCII", Summary: "A pathname is ASCII, since the standard names no encoding for it.", Subject: "entryHeader", Assert: "isASCII(ehPathname)", At: "ehPathname", Message: "pathname is not ASCII ({validUTF8(ehPathname) ? \"it reads as UTF-8\" : \"nor is it UTF-8\"}), and the standard names no encoding for it", Hint: "Use ASCII names, or confirm the encoding that the receivers expect.", Advice: "Check that the receivers can read the name of {pathname}. If in doubt, rename it and its folders with plain English letters and digits, change the links to it, and make the archive again."},
	{ID: "entry-data-gap", Clause: "4.2.2", Level: "shall", Severity: "error", Provisions: []int{8}, Title: "The file holds data that is no part of the archive", Summary: "Entry data follows the header at once.", Subject: "entryData", Assert: "gapBeforeData == 0", At: "gapBeforeData", Message: "the data starts {plural(gapBeforeData, \"octet\")} after the end of the header ({describe(gapBeforeDataKind)})", Hint: "Remove the padding, or count it in ehExtensionLength as a whole extension.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-data-short", Clause: "4.2.2", Level: "defined", Severity: "error", Title: "Part of the archive is missing", Summary: "All of an entry's data is in the file.", Subject: "entryData", Assert: "dataMissing == 0", At: "dataMissing", Message: "the data is {plural(dataMissing, \"octet\")} shorter than its declared compressed size, so octets were lost or the size is wrong", Hint: "Copy or build the archive again.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.", LosesEntries: true},
	{ID: "entry-data-uncounted", Clause: "4.2.2", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "No stray octets follow an entry whose CRC and compressed size are zero, since they may be its data.", Subject: "entryData", When: "dataStatus != \"verified\" && allEqual(declaredCRC32s, 0) && dataLength == 0", Assert: "gapAfterEntry == 0", At: "gapAfterEntry", Message: "the entry's CRC and compressed size are zero, but {plural(gapAfterEntry, \"octet\")} of no structure come next, so they may be its data and the fields never filled in", Hint: "Fill in the header after writing the data, or set flag bit 3 and write an entry trailer.", Advice: "Make the archive again from the original files, with another ZIP program."},
	{ID: "entry-trailer-missing", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "The record that follows a file's data is missing or malformed", Summary: "An entry with flag bit 3 has a trailer.", Subject: "entry", When: "bit(ehFlags, 3)", Assert: "hasTrailer", At: "hasTrailer", Message: "flag bit 3 is set, but no entry trailer follows the data", Hint: "Write the trailer, or clear bit 3 and put the CRC and sizes in the header.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-damaged", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "Some of the archive's own records are damaged", Summary: "An entry trailer has fields that make sense.", Subject: "entry", Assert: "damagedTrailer == 0", At: "damagedTrailer", Message: "the entry trailer is damaged: the {plural(damagedTrailer, \"octet\")} in its place do not give the entry's CRC and sizes, so some were overwritten, lost or added", Hint: "Copy or build the archive again.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files.", Fixable: true},
	{ID: "entry-trailer-flag", Clause: "4.2.3", Level: "shall", Severity: "error", Provisions: []int{9}, Title: "The record that follows a file's data is missing or malformed", Summary: "An entry with a trailer has flag bit 3 set.", Subject: "entryTrailer", Assert: "bit(ehFlags, 3)", At: "ehFlags", Message: "an entry trailer follows the data, but bit 3 of ehFlags ({ehFlags}) is clear", Hint: "Set flag bit 3, or leave the trailer out and put the CRC and sizes in the header.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-gap", Clause: "4.2.3", Level: "shall", Severity: "error", Provisions: []int{11}, Title: "The file holds data that is no part of the archive", Summary: "An entry trailer follows the data at once.", Subject: "entryTrailer", Assert: "gapBeforeTrailer == 0", At: "gapBeforeTrailer", Message: "the entry trailer starts {plural(gapBeforeTrailer, \"octet\")} after the end of the data ({describe(gapBeforeTrailerKind)})", Hint: "Write the trailer straight after the last octet of the data.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-unmarked", Clause: "4.2.3", Level: "shall", Severity: "error", Provisions: []int{12}, Title: "The record that follows a file's data is missing or malformed", Summary: "An entry trailer has a marker.", Subject: "entryTrailer", Assert: "trailerLength in [16, 24]", At: "trailerLength", Message: "the entry trailer is unmarked: it has no etMarker, which APPNOTE allows and the standard does not", Hint: "Start the trailer with the octets 50 4b 07 08, or write to a file so that no trailer is needed.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-marker", Clause: "4.2.3", Level: "shall", Severity: "error", Provisions: []int{12}, Title: "The record that follows a file's data is missing or malformed", Summary: "An entry trailer's marker is 0x08074b50.", Subject: "entryTrailer", When: "trailerLength in [16, 24]", Assert: "etMarker == 0x08074b50", At: "etMarker", Message: "etMarker is {etMarker} instead of 0x08074b50", Hint: "Start the trailer with the octets 50 4b 07 08.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-zip64", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "The archive uses ZIP64, which the standard does not allow", Summary: "The sizes in an entry trailer have 32 bits.", Subject: "entryTrailer", Assert: "trailerLength in [12, 16]", At: "trailerLength", Message: "the entry trailer has the 64-bit sizes of ZIP64, which is later than the standard", Hint: "Write the archive to a file, not a pipe, or turn ZIP64 off in the tool, as zip -fz- does.", Advice: "Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4 GiB.", Tip: true, Fixable: true},
	{ID: "entry-trailer-doubled", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "The record that follows a file's data is missing or malformed", Summary: "An entry has at most one trailer.", Subject: "entry", Assert: "gapAfterEntryKind != \"entry-trailer\"", At: "gapAfterEntry", Message: "{hasTrailer ? \"a second entry trailer follows the first\" : \"part of an entry trailer follows the data\"} ({plural(gapAfterEntry, \"octet\")})", Hint: "Write one trailer. A tool that copies entries from another archive may be copying theirs too.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-crc", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "etCRC32 is the CRC of the content.", Subject: "entryTrailer", Assert: "etCRC32 == contentCRC32", At: "etCRC32", Message: "etCRC32 is {etCRC32}, but the CRC of the content is {contentCRC32}", Hint: "Write the CRC of the uncompressed content.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-compressed-size", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "etSizeCompressed is the length of the data.", Subject: "entryTrailer", When: "dataLength <= 0xffffffff", Assert: "etSizeCompressed == dataLength", At: "etSizeCompressed", Message: "etSizeCompressed is {etSizeCompressed}, but the data has {plural(dataLength, \"octet\")}", Hint: "Write the number of octets between the header and the trailer.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-uncompressed-size", Clause: "4.2.3", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "etSizeUncompressed is the length of the content.", Subject: "entryTrailer", When: "contentSize <= 0xffffffff", Assert: "etSizeUncompressed == contentSize", At: "etSizeUncompressed", Message: "etSizeUncompressed is {etSizeUncompressed}, but the content has {plural(contentSize, \"octet\")}", Hint: "Write the length of the uncompressed content.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-trailer-stored", Clause: "4.2.3", Level: "advice", Severity: "info", Title: "Uncompressed files give their size only after their data", Summary: "A stored entry has its sizes in its header.", Subject: "entryTrailer", When: "bit(ehFlags, 3)", Assert: "ehMethod != 0", At: "ehMethod", Message: "the entry is stored and has a trailer, so a receiver that reads forward cannot find the end of its data", Hint: "Write the archive to a file, not a pipe, or deflate the entry.", Advice: "If your receivers need the sizes in advance, make the archive again with another ZIP program.", Fixable: true},
	{ID: "directory-encrypted", Clause: "4.3", Level: "shall", Severity: "error", Provisions: []int{13}, Title: "Files are locked with a password", Summary: "The directory is not encrypted.", Subject: "archive", Assert: "!directoryEncrypted", Message: "the directory is encrypted, as PKWARE's tools can do to hide the names, so a receiver finds no directory entry", Hint: "Build the archive without encryption.", Advice: "Make the archive again without a password.", Conclusive: true},
	{ID: "entry-unlisted", Clause: "4.3", Level: "shall", Severity: "error", Provisions: []int{13}, Title: "The archive's table of contents does not match what it holds", Summary: "The directory lists every entry.", Subject: "entry", When: "ehPathname != \"\" || dataLength > 0", Assert: "listed", At: "listed", Message: "the entry is unlisted, so only a receiver that reads forward finds it", Hint: "Build the archive afresh. A tool that deletes or replaces in place leaves such entries behind.", Advice: "Decide whether {pathname} belongs in the application. Then make a new archive from the original files, instead of changing an old one.", Fixable: true},
	{ID: "entry-filler", Clause: "4.3", Level: "shall", Severity: "error", Provisions: []int{13}, Title: "The ZIP tool added an empty, nameless file as padding", Summary: "No empty, nameless entry is left out of the directory to serve as padding.", Subject: "entry", Assert: "listed || ehPathname != \"\" || dataLength > 0", At: "listed", Message: "the entry is a filler, with no name, no data and no directory entry, as Android's packers write for padding", Hint: "Pack the files with a tool that does not align entries or update archives in place.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "entry-listed-twice", Clause: "4.3", Level: "defined", Severity: "error", Title: "Files in the archive share the same data", Summary: "The directory lists no entry twice.", Subject: "directoryEntry", Assert: "!repeated", At: "repeated", Message: "entry {entryIndex}, at offset {headerOffset}, is listed twice or more in the directory", Hint: "Give each directory entry a header and data of its own.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-gap", Clause: "4.3", Level: "defined", Severity: "error", Title: "The file holds data that is no part of the archive", Summary: "Directory entries follow each other at once.", Subject: "directoryEntry", Assert: "gapBeforeRecord == 0", At: "gapBeforeRecord", Message: "a gap of {plural(gapBeforeRecord, \"octet\")} lies in the directory before this directory entry ({describe(gapBeforeRecordKind)})", Hint: "Remove the octets, or correct the lengths in the directory entry before them.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-damaged", Clause: "4.3.1", Level: "shall", Severity: "error", Provisions: []int{14}, Title: "Some of the archive's own records are damaged", Summary: "A directory entry has fields that make sense.", Subject: "entry", Assert: "damagedDirectoryEntry == 0", At: "damagedDirectoryEntry", Message: "the directory entry is damaged: the {plural(damagedDirectoryEntry, \"octet\")} in its place have little in common with the entry's header, so some were overwritten, lost or added", Hint: "Copy or build the archive again.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files."},
	{ID: "directory-entry-marker", Clause: "4.3.1", Level: "shall", Severity: "error", Provisions: []int{14, 16}, Title: "The archive's own records are malformed", Summary: "A directory entry starts with the marker 0x02014b50.", Subject: "directoryEntry", Assert: "deMarker == 0x02014b50", At: "deMarker", Message: "deMarker is {deMarker} instead of 0x02014b50", Hint: "Start the directory entry with the octets 50 4b 01 02.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-lengths", Clause: "4.3.1", Level: "shall", Severity: "error", Provisions: []int{14}, Title: "The archive's own records are malformed", Summary: "A directory entry's three length fields measure its pathname, extension field and comment.", Subject: "directoryEntry", Assert: "dePathnameLength == octets(dePathname) && deExtensionLength == octets(deExtension) && deCommentLength == octets(deComment)", At: "dePathnameLength != octets(dePathname) ? dePathnameLength : (deExtensionLength != octets(deExtension) ? deExtensionLength : deCommentLength)", Message: "dePathnameLength, deExtensionLength and deCommentLength are {dePathnameLength}, {deExtensionLength} and {deCommentLength}, but the fields have {octets(dePathname)}, {octets(deExtension)} and {octets(deComment)} octets{dePathnameLength == octets(dePathname) ? \"\" : (octets(dePathname) > 65535 ? \": the pathname's length has wrapped past 65535\" : (dePathnameLength == 0 ? \": the pathname is there, but its length was left at zero\" : (dePathnameLength < octets(dePathname) && !isASCII(dePathname) ? \": the pathname's length seems to count characters\" : \"\")))}", Expected: "{octets(dePathname)}, {octets(deExtension)}, {octets(deComment)}", Actual: "{dePathnameLength}, {deExtensionLength}, {deCommentLength}", Hint: "Give all three lengths in octets, not characters.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-no-header", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Part of the archive is missing", Summary: "Each directory entry lists an entry that is in the archive.", Subject: "directoryEntry", When: "deOffset >= lostAtStart", Assert: "hasEntry", At: "deOffset", Message: "there is no entry header at deOffset {deOffset}, and none elsewhere with this pathname", Hint: "Copy or build the archive again; an entry has been lost.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}.", LosesEntries: true},
	{ID: "directory-entry-offset", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "deOffset is the offset of the entry's header.", Subject: "directoryEntry", When: "concatenatedSegments == 0 && !repeated && (headerDrift == 0 || deOffset + headerDrift != headerOffset) && deOffset != 0xffffffff", Assert: "deOffset == headerOffset", At: "deOffset", Message: "deOffset is {deOffset}, but the entry's header is at {headerOffset}{headerOffset > 0xffffffff ? \": the offset has wrapped past 4 GiB, which is more than the format holds\" : \"\"}", Hint: "Count from the start of the segment to the first octet of the header.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-segment", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "deSegment is the segment in which the entry starts.", Subject: "directoryEntry", When: "concatenatedSegments == 0 && !repeated && (deSegment != 0xffff || !hasTag(deExtension, 1))", Assert: "deSegment == headerSegment", At: "deSegment", Message: "deSegment is {deSegment}, but the entry starts in segment {headerSegment}", Hint: "Number segments from 0; an archive in one file has only segment 0.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-pathname", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dePathname is ehPathname, octet for octet.", Subject: "directoryEntry", When: "!repeated", Assert: "dePathname == ehPathname", At: "dePathname", Message: "dePathname is {quote(dePathname)}, but ehPathname is {quote(ehPathname)}{contrast(dePathname, ehPathname) == \"\" ? \"\" : \": \" + contrast(dePathname, ehPathname)}", Hint: "Decide which name is meant, and write the same octets in both places.", Advice: "Check which of the two names is meant, and make a new archive from the original files, with another ZIP program."},
	{ID: "directory-entry-method", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "deMethod is ehMethod.", Subject: "directoryEntry", When: "!repeated", Assert: "deMethod == ehMethod", At: "dataMethod == ehMethod ? deMethod : ehMethod", Message: "deMethod is {methodName(deMethod)}, but ehMethod is {methodName(ehMethod)}", Hint: "Write the method that was used in both places.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-flags", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "Header and directory entry agree on the flag bits that change decoding.", Subject: "directoryEntry", When: "!repeated", Assert: "deFlags == ehFlags || bitand(bitxor(deFlags, ehFlags), ehMethod == 6 ? 0x000f : 0x0009) == 0", At: "dataFlags == ehFlags ? deFlags : ehFlags", Message: "deFlags is {deFlags} and ehFlags is {ehFlags}, which disagree on encryption, the entry trailer or the implode mode", Expected: "{ehFlags}", Actual: "{deFlags}", Hint: "Write the same flags in both places.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-differs", Clause: "4.3.1", Level: "advice", Severity: "warning", Title: "The archive's table of contents does not match what it holds", Summary: "Header and directory entry agree on version, time, date and the other flag bits.", Subject: "directoryEntry", When: "!repeated", Assert: "deVersionDecoder == ehVersionDecoder && deLastModTime == ehLastModTime && deLastModDate == ehLastModDate && (deFlags == ehFlags || bitand(bitxor(deFlags, ehFlags), ehMethod == 6 ? 0xfff0 : 0xfff6) == 0)", At: "deVersionDecoder != ehVersionDecoder ? deVersionDecoder : (deLastModTime != ehLastModTime ? deLastModTime : (deLastModDate != ehLastModDate ? deLastModDate : deFlags))", Message: "the directory has version {deVersionDecoder}, flags {deFlags}, {deLastModDate} {deLastModTime}, but the header has version {ehVersionDecoder}, flags {ehFlags}, {ehLastModDate} {ehLastModTime}", Expected: "version {ehVersionDecoder}, flags {ehFlags}, {ehLastModDate} {ehLastModTime}", Actual: "version {deVersionDecoder}, flags {deFlags}, {deLastModDate} {deLastModTime}", Hint: "Write the same values in both places.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-time", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Dates or times are not valid", Summary: "The hour, minute and second in a directory entry are in range.", Subject: "directoryEntry", When: "!recordTimeExchanged", Assert: "subfield(deLastModTime, 0xf800) <= 23 && subfield(deLastModTime, 0x07e0) <= 59 && subfield(deLastModTime, 0x001f) <= 29", At: "deLastModTime", Message: "deLastModTime is {deLastModTime}, which is not a time of day", Expected: "00:00:00 to 23:59:58", Actual: "{deLastModTime}", Hint: "Write hours 0-23, minutes 0-59, and seconds divided by two, 0-29.", Advice: "Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "directory-entry-date", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Dates or times are not valid", Summary: "The month and day in a directory entry are in range.", Subject: "directoryEntry", When: "!recordTimeExchanged", Assert: "subfield(deLastModDate, 0x01e0) in 1..12 && subfield(deLastModDate, 0x001f) >= 1", At: "deLastModDate", Message: "deLastModDate is {deLastModDate}, which is not a date", Expected: "month 1 to 12, day 1 to 31", Actual: "{deLastModDate}", Hint: "Give the entry a date. For reproducible builds use 1980-01-01 (0x0021), not zero.", Advice: "Save {pathname} again, so that it has a real date and time, and make the archive again. If the fault stays, use another ZIP program.", Fixable: true},
	{ID: "directory-entry-crc", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "deCRC32 is the CRC of the content.", Subject: "directoryEntry", When: "!repeated", Assert: "deCRC32 == contentCRC32", At: "deCRC32", Message: "deCRC32 is {deCRC32}, but the CRC of the content is {contentCRC32}", Hint: "Write the CRC of the uncompressed content, even where flag bit 3 is set.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-compressed-size", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "deSizeCompressed is the length of the data.", Subject: "directoryEntry", When: "!repeated && deSizeCompressed != 0xffffffff", Assert: "deSizeCompressed == dataLength", At: "deSizeCompressed", Message: "deSizeCompressed is {deSizeCompressed}, but the data has {plural(dataLength, \"octet\")}{dataLength > 0xffffffff ? \": the size has wrapped past 4 GiB, which is more than the format holds\" : \"\"}", Hint: "Write the length of the data, even where flag bit 3 is set.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-uncompressed-size", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "deSizeUncompressed is the length of the content.", Subject: "directoryEntry", When: "!repeated && deSizeUncompressed != 0xffffffff", Assert: "deSizeUncompressed == contentSize", At: "deSizeUncompressed", Message: "deSizeUncompressed is {deSizeUncompressed}, but the content has {plural(contentSize, \"octet\")}{contentSize > 0xffffffff ? \": the size has wrapped past 4 GiB, which is more than the format holds\" : \"\"}", Hint: "Write the length of the uncompressed content, even where flag bit 3 is set.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-contradicts", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Where the content cannot be verified, the CRCs and sizes declared for it at least agree.", Subject: "directoryEntry", When: "!repeated && dataStatus != \"verified\"", Assert: "distinct(declaredCRC32s) == 1 && distinct(declaredSizes) == 1", At: "distinct(declaredCRC32s) == 1 ? deSizeUncompressed : deCRC32", Message: "the entry's structures disagree, so one is wrong: its CRC is given as {declaredCRC32s}, and its size as {declaredSizes}", Hint: "Write the CRC and length of the uncompressed content in every place.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "directory-entry-zip64", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The archive uses ZIP64, which the standard does not allow", Summary: "No field of a directory entry is a ZIP64 placeholder.", Subject: "directoryEntry", Assert: "(deSizeCompressed != 0xffffffff && deSizeUncompressed != 0xffffffff && deOffset != 0xffffffff && deSegment != 0xffff) || !hasTag(deExtension, 1)", At: "deSizeCompressed == 0xffffffff ? deSizeCompressed : (deSizeUncompressed == 0xffffffff ? deSizeUncompressed : (deOffset == 0xffffffff ? deOffset : deSegment))", Message: "a size or position in the directory entry is a ZIP64 placeholder of all ones, and ZIP64 is later than the standard", Hint: "Keep the archive and each file below 4 GiB, and turn ZIP64 off in the tool, as zip -fz- does.", Advice: "Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it and each file in it under 4 GiB.", Tip: true, Fixable: true},
	{ID: "directory-entry-placeholder", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "The ZIP tool wrote placeholders where sizes or positions belong", Summary: "A size or offset of all ones in a directory entry is the true value.", Subject: "directoryEntry", Assert: "((deSizeCompressed != 0xffffffff || dataLength == 0xffffffff) && (deSizeUncompressed != 0xffffffff || size == 0xffffffff) && (deOffset != 0xffffffff || headerOffset == 0xffffffff)) || hasTag(deExtension, 1)", At: "deSizeCompressed == 0xffffffff ? deSizeCompressed : (deSizeUncompressed == 0xffffffff ? deSizeUncompressed : deOffset)", Message: "a size or offset in the directory entry is the placeholder 0xffffffff, and there is no ZIP64 extension with its value", Hint: "Write the true values. A tool that strips extensions may have taken the ZIP64 one.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-entry-comment-terminated", Clause: "4.3.1", Level: "defined", Severity: "error", Title: "Comments end in a NUL character, which the standard does not allow", Summary: "An entry's comment does not end in NUL.", Subject: "directoryEntry", Assert: "!(deComment endsWith \"\\x00\")", At: "deComment", Message: "deComment is NUL-terminated, but the standard defines it as a non-terminated string", Hint: "Leave the terminator out of the comment and of deCommentLength.", Advice: "Make the archive again without comments, or with another ZIP program.", Fixable: true},
	{ID: "directory-entry-size", Clause: "4.3.1", Level: "should", Severity: "warning", Title: "A file's name and extra information are too long", Summary: "A directory entry is at most 65535 octets long.", Subject: "directoryEntry", When: "dePathnameLength == octets(dePathname)", Assert: "46 + octets(dePathname) + octets(deExtension) + octets(deComment) <= 65535", Message: "directory entry is {46 + octets(dePathname) + octets(deExtension) + octets(deComment)} octets long, and APPNOTE advises at most 65535", Hint: "Shorten the comment, the extensions or the pathname.", Advice: "Give {pathname} a shorter comment or path, or fewer or shorter MIME headers, and make the archive again."},
	{ID: "directory-entry-split", Clause: "4.3.1", Level: "should", Severity: "warning", Title: "A record is cut in two between the parts of a split archive", Summary: "A directory entry lies within one segment.", Subject: "directoryEntry", When: "segmentCount > 1", Assert: "recordEndSegment == recordSegment", Message: "the directory entry starts in segment {recordSegment} and ends in segment {recordEndSegment}", Hint: "Start a new segment before a directory entry that does not fit.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", Fixable: true},
	{ID: "attributes-reserved", Clause: "4.3.1", Level: "advice", Severity: "warning", Title: "The ZIP tool used flags or extras that the standard reserves", Summary: "No reserved bit of deAttributesInternal is set.", Subject: "directoryEntry", Assert: "bitand(deAttributesInternal, 0xfffe) == 0", At: "deAttributesInternal", Message: "deAttributesInternal is {deAttributesInternal}, but all bits except bit 0 are reserved", Expected: "0x0000 or 0x0001", Actual: "{deAttributesInternal}", Hint: "Clear the reserved bits.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "attributes-not-file", Clause: "4.3.1", Level: "advice", Severity: "warning", Title: "Files are marked as folders", Summary: "A file with content does not have the MS-DOS attribute of a folder or a volume label.", Subject: "directoryEntry", When: "size > 0 && !(dePathname endsWith \"/\")", Assert: "bitand(deAttributesExternal, 0x18) == 0", At: "deAttributesExternal", Message: "the file has content and the MS-DOS attribute of {bit(deAttributesExternal, 4) ? \"a folder\" : \"a volume label\"}, so some decoders drop it", Expected: "no bit of 0x18", Actual: "{deAttributesExternal}", Hint: "Clear bits 3 and 4 of deAttributesExternal.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "symbolic-link", Clause: "4.3.1", Level: "advice", Severity: "warning", Title: "The archive holds links in place of files", Summary: "No entry is a symbolic link.", Subject: "directoryEntry", When: "subfield(deVersionEncoder, 0xff00) in [3, 19]", Assert: "subfield(deAttributesExternal, 0xf0000000) != 0xa", At: "deAttributesExternal", Message: "the entry is a symbolic link, so a receiver delivers the path of its target as if it were the content", Hint: "Put the file itself in the archive, not a link to it. For zip, leave out the option -y.", Advice: "Replace {pathname}, which is only a link, with a copy of what it points to, and make the archive again.", Tip: true},
	{ID: "signature-gap", Clause: "4.3.2", Level: "shall", Severity: "error", Provisions: []int{19}, Title: "The file holds data that is no part of the archive", Summary: "A digital signature follows the last directory entry at once.", Subject: "directoryDigitalSignature", Assert: "gapBeforeSignature == 0", At: "gapBeforeSignature", Message: "the digital signature starts {plural(gapBeforeSignature, \"octet\")} after the last directory entry ({describe(gapBeforeSignatureKind)})", Hint: "Write the signature straight after the last directory entry.", Advice: "Ask whoever signed the archive to sign it with another program, or make the archive again without a signature.", Fixable: true},
	{ID: "signature-marker", Clause: "4.3.2", Level: "shall", Severity: "error", Provisions: []int{20}, Title: "The archive's own records are malformed", Summary: "A digital signature starts with the marker 0x05054b50.", Subject: "directoryDigitalSignature", Assert: "ddsMarker == 0x05054b50", At: "ddsMarker", Message: "ddsMarker is {ddsMarker} instead of 0x05054b50", Hint: "Start the signature with the octets 50 4b 05 05.", Advice: "Ask whoever signed the archive to sign it with another program, or make the archive again without a signature.", Fixable: true},
	{ID: "signature-length", Clause: "4.3.2", Level: "defined", Severity: "error", Title: "The archive's own records are malformed", Summary: "ddsSignatureLength is the length of the signature.", Subject: "directoryDigitalSignature", Assert: "ddsSignatureLength == octets(ddsSignature)", At: "ddsSignatureLength", Message: "ddsSignatureLength is {ddsSignatureLength}, but the signature has {plural(octets(ddsSignature), \"octet\")}", Hint: "Give the length of ddsSignature alone.", Advice: "Ask whoever signed the archive to sign it with another program, or make the archive again without a signature.", Fixable: true},
	{ID: "signature-unverified", Clause: "4.3.2", Level: "advice", Severity: "info", Title: "The archive has a digital signature that cannot be checked", Summary: "The directory has no digital signature, for which the standard names no algorithm.", Subject: "archive", Assert: "!hasSignature", At: "ddsSignature", Message: "the directory has a digital signature of {plural(octets(ddsSignature), \"octet\")}, which is not verified, as the standard names no algorithm", Hint: "If the signature matters, verify it with the tool that made it. A receiver may ignore it.", Advice: "If the signature matters to you, ask whoever signed the archive how to check it. Otherwise nothing is needed."},
	{ID: "archive-truncated", Clause: "4.3.3", Level: "shall", Severity: "error", Provisions: []int{21}, Title: "Part of the archive is missing", Summary: "The archive has a directory trailer.", Subject: "archive", Assert: "hasDirectoryTrailer", At: "hasDirectoryTrailer", Message: "the archive is truncated: it has no whole directory trailer, and ends {ending}", Hint: "Copy the file again and compare its size. If a program wrote it, see that it closes the archive.", Advice: "Send the whole archive again, with all its parts if it was split, and let the transfer finish. If the original is cut short too, make the archive again.", Fixable: true, LosesEntries: true},
	{ID: "directory-trailer-damaged", Clause: "4.3.3", Level: "shall", Severity: "error", Provisions: []int{21}, Title: "Some of the archive's own records are damaged", Summary: "The directory trailer has fields that make sense.", Subject: "archive", Assert: "damagedDirectoryTrailer == 0", At: "damagedDirectoryTrailer", Message: "the directory trailer is damaged: most of what its {plural(damagedDirectoryTrailer, \"octet\")} say of the directory is wrong, so some were overwritten, lost or added", Hint: "Copy or build the archive again.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files.", Fixable: true},
	{ID: "directory-trailer-marker", Clause: "4.3.3", Level: "shall", Severity: "error", Provisions: []int{21, 24}, Title: "The archive's own records are malformed", Summary: "The directory trailer starts with the marker 0x06054b50.", Subject: "directoryTrailer", Assert: "dtMarker == 0x06054b50", At: "dtMarker", Message: "dtMarker is {dtMarker} instead of 0x06054b50", Hint: "Start the directory trailer with the octets 50 4b 05 06.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-trailer-gap", Clause: "4.3.3", Level: "shall", Severity: "error", Provisions: []int{23}, Title: "The file holds data that is no part of the archive", Summary: "The directory trailer follows the rest of the directory at once.", Subject: "directoryTrailer", Assert: "gapBeforeDirectoryTrailer == 0", At: "gapBeforeDirectoryTrailer", Message: "a gap of {plural(gapBeforeDirectoryTrailer, \"octet\")} lies before the directory trailer ({describe(gapBeforeDirectoryTrailerKind)})", Hint: "Write the trailer straight after the last directory entry, or after the signature.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-trailer-zip64", Clause: "4.3.3", Level: "shall", Severity: "error", Provisions: []int{23}, Title: "The archive uses ZIP64, which the standard does not allow", Summary: "No ZIP64 end records come before the directory trailer.", Subject: "directoryTrailer", Assert: "zip64Length == 0", At: "zip64Length", Message: "ZIP64 end records of {zip64Length} octets come before the directory trailer, and ZIP64 is later than the standard", Hint: "Keep the archive below 4 GiB and 65,536 entries, and turn ZIP64 off in the tool, as zip -fz- does.", Advice: "Make the archive again with ZIP64 turned off, or with another ZIP program. Keep it under 4 GiB and 65,536 files.", Tip: true, Fixable: true},
	{ID: "directory-trailer-placeholder", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The ZIP tool wrote placeholders where sizes or positions belong", Summary: "A size or offset of all ones in the directory trailer is the true value.", Subject: "directoryTrailer", When: "zip64Length == 0", Assert: "(dtSize != 0xffffffff || directorySize == 0xffffffff) && (dtOffset != 0xffffffff || directoryOffset == 0xffffffff)", At: "dtSize == 0xffffffff ? dtSize : dtOffset", Message: "the directory's size or offset is the placeholder 0xffffffff, and there is no ZIP64 end record with its value", Hint: "Write the true values, and keep the archive below 4 GiB.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-trailer-segment", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtSegmentTrailer is the segment in which the directory trailer starts.", Subject: "directoryTrailer", When: "concatenatedSegments == 0 && (dtSegmentTrailer != 0xffff || zip64Length == 0)", Assert: "dtSegmentTrailer == directoryTrailerSegment", At: "dtSegmentTrailer", Message: "dtSegmentTrailer is {dtSegmentTrailer}, but the trailer starts in segment {directoryTrailerSegment}", Hint: "Number segments from 0; an archive in one file has only segment 0.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-start-segment", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtSegmentDirectory is the segment in which the directory starts.", Subject: "directoryTrailer", When: "concatenatedSegments == 0 && (dtSegmentDirectory != 0xffff || zip64Length == 0)", Assert: "dtSegmentDirectory == directorySegment", At: "dtSegmentDirectory", Message: "dtSegmentDirectory is {dtSegmentDirectory}, but the directory starts in segment {directorySegment}", Hint: "Number segments from 0; an archive in one file has only segment 0.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-count", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtEntries is the number of directory entries.", Subject: "directoryTrailer", When: "directoryEntryCount <= 65535 && (dtEntries != 0xffff || zip64Length == 0)", Assert: "dtEntries == directoryEntryCount", At: "dtEntries", Message: "dtEntries is {dtEntries}, but the directory has {plural(directoryEntryCount, \"entry\")}", Hint: "Write the number of directory entries. If it is right, entries have been lost.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-count-wrapped", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive holds too many files", Summary: "The number of entries fits in dtEntries.", Subject: "directoryTrailer", Assert: "directoryEntryCount <= 65535", At: "dtEntries", Message: "the directory has {directoryEntryCount} entries, but dtEntries holds at most 65535, and {dtEntries == directoryEntryCount % 65536 ? \"has wrapped to\" : \"is\"} {dtEntries}", Hint: "Share the files out among several archives.", Advice: "Share the files out among several archives, with at most 65,535 in each."},
	{ID: "directory-count-last", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtEntriesLast is the number of directory entries in the last segment.", Subject: "directoryTrailer", When: "concatenatedSegments == 0 && directoryEntriesLast <= 65535 && (dtEntriesLast != 0xffff || zip64Length == 0) && (dtEntriesLast != dtEntries || dtEntries == directoryEntryCount)", Assert: "dtEntriesLast == directoryEntriesLast", At: "dtEntriesLast", Message: "dtEntriesLast is {dtEntriesLast}, but the last segment has {plural(directoryEntriesLast, \"directory entry\")}", Hint: "In an archive of one file, write the same number as in dtEntries.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-size", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtSize is the length of the directory entries and the signature.", Subject: "directoryTrailer", When: "directoryGaps == 0 && dtSize != 0xffffffff && (dtEntries <= directoryEntryCount || dtSize <= directorySize)", Assert: "dtSize == directorySize", At: "dtSize", Message: "dtSize is {dtSize}, but the directory has {plural(directorySize, \"octet\")} before its trailer", Hint: "Count the directory entries and the signature, and not the trailer.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-offset", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "The archive's table of contents does not match what it holds", Summary: "dtOffset is the offset of the directory.", Subject: "directoryTrailer", When: "concatenatedSegments == 0 && (directoryDrift == 0 || (dtOffset + directoryDrift - directoryOffset) % 0x100000000 != 0) && dtOffset != 0xffffffff && (dtEntries <= directoryEntryCount || dtSize <= directorySize)", Assert: "dtOffset == directoryOffset", At: "dtOffset", Message: "dtOffset is {dtOffset}, but the directory starts at {directoryOffset}{directoryOffset > 0xffffffff ? \": the offset has wrapped past 4 GiB, which is more than the format holds\" : \"\"}", Hint: "Count from the start of the segment to the first directory entry.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-comment-length", Clause: "4.3.3", Level: "defined", Severity: "error", Provisions: []int{21}, Title: "The archive's own records are malformed", Summary: "dtCommentLength is the length of the archive's comment.", Subject: "directoryTrailer", Assert: "dtCommentLength == octets(dtComment)", At: "dtCommentLength", Message: "dtCommentLength is {dtCommentLength}, but {gapAtEndKind == \"archive\" ? \"another archive starts\" : \"the file ends\"} after {plural(octets(dtComment), \"octet\")} of comment: it is truncated, or the length is wrong", Hint: "Copy the file again, or write the length of the comment in octets.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "directory-comment-terminated", Clause: "4.3.3", Level: "defined", Severity: "error", Title: "Comments end in a NUL character, which the standard does not allow", Summary: "The archive's comment does not end in NUL.", Subject: "directoryTrailer", When: "dtCommentLength == octets(dtComment)", Assert: "!(dtComment endsWith \"\\x00\")", At: "dtComment", Message: "dtComment is NUL-terminated, but the standard defines it as a non-terminated string{dtComment contains \"PK\\x05\\x06\" ? \"; it holds another directory trailer, so two archives may have been joined\" : \"\"}", Hint: "Leave the terminator out of the comment and of dtCommentLength.", Advice: "Make the archive again without comments, or with another ZIP program.", Fixable: true},
	{ID: "directory-trailer-split", Clause: "4.3.3", Level: "should", Severity: "warning", Title: "A record is cut in two between the parts of a split archive", Summary: "The directory trailer lies within one segment.", Subject: "directoryTrailer", When: "segmentCount > 1", Assert: "directoryTrailerEndSegment == directoryTrailerSegment", Message: "the directory trailer starts in segment {directoryTrailerSegment} and ends in segment {directoryTrailerEndSegment}", Hint: "Start a new segment before a trailer that does not fit.", Advice: "Make the archive again as one file, with splitting turned off in the ZIP program.", Fixable: true},
	{ID: "method-not-supported", Clause: "4.4", Level: "shall", Severity: "error", Provisions: []int{25}, Title: "Files are compressed by a method that receivers need not read", Summary: "No entry uses method 7, 9 or 10, which every receiver ignores.", Subject: "entryHeader", Assert: "!(ehMethod in [7, 9, 10])", At: "ehMethod", Message: "the standard does not support method {methodName(ehMethod)}, and a receiver shall ignore the entry", Expected: "0 to 6, or 8", Actual: "{ehMethod}", Hint: "Choose Deflate as the compression method, as 7z -mm=Deflate does.", Advice: "Make the archive again, and choose Deflate as the compression method.", Tip: true, Fixable: true},
	{ID: "method-mislabelled", Clause: "4.4", Level: "defined", Severity: "error", Title: "Files are labelled with the wrong compression method", Summary: "The method that an entry names is the one that its data is in.", Subject: "entryData", Assert: "dataMethod == ehMethod || (listed && dataMethod == deMethod)", At: "ehMethod", Message: "the method is given as {methodName(ehMethod)}, but the data is intact and is {dataMethod == 0 ? \"stored\" : \"deflated\"}", Expected: "{dataMethod}", Actual: "{ehMethod}", Hint: "Write the method that was really used, in the header and the directory entry.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "store-size", Clause: "4.4.1", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "The two sizes of a stored entry are equal, even where its content cannot be verified.", Subject: "entryData", When: "dataMethod == 0 && dataStatus != \"verified\" && dataLength <= 0xffffffff && !bit(dataFlags, 0) && distinct(declaredSizes) > 0", Assert: "dataLength in declaredSizes", At: "dataLength", Message: "the entry is stored, but its uncompressed size is {declaredSizes[0]} and its data has {plural(dataLength, \"octet\")}", Expected: "{dataLength}", Actual: "{declaredSizes[0]}", Hint: "Give a stored entry the same number for both of its sizes.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "data-size", Clause: "4.4", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Compressed data whose CRC agrees only because both are zero decodes to its uncompressed size.", Subject: "entryData", When: "dataMethod != 0 && dataStatus == \"mismatch\"", Assert: "size in declaredSizes || !allEqual(declaredCRC32s, computedCRC32)", At: "dataLength", Message: "the data decodes to {plural(size, \"octet\")}, but {declaredSizes[0]} are declared, and a CRC of zero proves nothing", Expected: "{declaredSizes[0]}", Actual: "{size}", Hint: "Copy or build the archive again; the data is lost, or the CRC was never filled in.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "method-data", Clause: "4.4", Level: "defined", Severity: "error", Title: "The content of some files is damaged, or does not match its record", Summary: "Data under method 9 or 10 decodes by that method.", Subject: "entryData", When: "dataMethod in [9, 10]", Assert: "dataFault == \"\"", At: "dataFault", Message: "the data does not decode by method {methodName(dataMethod)}: {dataFaultText}", Expected: "no fault", Hint: "Build the archive again from the original files, with deflate.", Advice: "Make the archive again from the original files, and choose Deflate as the compression method."},
	{ID: "shrink-data", Clause: "4.4.2", Level: "defined", Severity: "error", Title: "The content of some files is damaged, or does not match its record", Summary: "Shrunk data decodes to its uncompressed size.", Subject: "entryData", When: "dataMethod == 1 && !(dataFault in [\"code-too-wide\", \"bad-control\", \"unassigned-code\", \"goes-on\"])", Assert: "dataFault == \"\"", At: "dataFault", Message: "the shrunk data does not decode: {dataFaultText}", Expected: "no fault", Hint: "Copy or build the archive again; the data is damaged, or its size is wrong.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}."},
	{ID: "shrink-code-width", Clause: "4.4.2", Level: "defined", Severity: "error", Provisions: []int{32}, Title: "The content of some files is damaged, or does not match its record", Summary: "In shrunk data, code 256 is followed by 1 or 2, and codes grow to 13 bits at most.", Subject: "entryData", When: "dataMethod == 1", Assert: "!(dataFault in [\"code-too-wide\", \"bad-control\"])", At: "dataFault", Message: "the shrunk data does not decode: {dataFaultText}", Hint: "Copy the archive again. In an encoder, write 256, 1 before each wider code, and at most four times.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "shrink-code-unassigned", Clause: "4.4.2", Level: "defined", Severity: "error", Provisions: []int{35}, Title: "The content of some files is damaged, or does not match its record", Summary: "Shrunk data uses no code that is unassigned, or that a partial clear has freed.", Subject: "entryData", When: "dataMethod == 1", Assert: "dataFault != \"unassigned-code\"", At: "dataFault", Message: "the shrunk data does not decode: {dataFaultText}", Hint: "Copy the archive again. In an encoder, free every leaf at 256, 2, and reuse the lowest free code first.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "reduce-data", Clause: "4.4.3", Level: "defined", Severity: "error", Title: "The content of some files is damaged, or does not match its record", Summary: "Reduced data decodes to its uncompressed size.", Subject: "entryData", When: "dataMethod in 2..5 && dataFault != \"goes-on\"", Assert: "dataFault == \"\"", At: "dataFault", Message: "the reduced data does not decode: {dataFaultText}", Expected: "no fault", Hint: "Copy or build the archive again; the data is damaged, or its size is wrong.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}."},
	{ID: "reduce-follower-index", Clause: "4.4.3", Level: "defined", Severity: "error", Title: "The compressed data takes a form that some receivers may refuse", Summary: "An index into a follower set of one member takes one bit.", Subject: "entryData", When: "dataMethod in 2..5", Assert: "loneFollowerBits == 1", At: "loneFollowerBits", Message: "the data is intact, but decodes only if an index into a follower set of one takes zero bits, as the standard's text implies; PKZIP and the decoders that follow it read one bit", Hint: "Compress the entry again. In an encoder, write no follower set of one member.", Advice: "Make the archive again, and choose Deflate as the compression method.", Fixable: true},
	{ID: "reduce-follower-lone", Clause: "4.4.3", Level: "advice", Severity: "info", Title: "The compressed data takes a form that some receivers may refuse", Summary: "Reduced data has no follower set of one member, on which the standard's text and PKZIP differ.", Subject: "entryData", When: "dataMethod in 2..5 && loneFollowerBits == 1", Assert: "!hasLoneFollower", Message: "the data has a follower set of one member, whose index PKZIP writes with one bit and the standard's text with none, so a receiver may misread it", Hint: "Compress the entry with deflate.", Advice: "Make the archive again, and choose Deflate as the compression method."},
	{ID: "implode-data", Clause: "4.4.4", Level: "defined", Severity: "error", Title: "The content of some files is damaged, or does not match its record", Summary: "Imploded data decodes to its uncompressed size.", Subject: "entryData", When: "dataMethod == 6 && dataFault != \"goes-on\"", Assert: "dataFault == \"\"", At: "dataFault", Message: "the imploded data does not decode: {dataFaultText}", Expected: "no fault", Hint: "Copy or build the archive again; the data is damaged, or its size or flags are wrong.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}."},
	{ID: "implode-minimum-match", Clause: "4.4.4", Level: "defined", Severity: "error", Title: "The compressed data takes a form that some receivers may refuse", Summary: "The minimum match length of imploded data is 3 with a literal tree, and 2 without.", Subject: "entryData", When: "dataMethod == 6", Assert: "minimumMatch == (bit(dataFlags, 2) ? 3 : 2)", At: "minimumMatch", Message: "the data decodes only with a minimum match length of {minimumMatch}: PKZIP 1.01 and 1.02 take it from the dictionary flag instead of the tree flag", Hint: "Compress the entry again with a later tool.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "implode-incomplete-tree", Clause: "4.4.4", Level: "advice", Severity: "warning", Title: "The compressed data takes a form that some receivers may refuse", Summary: "Each Shannon-Fano tree uses all bit patterns.", Subject: "entryData", When: "dataMethod == 6", Assert: "!hasIncompleteCode", Message: "a Shannon-Fano tree is incomplete, which the standard does not forbid and Info-ZIP refuses", Hint: "Compress the entry again with another tool.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "data-goes-on", Clause: "4.4", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Data under methods 1 to 6 holds no content beyond its uncompressed size.", Subject: "entryData", When: "dataMethod in 1..6", Assert: "dataFault != \"goes-on\"", At: "dataFault", Message: "the data decodes to further content after its declared size of {plural(size, \"octet\")}{size == 0 ? \", so its CRC and size were never filled in\" : \", so a decoder that reads to its end delivers another file\"}", Hint: "Build the archive again from its files, with a tool that writes the true CRC and size and no padding.", Advice: "Make the archive again from the original files, with another ZIP program."},
	{ID: "data-spare-octets", Clause: "4.4", Level: "advice", Severity: "warning", Title: "The ZIP tool did not start or end its compressed data properly", Summary: "Data under methods 1 to 6, 9 and 10 ends with the octet that completes the content.", Subject: "entryData", When: "dataMethod in [1, 2, 3, 4, 5, 6, 9, 10]", Assert: "dataSpare == 0", At: "dataSpare", Message: "the data has {plural(dataSpare, \"spare octet\")} after the end of the content", Hint: "Do not pad the compressed data.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "deflate-data", Clause: "4.4.5", Level: "shall", Severity: "error", Provisions: []int{26}, Title: "The content of some files is damaged, or does not match its record", Summary: "Deflated data decodes by RFC 1951.", Subject: "entryData", When: "dataMethod == 8 && !(dataFault in [\"no-data\", \"no-final-block\"])", Assert: "dataFault == \"\"", At: "dataFault", Message: "the deflated data breaks RFC 1951: {dataFaultText}", Expected: "no fault", Hint: "Copy or build the archive again; the data is damaged.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}."},
	{ID: "deflate-size", Clause: "4.4.5", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "Deflated data that is not decoded is at least long enough for its uncompressed size.", Subject: "entryData", When: "dataMethod == 8 && dataStatus in [\"skipped\", \"encrypted\"]", Assert: "size <= 1032 * dataLength", At: "dataLength", Message: "the uncompressed size is {size}, but {plural(dataLength, \"octet\")} of deflated data can hold at most {1032 * dataLength}", Expected: "at most {1032 * dataLength}", Actual: "{size}", Hint: "Write the length of the uncompressed content.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again from the original files, with another ZIP program."},
	{ID: "deflate-empty", Clause: "4.4.5", Level: "shall", Severity: "error", Provisions: []int{26}, Title: "The ZIP tool did not start or end its compressed data properly", Summary: "Deflated data has at least one block.", Subject: "entryData", When: "dataMethod == 8", Assert: "dataFault != \"no-data\"", At: "dataFault", Message: "the method is deflate, but the data has no octets, as for a stored empty file, and RFC 1951 requires a final block", Hint: "Store an empty file (method 0), or write the empty block 03 00.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "deflate-final-block", Clause: "4.4.5", Level: "shall", Severity: "error", Provisions: []int{26}, Title: "The ZIP tool did not start or end its compressed data properly", Summary: "The last deflate block is marked as final.", Subject: "entryData", When: "dataMethod == 8", Assert: "dataFault != \"no-final-block\"", At: "dataFault", Message: "the deflated data has no final block: {dataFaultText}", Hint: "Close or finish the compressor; a flush does not end the stream.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "deflate-wrapper", Clause: "4.4.5", Level: "shall", Severity: "error", Provisions: []int{26}, Title: "The ZIP tool did not start or end its compressed data properly", Summary: "Deflated data has no zlib or gzip wrapper.", Subject: "entryData", When: "dataMethod == 8", Assert: "dataWrapper == \"\"", At: "dataWrapper", Message: "the deflated data is in a {dataWrapper} wrapper, which is no part of RFC 1951", Expected: "no wrapper", Hint: "Write raw deflate data (zlib's windowBits -15; in Java, nowrap).", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "deflate-spare-octets", Clause: "4.4.5", Level: "shall", Severity: "error", Provisions: []int{26}, Title: "The ZIP tool did not start or end its compressed data properly", Summary: "Deflated data ends with its final block.", Subject: "entryData", When: "dataMethod == 8", Assert: "dataSpare == 0", At: "dataSpare", Message: "the data has {plural(dataSpare, \"spare octet\")} after the final deflate block", Hint: "Write only the octets that the compressor produced, without padding or a checksum.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "deflate-incomplete-code", Clause: "4.4.5", Level: "advice", Severity: "warning", Title: "The compressed data takes a form that some receivers may refuse", Summary: "Each Huffman code in deflated data uses all bit patterns, unless it is a lone distance code.", Subject: "entryData", When: "dataMethod == 8", Assert: "!hasIncompleteCode", Message: "a deflate block has an incomplete Huffman code, which RFC 1951 leaves open and zlib refuses", Hint: "Compress the entry again with another tool.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "deflate-distance-codes", Clause: "4.4.5", Level: "advice", Severity: "warning", Title: "The compressed data takes a form that some receivers may refuse", Summary: "A deflate block declares at most 30 distance codes.", Subject: "entryData", When: "dataMethod == 8", Assert: "!hasExtraDistanceCodes", Message: "a deflate block declares 31 or 32 distance codes, which RFC 1951 allows (section 3.2.7) and zlib refuses", Hint: "Compress the entry again with another tool.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "deflate-length-258", Clause: "4.4.5", Level: "advice", Severity: "warning", Title: "The compressed data takes a form that some receivers may refuse", Summary: "A match of length 258 is written with code 285.", Subject: "entryData", When: "dataMethod == 8", Assert: "!hasLongLength284", Message: "a match of length 258 is written with code 284, whose range RFC 1951 ends at 257", Hint: "Compress the entry again with another tool.", Advice: "Make the archive again with another ZIP program, and choose Deflate as the compression method.", Fixable: true},
	{ID: "method-other", Clause: "4.4.6", Level: "advice", Severity: "warning", Title: "Files are compressed by a method that receivers need not read", Summary: "No entry uses a method above 10, which a receiver may ignore.", Subject: "entryHeader", Assert: "ehMethod <= 10", At: "ehMethod", Message: "method {methodName(ehMethod)} is allowed, but a receiver may ignore the entry, and its data cannot be verified", Hint: "Compress the entry with deflate.", Advice: "Make the archive again, and choose Deflate as the compression method."},
	{ID: "entry-encrypted", Clause: "A.1", Level: "advice", Severity: "warning", Title: "Files are locked with a password", Summary: "No entry is encrypted, since the standard names no cipher.", Subject: "entryHeader", When: "bit(dataFlags, 0) || !bit(ehFlags, 0)", Assert: "!bit(ehFlags, 0)", At: "ehFlags", Message: "the entry is encrypted with {ehMethod == 99 ? \"AES\" : (bit(ehFlags, 6) ? \"PKWARE strong encryption\" : \"the traditional cipher\")}, and the standard gives a receiver no cipher or key", Hint: "Build the archive without a password.", Advice: "Make the archive again without a password.", Fixable: true},
	{ID: "entry-not-encrypted", Clause: "A.1", Level: "defined", Severity: "error", Title: "Files are marked as locked, although they are not", Summary: "Flag bit 0 is set only on data that is encrypted.", Subject: "entryData", When: "bit(ehFlags, 0) && dataStatus == \"verified\"", Assert: "bit(dataFlags, 0)", At: "ehFlags", Message: "flag bit 0 is set, but the data is not encrypted: it decodes to its size and CRC with no cipher, and needs no password", Hint: "Clear flag bit 0 in the header and the directory entry.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "flags-reserved", Clause: "A.1", Level: "advice", Severity: "warning", Title: "The ZIP tool used flags or extras that the standard reserves", Summary: "No reserved or unused bit of ehFlags, other than bit 11, is set.", Subject: "entryHeader", Assert: "bitand(ehFlags, 0xf7f0) == 0", At: "ehFlags", Message: "ehFlags is {ehFlags}, of which the bits {hex(bitand(ehFlags, 0xf7f0))} are reserved or unused", Expected: "no bit of 0xf7f0", Actual: "{ehFlags}", Hint: "Clear bits 4 to 10 and 12 to 15.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "flags-reserved-directory", Clause: "A.1", Level: "advice", Severity: "warning", Title: "The ZIP tool used flags or extras that the standard reserves", Summary: "deFlags sets no reserved or unused bit, other than bit 11, beyond those of ehFlags.", Subject: "directoryEntry", Assert: "bitand(deFlags, 0xf7f0) == 0 || bitand(bitand(bitxor(deFlags, ehFlags), deFlags), 0xf7f0) == 0", At: "deFlags", Message: "deFlags is {deFlags}, of which the bits {hex(bitand(deFlags, 0xf7f0))} are reserved or unused", Hint: "Clear bits 4 to 10 and 12 to 15.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "flags-utf8", Clause: "A.1", Level: "advice", Severity: "info", Title: "File names are marked as UTF-8, a mark that the standard does not have", Summary: "Flag bit 11, which later tools use to announce UTF-8, is clear.", Subject: "entryHeader", Assert: "!bit(ehFlags, 11)", At: "ehFlags", Message: "flag bit 11 is set, which later tools use for UTF-8 pathnames and the standard leaves unused", Hint: "Nothing is needed if the pathname is ASCII.", Advice: "Nothing is needed if the name of {pathname} has only plain English letters, digits and punctuation. Otherwise check that the receivers can read it.", Habit: true},
	{ID: "attribute-code", Clause: "A.2", Level: "advice", Severity: "info", Title: "Files are marked as made on a system that the standard does not list", Summary: "The file attribute code in each version field is one of Table 10.", Subject: "directoryEntry", Assert: "subfield(deVersionEncoder, 0xff00) <= 12 && subfield(deVersionDecoder, 0xff00) <= 12 && subfield(ehVersionDecoder, 0xff00) <= 12", At: "subfield(deVersionEncoder, 0xff00) > 12 ? deVersionEncoder : (subfield(deVersionDecoder, 0xff00) > 12 ? deVersionDecoder : ehVersionDecoder)", Message: "file attribute code {max(subfield(deVersionEncoder, 0xff00), subfield(deVersionDecoder, 0xff00), hasEntry ? subfield(ehVersionDecoder, 0xff00) : 0)} is unused in Table 10", Hint: "Nothing is needed; a receiver does not have to use file attributes.", Advice: "Nothing is needed, unless your broadcaster asks for it. Then make the archive again with another ZIP program."},
	{ID: "extension-padding", Clause: "B", Level: "defined", Severity: "error", Title: "Extra information about files is malformed", Summary: "An extension field ends with its last extension.", Subject: "extensionField", Assert: "octets(fieldLeftover) == 0", At: "fieldLeftover", Message: "{fieldName} ends in {plural(octets(fieldLeftover), \"octet\")} ({hexOctets(fieldLeftover)}), too few for an extension, as alignment padding leaves", Hint: "Do not run an aligner such as zipalign on the archive, or have it pad with a whole extension.", Advice: "Make the archive again with an ordinary ZIP program, and leave out any step that aligns it, as Android's tools do.", Fixable: true},
	{ID: "extension-overrun", Clause: "B", Level: "defined", Severity: "error", Title: "Extra information about files is malformed", Summary: "Each extension lies within its extension field.", Subject: "extension", Assert: "extLength == octets(extData)", At: "extLength", Message: "extension {extIdentifier} has extLength {extLength}, which overruns {fieldName} by {plural(extLength - octets(extData), \"octet\")}", Hint: "Give the length of extData alone. Data without an identifier and length does not belong in the field.", Advice: "Make the archive again from the original files, with another ZIP program.", Fixable: true},
	{ID: "extension-reserved", Clause: "B", Level: "advice", Severity: "warning", Title: "The ZIP tool used flags or extras that the standard reserves", Summary: "No extension has an identifier from 0 to 31, which are reserved.", Subject: "extension", When: "(extIdentifier != 1 || !fieldResolvesZip64) && (fieldName == \"deExtension\" || ehPathname != \"\") && (extIdentifier > 31 || fieldOverrun == 0)", Assert: "extIdentifier > 31", At: "extIdentifier", Message: "{fieldName} has an extension with the reserved identifier {extIdentifier}{extIdentifier == 0 ? \" (zero padding)\" : (extIdentifier == 1 ? \" (ZIP64)\" : (extIdentifier == 10 ? \" (NTFS times)\" : \"\"))}", Expected: "0x0020 or above", Hint: "Have the tool leave out extra file attributes, as zip -X and 7z -mtp=1 do.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Habit: true},
	{ID: "extension-os2", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "An OS/2 extension has its block size, compression type and CRC, or in the directory the size alone.", Subject: "extension", When: "extIdentifier == 0x0009", Assert: "extLength >= 10 || (extLength == 4 && fieldName == \"deExtension\")", At: "extLength", Message: "the OS/2 extension in {fieldName} has {plural(extLength, \"octet\")}, and APPNOTE gives it at least 10", Hint: "Have the tool leave out extra file attributes, as zip -X does.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true},
	{ID: "extension-ntfs", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "An NTFS extension is 4 reserved octets and whole attributes, with 24 octets of times in attribute 1.", Subject: "extension", When: "extIdentifier == 0x000a", Assert: "octets(extData) >= 4 && wholeBlocks(skip(extData, 4)) && allEqual(tagLengths(skip(extData, 4), 1), 24)", At: "extData", Message: "the NTFS extension in {fieldName} is malformed: it has {plural(extLength, \"octet\")}, with attributes [{tags(skip(extData, 4))}] of lengths [{lengths(skip(extData, 4))}]", Hint: "Have the tool leave out NTFS times, as 7z -mtp=1 does.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Fixable: true},
	{ID: "extension-vms", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "A VMS extension is a CRC and one or more whole attributes, with distinct tags, and no tag or size of zero.", Subject: "extension", When: "extIdentifier == 0x000c", Assert: "octets(extData) > 4 && wholeBlocks(skip(extData, 4)) && !(0 in tags(skip(extData, 4))) && !(0 in lengths(skip(extData, 4))) && distinct(tags(skip(extData, 4))) == len(tags(skip(extData, 4)))", At: "extData", Message: "the VMS extension in {fieldName} is malformed: it has {plural(extLength, \"octet\")}, with attributes [{tags(skip(extData, 4))}] of lengths [{lengths(skip(extData, 4))}]", Hint: "Have the tool leave out VMS attributes. For zip, leave out the option -V.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Fixable: true},
	{ID: "extension-vms-crc", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "A VMS extension starts with the CRC of its attributes.", Subject: "extension", When: "extIdentifier == 0x000c && octets(extData) >= 4", Assert: "u32(extData, 0) == crc32(skip(extData, 4))", At: "extData", Message: "the VMS extension in {fieldName} has the CRC {hex(u32(extData, 0))}, but that of its attributes is {hex(crc32(skip(extData, 4)))}", Hint: "Have the tool leave out VMS attributes. For zip, leave out the option -V.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Fixable: true},
	{ID: "extension-vms-repeated", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "An extension field has at most one VMS extension.", Subject: "extensionField", When: "hasTag(fieldOctets, 0x000c)", Assert: "len(tagLengths(fieldOctets, 0x000c)) <= 1", At: "fieldOctets", Message: "{fieldName} has {len(tagLengths(fieldOctets, 0x000c))} VMS extensions, and APPNOTE allows one", Hint: "Have the tool leave out VMS attributes. For zip, leave out the option -V.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Fixable: true},
	{ID: "extension-unix", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "A Unix extension has two times, a user and a group.", Subject: "extension", When: "extIdentifier == 0x000d", Assert: "extLength >= 12", At: "extLength", Message: "the Unix extension in {fieldName} has {plural(extLength, \"octet\")}, and APPNOTE gives it at least 12", Hint: "Have the tool leave out extra file attributes, as zip -X does.", Advice: "Make the archive again without extra file attributes, or with another ZIP program.", Tip: true, Fixable: true},
	{ID: "extension-patch", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "A patch descriptor has 22 octets, and no reserved flag set.", Subject: "extension", When: "extIdentifier == 0x000f", Assert: "extLength == 22 && bitand(u32(extData, 2), 0xffffc0cc) == 0", At: "extData", Message: "the patch descriptor in {fieldName} {extLength == 22 ? \"sets the reserved flags \" + hex(bitand(u32(extData, 2), 0xffffc0cc)) : \"has \" + plural(extLength, \"octet\") + \" instead of 22\"}", Hint: "Store whole files; a receiver does not apply patches.", Advice: "Make the archive again from whole files, not patches, with an ordinary ZIP program."},
	{ID: "extension-unicode-path", Clause: "B", Level: "advice", Severity: "warning", Title: "Files have one name on a desktop, and another on a receiver", Summary: "Extension 0x7075 does not give an ASCII pathname the name of another file.", Subject: "extension", When: "extIdentifier == 0x7075 && unicodePath != \"\" && isASCII(recordPathname)", Assert: "sameSegments(unicodePath, recordPathname)", At: "extData", Message: "extension 0x7075 in {fieldName} names the file {quote(unicodePath)}, which desktop tools deliver, but a receiver delivers {quote(recordPathname)}", Expected: "{recordPathname}", Actual: "{unicodePath}", Hint: "Give the file an ASCII name, and have the tool leave out Unicode paths, as zip -UN=No does.", Advice: "Give {pathname} a name of plain letters and digits, and make the archive again.", Tip: true},
	{ID: "extension-fwkcs", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "An FWKCS extension is \"MD5\" and 16 octets.", Subject: "extension", When: "extIdentifier == 0x4b46", Assert: "octets(extData) == 19 && extData startsWith \"MD5\"", At: "extData", Message: "the FWKCS extension in {fieldName} is not \"MD5\" and a hash, 19 octets in all; it has {extLength}", Hint: "Leave the extension out.", Advice: "Make the archive again without extra file attributes, or with another ZIP program."},
	{ID: "extension-fwkcs-md5", Clause: "B", Level: "should", Severity: "warning", Title: "Extra information about files is malformed", Summary: "An FWKCS extension has the MD5 of the content.", Subject: "extension", When: "extIdentifier == 0x4b46 && octets(extData) == 19 && extData startsWith \"MD5\"", Assert: "hexOctets(skip(extData, 3)) == contentMD5", At: "extData", Message: "the FWKCS extension in {fieldName} has the MD5 {hexOctets(skip(extData, 3))}, but that of the content is {contentMD5}", Hint: "Leave the extension out, or renew it when the content changes.", Advice: "Check that {pathname} is the version that you meant to send, and make a new archive from the original files."},
	{ID: "mime-identifier", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{27}, Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header extension has the identifier 0xFFFF.", Subject: "mimeExtension", Assert: "extIdentifier == 0xffff", At: "extIdentifier", Message: "the MIME header {quote(meName)} in {fieldName} has the identifier {extIdentifier} instead of 0xffff", Hint: "Give the extension the identifier 0xFFFF.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them.", Fixable: true},
	{ID: "mime-too-short", Clause: "B.1", Level: "defined", Severity: "error", Title: "MIME headers, such as Content-Type, are malformed", Summary: "An extension with the identifier 0xFFFF has room for a marker and two lengths.", Subject: "extension", When: "extIdentifier == 0xffff && extLength == octets(extData)", Assert: "extLength >= 8", At: "extLength", Message: "extension 0xffff in {fieldName} has {plural(extLength, \"octet\")}, too few for a MIME header", Hint: "Write a whole mimeExtension, or use another identifier.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them."},
	{ID: "mime-marker", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{29}, Title: "MIME headers, such as Content-Type, are malformed", Summary: "meMarker is 0x4D494D45.", Subject: "mimeExtension", When: "meMarker != 0x454d494d", Assert: "meMarker == 0x4d494d45", At: "meMarker", Message: "meMarker in {fieldName} is {meMarker} instead of 0x4d494d45", Hint: "Start the extension's data with the octets 45 4d 49 4d, or use another identifier if it is no MIME header.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them."},
	{ID: "mime-marker-byte-order", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{29}, Title: "MIME headers, such as Content-Type, are malformed", Summary: "meMarker is little-endian, like every field.", Subject: "mimeExtension", Assert: "meMarker != 0x454d494d", At: "meMarker", Message: "meMarker in {fieldName} has the wrong byte order: its octets read \"MIME\", but little-endian 0x4d494d45 reads \"EMIM\"", Expected: "0x4d494d45", Actual: "{meMarker}", Hint: "Write the octets 45 4d 49 4d.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them.", Fixable: true},
	{ID: "mime-length", Clause: "B.1", Level: "defined", Severity: "error", Title: "MIME headers, such as Content-Type, are malformed", Summary: "extLength is the length of the mimeExtension.", Subject: "mimeExtension", When: "meMarker in [0x4d494d45, 0x454d494d] && extLength == octets(extData)", Assert: "extLength == 8 + meNameLength + meValueLength", At: "extLength", Message: "extLength in {fieldName} is {extLength}, but meNameLength {meNameLength} and meValueLength {meValueLength} make a mimeExtension of {8 + meNameLength + meValueLength} octets", Hint: "Write both lengths before the name, in octets, and 8 more than their sum in extLength.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them."},
	{ID: "mime-name-empty", Clause: "B.1", Level: "defined", Severity: "error", Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's name is not empty.", Subject: "mimeExtension", Assert: "meName != \"\"", At: "meNameLength", Message: "a MIME header in {fieldName} has an empty name", Hint: "Name the header, or leave it out.", Advice: "Name or remove the nameless MIME header of {pathname}, and make the archive again."},
	{ID: "mime-value-empty", Clause: "B.1", Level: "defined", Severity: "error", Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's value is not empty.", Subject: "mimeExtension", Assert: "meValue != \"\"", At: "meValueLength", Message: "the MIME header {quote(meName)} in {fieldName} has an empty value", Hint: "Give the header a value, or leave it out.", Advice: "Fill in or remove the empty MIME header of {pathname}, and make the archive again."},
	{ID: "mime-terminated", Clause: "B.1", Level: "defined", Severity: "error", Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's name and value do not end in NUL.", Subject: "mimeExtension", Assert: "!(meName endsWith \"\\x00\") && !(meValue endsWith \"\\x00\")", At: "meName endsWith \"\\x00\" ? meName : meValue", Message: "the {meName endsWith \"\\x00\" ? \"name\" : \"value\"} of the MIME header {quote(meName)} in {fieldName} is NUL-terminated", Hint: "Leave the terminator out of the field and its length.", Advice: "Have the MIME headers of {pathname} written again by another program, or send this report to the maker of the one that wrote them.", Fixable: true},
	{ID: "mime-name-utf8", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{30}, Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's name is UTF-8.", Subject: "mimeExtension", Assert: "validUTF8(meName)", At: "meName", Message: "the name of the MIME header {quote(meName)} in {fieldName} is not valid UTF-8", Hint: "Encode the name as UTF-8.", Advice: "Spell the names of the MIME headers of {pathname} with plain English letters, digits and hyphens, and make the archive again."},
	{ID: "mime-value-utf8", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{31}, Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's value is UTF-8.", Subject: "mimeExtension", Assert: "validUTF8(meValue)", At: "meValue", Message: "the value {quote(meValue)} of the MIME header {quote(meName)} in {fieldName} is not valid UTF-8", Hint: "Encode the value as UTF-8, not as Latin-1, UTF-16 or Java's modified UTF-8.", Advice: "Have the MIME headers of {pathname} saved as UTF-8, or spell them with plain English letters, and make the archive again."},
	{ID: "mime-duplicate", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{28}, Title: "MIME headers, such as Content-Type, are repeated or disagree", Summary: "No two MIME headers in an extension field share a name, whatever their letter case.", Subject: "mimeExtension", Assert: "!(earlierName != \"\")", At: "meName", Message: "the MIME header {quote(meName)} repeats {quote(earlierName)} in {fieldName}", Hint: "Keep one header of each name, and join the values with commas if both are needed.", Advice: "Keep one MIME header of each name for {pathname}, and make the archive again.", Fixable: true},
	{ID: "mime-conflict", Clause: "B.1", Level: "shall", Severity: "error", Provisions: []int{28}, Title: "MIME headers, such as Content-Type, are repeated or disagree", Summary: "A MIME header that is in both of an entry's extension fields has one value.", Subject: "mimeExtension", When: "fieldName == \"deExtension\" && earlierName == \"\" && inOtherField", Assert: "meValue == otherValue", At: "meValue", Message: "the MIME header {quote(meName)} is {quote(meValue)} in deExtension and {quote(otherValue)} in ehExtension", Hint: "Write the same value in both fields.", Advice: "Decide which value of the MIME header is right for {pathname}, and make the archive again with only that one."},
	{ID: "mime-name-token", Clause: "B.1", Level: "should", Severity: "warning", Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's name is a token of RFC 2045.", Subject: "mimeExtension", When: "meName != \"\" && validUTF8(meName) && !(meName endsWith \"\\x00\")", Assert: "isToken(meName)", At: "meName", Message: "the MIME header name {quote(meName)} in {fieldName} is not an RFC 2045 token", Hint: "Use ASCII letters, digits and hyphens, without a colon or spaces.", Advice: "Spell the names of the MIME headers of {pathname} with plain English letters, digits and hyphens, and make the archive again."},
	{ID: "mime-value-control", Clause: "B.1", Level: "advice", Severity: "warning", Title: "MIME headers, such as Content-Type, are malformed", Summary: "A MIME header's value has no control character.", Subject: "mimeExtension", When: "!(meValue endsWith \"\\x00\")", Assert: "firstControl(meValue) < 0", At: "meValue", Message: "the value of the MIME header {quote(meName)} in {fieldName} has the control character {hex(firstControl(meValue))}", Expected: "no control character", Actual: "{hex(firstControl(meValue))}", Hint: "Write the value on one line, without a line end.", Advice: "Put each MIME header of {pathname} on one line, with no hidden characters, and make the archive again."},
	{ID: "mime-one-field", Clause: "B.1", Level: "advice", Severity: "info", Title: "MIME headers are in only one of their two places", Summary: "A MIME header is in both of an entry's extension fields.", Subject: "mimeExtension", When: "extIdentifier == 0xffff", Assert: "inOtherField", At: "meName", Message: "the MIME header {quote(meName)} is only in {fieldName}, so a receiver that reads the other field misses it", Hint: "Write each header to both ehExtension and deExtension.", Advice: "If a receiver misses the MIME header of {pathname}, have the headers written again by a program that puts them in both places."},
	{ID: "data-crc", Clause: "C", Level: "defined", Severity: "error", Title: "The content of some files is damaged, or does not match its record", Summary: "The content has the CRC that is declared for it.", Subject: "entryData", When: "dataStatus == \"verified\" || !(msbFirstCRC32 in declaredCRC32s || mpeg2CRC32 in declaredCRC32s)", Assert: "computedCRC32 in declaredCRC32s && (dataStatus != \"mismatch\" || distinct(declaredCRC32s) == 1)", At: "computedCRC32", Message: "CRC mismatch: the data decodes to {plural(size, \"octet\")} with the CRC {computedCRC32}, but {declaredCRC32s[0]} is declared{dataMethod != 0 && compressedCRC32 != 0 && compressedCRC32 in declaredCRC32s ? \", which is the CRC of the compressed data\" : \"\"}", Expected: "{declaredCRC32s[0]}", Actual: "{computedCRC32}", Hint: "Copy or build the archive again; the data changed after its CRC was taken.", Advice: "Copy the archive again from its source. If the fault stays, make the archive again with a good copy of {pathname}."},
	{ID: "data-crc-algorithm", Clause: "C", Level: "defined", Severity: "error", Title: "Sizes or checksums are recorded wrongly", Summary: "The CRC is that of gzip, and not one of the other two readings of Annex C.", Subject: "entryData", When: "computedCRC32 >= 0", Assert: "computedCRC32 in declaredCRC32s || !(msbFirstCRC32 in declaredCRC32s || mpeg2CRC32 in declaredCRC32s)", At: "computedCRC32", Message: "the declared CRC {declaredCRC32s[0]} was computed {mpeg2CRC32 in declaredCRC32s ? \"as in MPEG-2 (CRC-32/MPEG-2)\" : \"most significant bit first (CRC-32/BZIP2)\"}, but receivers expect that of gzip, {computedCRC32}", Expected: "{declaredCRC32s[0]}", Actual: "{computedCRC32}", Hint: "Use the CRC of gzip and zlib, which gives cbf43926 for \"123456789\".", Advice: "Make the archive again from the original files, with another ZIP program."},
}

func generatedScreens(b *binder) *engine.Screens {
	screens := new(engine.Screens)
	screens.Conclusive = conclusiveScreen(b, b.subject("archive"))
	screens.On[b.subject("archive").ID] = archiveScreen(b, b.subject("archive"))
	screens.On[b.subject("entry").ID] = entryScreen(b, b.subject("entry"))
	screens.On[b.subject("directoryTrailer").ID] = directoryTrailerScreen(b, b.subject("directoryTrailer"))
	screens.On[b.subject("entryHeader").ID] = entryHeaderScreen(b, b.subject("entryHeader"))
	screens.On[b.subject("entryData").ID] = entryDataScreen(b, b.subject("entryData"))
	screens.On[b.subject("entryTrailer").ID] = entryTrailerScreen(b, b.subject("entryTrailer"))
	screens.On[b.subject("directoryEntry").ID] = directoryEntryScreen(b, b.subject("directoryEntry"))
	screens.On[b.subject("directoryDigitalSignature").ID] = directoryDigitalSignatureScreen(b, b.subject("directoryDigitalSignature"))
	screens.On[b.subject("extensionField").ID] = extensionFieldScreen(b, b.subject("extensionField"))
	screens.On[b.subject("extension").ID] = extensionScreen(b, b.subject("extension"))
	screens.On[b.subject("mimeExtension").ID] = mimeExtensionScreen(b, b.subject("mimeExtension"))
	return screens
}

func conclusiveScreen(b *binder, on *facts.Subject) engine.Screen {
	archiveSizeField := bindField[int](b, on, "archiveSize")
	directoryEncryptedField := bindField[bool](b, on, "directoryEncrypted")
	fileKindField := bindField[string](b, on, "fileKind")
	framingField := bindField[string](b, on, "framing")
	lineEndsField := bindField[string](b, on, "lineEnds")
	recodedField := bindField[bool](b, on, "recoded")
	secondDirectoryField := bindField[int](b, on, "secondDirectory")
	return func(s *facts.Scope, v *engine.Screening) {

		// file-empty
		s.Lack = 0
		v.Note(0, s, archiveSizeField(s) > 0)

		// file-not-zip
		s.Lack = 0
		v.Note(1, s, fileKindField(s) == "zip")

		// file-line-ends
		s.Lack = 0
		v.Note(2, s, lineEndsField(s) == "")

		// file-recoded
		s.Lack = 0
		v.Note(3, s, !recodedField(s))

		// file-framed
		s.Lack = 0
		v.Note(4, s, framingField(s) == "")

		// directory-second
		s.Lack = 0
		v.Note(6, s, secondDirectoryField(s) == 0)

		// directory-encrypted
		s.Lack = 0
		v.Note(61, s, !directoryEncryptedField(s))
	}
}

func archiveScreen(b *binder, on *facts.Subject) engine.Screen {
	concatenatedSegmentsField := bindField[int](b, on, "concatenatedSegments")
	damagedDirectoryTrailerField := bindField[int](b, on, "damagedDirectoryTrailer")
	departureField := bindField[string](b, on, "departure")
	directoryEntryCountField := bindField[int](b, on, "directoryEntryCount")
	entryCountField := bindField[int](b, on, "entryCount")
	gapAtStartField := bindField[int](b, on, "gapAtStart")
	gapAtStartKindField := bindField[string](b, on, "gapAtStartKind")
	hasDirectoryTrailerField := bindField[bool](b, on, "hasDirectoryTrailer")
	hasSignatureField := bindField[bool](b, on, "hasSignature")
	lostAtStartField := bindField[int](b, on, "lostAtStart")
	recoveryStoppedField := bindField[bool](b, on, "recoveryStopped")
	rivalTrailerField := bindField[int](b, on, "rivalTrailer")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		gapAtStartKindValue := gapAtStartKindField(s)
		gapAtStartKindLack := s.Lack
		s.Lack = 0
		lostAtStartValue := lostAtStartField(s)
		lostAtStartLack := s.Lack

		// file-layout
		s.Lack = 0
		v.Note(5, s, !recoveryStoppedField(s) || departureField(s) == "")

		// file-start-lost
		s.Lack = lostAtStartLack
		v.Note(7, s, lostAtStartValue == 0)

		// segments-concatenated
		s.Lack = 0
		v.Note(8, s, concatenatedSegmentsField(s) == 0)

		// spanning-marker
		s.Lack = gapAtStartKindLack
		v.Note(9, s, gapAtStartKindValue != "spanning-marker")

		// leading-octets
		s.Lack = gapAtStartKindLack | lostAtStartLack
		if gapAtStartKindValue != "spanning-marker" && lostAtStartValue == 0 {
			v.Note(10, s, gapAtStartField(s) == 0)
		} else {
			v.Skip(10, s)
		}

		// directory-trailer-ambiguous
		s.Lack = 0
		v.Note(17, s, rivalTrailerField(s) < 0)

		// archive-no-entries
		s.Lack = 0
		v.Note(18, s, entryCountField(s) > 0 || directoryEntryCountField(s) > 0)

		// signature-unverified
		s.Lack = 0
		v.Note(93, s, !hasSignatureField(s))

		// archive-truncated
		s.Lack = 0
		v.Note(94, s, hasDirectoryTrailerField(s))

		// directory-trailer-damaged
		s.Lack = 0
		v.Note(95, s, damagedDirectoryTrailerField(s) == 0)
	}
}

func entryScreen(b *binder, on *facts.Subject) engine.Screen {
	damagedDirectoryEntryField := bindField[int](b, on, "damagedDirectoryEntry")
	damagedHeaderField := bindField[int](b, on, "damagedHeader")
	damagedTrailerField := bindField[int](b, on, "damagedTrailer")
	dataLengthField := bindField[int](b, on, "dataLength")
	ehFlagsField := bindField[int](b, on, "ehFlags")
	ehPathnameField := bindField[string](b, on, "ehPathname")
	gapAfterEntryField := bindField[int](b, on, "gapAfterEntry")
	gapAfterEntryKindField := bindField[string](b, on, "gapAfterEntryKind")
	hasTrailerField := bindField[bool](b, on, "hasTrailer")
	listedField := bindField[bool](b, on, "listed")
	overlapField := bindField[int](b, on, "overlap")
	pastDirectoryField := bindField[int](b, on, "pastDirectory")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		ehPathnameValue := ehPathnameField(s)
		ehPathnameLack := s.Lack
		s.Lack = 0
		gapAfterEntryKindValue := gapAfterEntryKindField(s)
		gapAfterEntryKindLack := s.Lack
		s.Lack = 0
		listedValue := listedField(s)
		listedLack := s.Lack

		// entry-gap
		s.Lack = gapAfterEntryKindLack
		if gapAfterEntryKindValue != "entry-trailer" {
			v.Note(11, s, gapAfterEntryField(s) == 0)
		} else {
			v.Skip(11, s)
		}

		// entry-overlap
		s.Lack = 0
		v.Note(12, s, overlapField(s) == 0)

		// entry-after-directory
		s.Lack = 0
		v.Note(13, s, pastDirectoryField(s) == 0)

		// entry-header-damaged
		s.Lack = 0
		v.Note(19, s, damagedHeaderField(s) == 0)

		// entry-trailer-missing
		s.Lack = 0
		if ehFlagsField(s)&0x8 != 0 {
			v.Note(49, s, hasTrailerField(s))
		} else {
			v.Skip(49, s)
		}

		// entry-trailer-damaged
		s.Lack = 0
		v.Note(50, s, damagedTrailerField(s) == 0)

		// entry-trailer-doubled
		s.Lack = gapAfterEntryKindLack
		v.Note(56, s, gapAfterEntryKindValue != "entry-trailer")

		// entry-unlisted
		s.Lack = ehPathnameLack | listedLack
		if ehPathnameValue != "" || dataLengthField(s) > 0 {
			v.Note(62, s, listedValue)
		} else {
			v.Skip(62, s)
		}

		// entry-filler
		s.Lack = ehPathnameLack | listedLack
		v.Note(63, s, listedValue || ehPathnameValue != "" || dataLengthField(s) > 0)

		// directory-entry-damaged
		s.Lack = 0
		v.Note(66, s, damagedDirectoryEntryField(s) == 0)
	}
}

func directoryTrailerScreen(b *binder, on *facts.Subject) engine.Screen {
	concatenatedSegmentsField := bindField[int](b, on, "concatenatedSegments")
	directoryDriftField := bindField[int](b, on, "directoryDrift")
	directoryEntriesLastField := bindField[int](b, on, "directoryEntriesLast")
	directoryEntryCountField := bindField[int](b, on, "directoryEntryCount")
	directoryGapsField := bindField[int](b, on, "directoryGaps")
	directoryOffsetField := bindField[int](b, on, "directoryOffset")
	directorySegmentField := bindField[int](b, on, "directorySegment")
	directorySizeField := bindField[int](b, on, "directorySize")
	directoryTrailerEndSegmentField := bindField[int](b, on, "directoryTrailerEndSegment")
	directoryTrailerSegmentField := bindField[int](b, on, "directoryTrailerSegment")
	dtCommentField := bindField[string](b, on, "dtComment")
	dtCommentLengthField := bindField[int](b, on, "dtCommentLength")
	dtEntriesField := bindField[int](b, on, "dtEntries")
	dtEntriesLastField := bindField[int](b, on, "dtEntriesLast")
	dtMarkerField := bindField[int](b, on, "dtMarker")
	dtOffsetField := bindField[int](b, on, "dtOffset")
	dtSegmentDirectoryField := bindField[int](b, on, "dtSegmentDirectory")
	dtSegmentTrailerField := bindField[int](b, on, "dtSegmentTrailer")
	dtSizeField := bindField[int](b, on, "dtSize")
	gapAtEndField := bindField[int](b, on, "gapAtEnd")
	gapAtEndKindField := bindField[string](b, on, "gapAtEndKind")
	gapBeforeDirectoryTrailerField := bindField[int](b, on, "gapBeforeDirectoryTrailer")
	segmentCountField := bindField[int](b, on, "segmentCount")
	zip64LengthField := bindField[int](b, on, "zip64Length")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		concatenatedSegmentsValue := concatenatedSegmentsField(s)
		concatenatedSegmentsLack := s.Lack
		s.Lack = 0
		directoryEntryCountValue := directoryEntryCountField(s)
		directoryEntryCountLack := s.Lack
		s.Lack = 0
		dtCommentValue := dtCommentField(s)
		dtCommentLack := s.Lack
		s.Lack = 0
		dtCommentLengthValue := dtCommentLengthField(s)
		dtCommentLengthLack := s.Lack
		s.Lack = 0
		gapAtEndKindValue := gapAtEndKindField(s)
		gapAtEndKindLack := s.Lack
		s.Lack = 0
		zip64LengthValue := zip64LengthField(s)
		zip64LengthLack := s.Lack

		// trailing-octets
		s.Lack = gapAtEndKindLack
		if gapAtEndKindValue != "archive" && gapAtEndKindValue != "overwritten" {
			v.Note(14, s, gapAtEndField(s) == 0)
		} else {
			v.Skip(14, s)
		}

		// archives-joined
		s.Lack = gapAtEndKindLack
		v.Note(15, s, gapAtEndKindValue != "archive")

		// archive-overwritten
		s.Lack = gapAtEndKindLack
		v.Note(16, s, gapAtEndKindValue != "overwritten")

		// directory-trailer-marker
		s.Lack = 0
		v.Note(96, s, dtMarkerField(s) == 101010256)

		// directory-trailer-gap
		s.Lack = 0
		v.Note(97, s, gapBeforeDirectoryTrailerField(s) == 0)

		// directory-trailer-zip64
		s.Lack = zip64LengthLack
		v.Note(98, s, zip64LengthValue == 0)

		// directory-trailer-placeholder
		s.Lack = zip64LengthLack
		if zip64LengthValue == 0 {
			v.Note(99, s, (dtSizeField(s) != 4294967295 || directorySizeField(s) == 4294967295) && (dtOffsetField(s) != 4294967295 || directoryOffsetField(s) == 4294967295))
		} else {
			v.Skip(99, s)
		}

		// directory-trailer-segment
		s.Lack = concatenatedSegmentsLack | zip64LengthLack
		if concatenatedSegmentsValue == 0 && (dtSegmentTrailerField(s) != 65535 || zip64LengthValue == 0) {
			v.Note(100, s, dtSegmentTrailerField(s) == directoryTrailerSegmentField(s))
		} else {
			v.Skip(100, s)
		}

		// directory-start-segment
		s.Lack = concatenatedSegmentsLack | zip64LengthLack
		if concatenatedSegmentsValue == 0 && (dtSegmentDirectoryField(s) != 65535 || zip64LengthValue == 0) {
			v.Note(101, s, dtSegmentDirectoryField(s) == directorySegmentField(s))
		} else {
			v.Skip(101, s)
		}

		// directory-count
		s.Lack = directoryEntryCountLack | zip64LengthLack
		if directoryEntryCountValue <= 65535 && (dtEntriesField(s) != 65535 || zip64LengthValue == 0) {
			v.Note(102, s, dtEntriesField(s) == directoryEntryCountValue)
		} else {
			v.Skip(102, s)
		}

		// directory-count-wrapped
		s.Lack = directoryEntryCountLack
		v.Note(103, s, directoryEntryCountValue <= 65535)

		// directory-count-last
		s.Lack = concatenatedSegmentsLack | directoryEntryCountLack | zip64LengthLack
		if concatenatedSegmentsValue == 0 && directoryEntriesLastField(s) <= 65535 && (dtEntriesLastField(s) != 65535 || zip64LengthValue == 0) && (dtEntriesLastField(s) != dtEntriesField(s) || dtEntriesField(s) == directoryEntryCountValue) {
			v.Note(104, s, dtEntriesLastField(s) == directoryEntriesLastField(s))
		} else {
			v.Skip(104, s)
		}

		// directory-size
		s.Lack = directoryEntryCountLack
		if directoryGapsField(s) == 0 && dtSizeField(s) != 4294967295 && (dtEntriesField(s) <= directoryEntryCountValue || dtSizeField(s) <= directorySizeField(s)) {
			v.Note(105, s, dtSizeField(s) == directorySizeField(s))
		} else {
			v.Skip(105, s)
		}

		// directory-offset
		s.Lack = concatenatedSegmentsLack | directoryEntryCountLack
		if concatenatedSegmentsValue == 0 && (directoryDriftField(s) == 0 || (dtOffsetField(s)+directoryDriftField(s)-directoryOffsetField(s))%4294967296 != 0) && dtOffsetField(s) != 4294967295 && (dtEntriesField(s) <= directoryEntryCountValue || dtSizeField(s) <= directorySizeField(s)) {
			v.Note(106, s, dtOffsetField(s) == directoryOffsetField(s))
		} else {
			v.Skip(106, s)
		}

		// directory-comment-length
		s.Lack = dtCommentLack | dtCommentLengthLack
		v.Note(107, s, dtCommentLengthValue == len(dtCommentValue))

		// directory-comment-terminated
		s.Lack = dtCommentLack | dtCommentLengthLack
		if dtCommentLengthValue == len(dtCommentValue) {
			v.Note(108, s, !strings.HasSuffix(dtCommentValue, "\x00"))
		} else {
			v.Skip(108, s)
		}

		// directory-trailer-split
		s.Lack = 0
		if segmentCountField(s) > 1 {
			v.Note(109, s, directoryTrailerEndSegmentField(s) == directoryTrailerSegmentField(s))
		} else {
			v.Skip(109, s)
		}
	}
}

func entryHeaderScreen(b *binder, on *facts.Subject) engine.Screen {
	contentCRC32Field := bindField[int](b, on, "contentCRC32")
	contentSizeField := bindField[int](b, on, "contentSize")
	dataFlagsField := bindField[int](b, on, "dataFlags")
	dataLengthField := bindField[int](b, on, "dataLength")
	daysInMonthFunction := bindFunction[func(int, int) int](b, "daysInMonth")
	ehCRC32Field := bindField[int](b, on, "ehCRC32")
	ehExtensionField := bindField[string](b, on, "ehExtension")
	ehExtensionLengthField := bindField[int](b, on, "ehExtensionLength")
	ehFlagsField := bindField[int](b, on, "ehFlags")
	ehLastModDateField := bindField[int](b, on, "ehLastModDate")
	ehLastModTimeField := bindField[int](b, on, "ehLastModTime")
	ehMarkerField := bindField[int](b, on, "ehMarker")
	ehMethodField := bindField[int](b, on, "ehMethod")
	ehPathnameField := bindField[string](b, on, "ehPathname")
	ehPathnameLengthField := bindField[int](b, on, "ehPathnameLength")
	ehSizeCompressedField := bindField[int](b, on, "ehSizeCompressed")
	ehSizeUncompressedField := bindField[int](b, on, "ehSizeUncompressed")
	entryIndexField := bindField[int](b, on, "entryIndex")
	firstControlFunction := bindFunction[func(string) int](b, "firstControl")
	firstWithPathnameField := bindField[int](b, on, "firstWithPathname")
	hasSegmentFunction := bindFunction[func(string, string) bool](b, "hasSegment")
	hasTagFunction := bindFunction[func(string, int) bool](b, "hasTag")
	hasTrailerField := bindField[bool](b, on, "hasTrailer")
	headerEndSegmentField := bindField[int](b, on, "headerEndSegment")
	headerSegmentField := bindField[int](b, on, "headerSegment")
	headerTimeExchangedField := bindField[bool](b, on, "headerTimeExchanged")
	isASCIIFunction := bindFunction[func(string) bool](b, "isASCII")
	listedField := bindField[bool](b, on, "listed")
	pathnameInOtherCaseField := bindField[string](b, on, "pathnameInOtherCase")
	pathnameOfFolderField := bindField[string](b, on, "pathnameOfFolder")
	segmentCountField := bindField[int](b, on, "segmentCount")
	sizeField := bindField[int](b, on, "size")
	u8Function := bindFunction[func(string, int) int](b, "u8")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		ehExtensionValue := ehExtensionField(s)
		ehExtensionLack := s.Lack
		s.Lack = 0
		ehFlagsValue := ehFlagsField(s)
		ehFlagsLack := s.Lack
		s.Lack = 0
		ehLastModDateValue := ehLastModDateField(s)
		ehLastModDateLack := s.Lack
		s.Lack = 0
		ehMethodValue := ehMethodField(s)
		ehMethodLack := s.Lack
		s.Lack = 0
		ehPathnameValue := ehPathnameField(s)
		ehPathnameLack := s.Lack
		s.Lack = 0
		ehSizeCompressedValue := ehSizeCompressedField(s)
		ehSizeCompressedLack := s.Lack
		s.Lack = 0
		headerTimeExchangedValue := headerTimeExchangedField(s)
		headerTimeExchangedLack := s.Lack

		// entry-header-marker
		s.Lack = 0
		v.Note(20, s, ehMarkerField(s) == 67324752)

		// entry-header-lengths
		s.Lack = ehExtensionLack | ehPathnameLack
		v.Note(21, s, ehPathnameLengthField(s) == len(ehPathnameValue) && ehExtensionLengthField(s) == len(ehExtensionValue))

		// entry-header-size
		s.Lack = ehExtensionLack | ehPathnameLack
		v.Note(22, s, 30+len(ehPathnameValue)+len(ehExtensionValue) <= 65536)

		// entry-header-time
		s.Lack = headerTimeExchangedLack
		if !headerTimeExchangedValue {
			v.Note(23, s, (ehLastModTimeField(s)&0xf800>>11) <= 23 && (ehLastModTimeField(s)&0x7e0>>5) <= 59 && (ehLastModTimeField(s)&0x1f>>0) <= 29)
		} else {
			v.Skip(23, s)
		}

		// entry-header-date
		s.Lack = ehLastModDateLack | headerTimeExchangedLack
		if !headerTimeExchangedValue {
			v.Note(24, s, 1 <= (ehLastModDateValue&0x1e0>>5) && (ehLastModDateValue&0x1e0>>5) <= 12 && (ehLastModDateValue&0x1f>>0) >= 1)
		} else {
			v.Skip(24, s)
		}

		// entry-time-exchanged
		s.Lack = headerTimeExchangedLack
		v.Note(25, s, !headerTimeExchangedValue)

		// entry-header-day
		s.Lack = ehLastModDateLack | headerTimeExchangedLack
		if 1 <= (ehLastModDateValue&0x1e0>>5) && (ehLastModDateValue&0x1e0>>5) <= 12 && !headerTimeExchangedValue {
			v.Note(26, s, (ehLastModDateValue&0x1f>>0) <= 28 || (ehLastModDateValue&0x1f>>0) <= daysInMonthFunction(1980+(ehLastModDateValue&0xfe00>>9), (ehLastModDateValue&0x1e0>>5)))
		} else {
			v.Skip(26, s)
		}

		// entry-header-crc
		s.Lack = ehFlagsLack
		if !(ehFlagsValue&0x8 != 0) && (ehCRC32Field(s) != 0 || !hasTrailerField(s)) {
			v.Note(27, s, ehCRC32Field(s) == contentCRC32Field(s))
		} else {
			v.Skip(27, s)
		}

		// entry-header-compressed-size
		s.Lack = ehFlagsLack | ehSizeCompressedLack
		if !(ehFlagsValue&0x8 != 0) && (ehSizeCompressedValue != 0 || !hasTrailerField(s)) && ehSizeCompressedValue != 4294967295 && dataLengthField(s) <= 4294967295 {
			v.Note(28, s, ehSizeCompressedValue == dataLengthField(s))
		} else {
			v.Skip(28, s)
		}

		// entry-header-uncompressed-size
		s.Lack = ehFlagsLack
		if !(ehFlagsValue&0x8 != 0) && (ehSizeUncompressedField(s) != 0 || !hasTrailerField(s)) && ehSizeUncompressedField(s) != 4294967295 && contentSizeField(s) <= 4294967295 {
			v.Note(29, s, ehSizeUncompressedField(s) == contentSizeField(s))
		} else {
			v.Skip(29, s)
		}

		// entry-header-not-zero
		s.Lack = ehFlagsLack | ehSizeCompressedLack
		if ehFlagsValue&0x8 != 0 {
			v.Note(30, s, ehCRC32Field(s) == 0 && ehSizeCompressedValue == 0 && ehSizeUncompressedField(s) == 0)
		} else {
			v.Skip(30, s)
		}

		// entry-header-zip64
		s.Lack = ehExtensionLack | ehSizeCompressedLack
		v.Note(31, s, ehSizeCompressedValue != 4294967295 && ehSizeUncompressedField(s) != 4294967295 || !hasTagFunction(ehExtensionValue, 1))

		// entry-header-placeholder
		s.Lack = ehExtensionLack | ehSizeCompressedLack
		v.Note(32, s, (ehSizeCompressedValue != 4294967295 || dataLengthField(s) == 4294967295) && (ehSizeUncompressedField(s) != 4294967295 || sizeField(s) == 4294967295) || hasTagFunction(ehExtensionValue, 1))

		// entry-header-split
		s.Lack = 0
		if segmentCountField(s) > 1 {
			v.Note(33, s, headerEndSegmentField(s) == headerSegmentField(s))
		} else {
			v.Skip(33, s)
		}

		// pathname-empty
		s.Lack = ehPathnameLack
		if listedField(s) || dataLengthField(s) > 0 {
			v.Note(34, s, ehPathnameValue != "")
		} else {
			v.Skip(34, s)
		}

		// pathname-folder
		s.Lack = ehPathnameLack
		v.Note(35, s, !strings.HasSuffix(ehPathnameValue, "/"))

		// pathname-absolute
		s.Lack = ehPathnameLack
		v.Note(36, s, !strings.HasPrefix(ehPathnameValue, "/"))

		// pathname-empty-segment
		s.Lack = ehPathnameLack
		v.Note(37, s, !strings.Contains(ehPathnameValue, "//"))

		// pathname-control
		s.Lack = ehPathnameLack
		v.Note(38, s, firstControlFunction(ehPathnameValue) < 0)

		// pathname-backslash
		s.Lack = ehPathnameLack
		v.Note(39, s, !strings.Contains(ehPathnameValue, "\\"))

		// pathname-drive
		s.Lack = ehPathnameLack
		v.Note(40, s, u8Function(ehPathnameValue, 1) != 58 || !(97 <= u8Function(ehPathnameValue, 0)|32 && u8Function(ehPathnameValue, 0)|32 <= 122))

		// pathname-dot-segment
		s.Lack = ehPathnameLack
		v.Note(41, s, !((strings.HasPrefix(ehPathnameValue, ".") || strings.Contains(ehPathnameValue, "/.") || strings.Contains(ehPathnameValue, "\\.")) && (hasSegmentFunction(ehPathnameValue, ".") || hasSegmentFunction(ehPathnameValue, ".."))))

		// pathname-duplicate
		s.Lack = ehPathnameLack
		if ehPathnameValue != "" {
			v.Note(42, s, !(firstWithPathnameField(s) < entryIndexField(s)))
		} else {
			v.Skip(42, s)
		}

		// pathname-case-clash
		s.Lack = 0
		v.Note(43, s, !(pathnameInOtherCaseField(s) != ""))

		// pathname-folder-clash
		s.Lack = 0
		v.Note(44, s, !(pathnameOfFolderField(s) != ""))

		// pathname-not-ascii
		s.Lack = ehPathnameLack
		v.Note(45, s, isASCIIFunction(ehPathnameValue))

		// method-not-supported
		s.Lack = ehMethodLack
		v.Note(110, s, !slices.Contains([]int{7, 9, 10}, ehMethodValue))

		// method-other
		s.Lack = ehMethodLack
		v.Note(135, s, ehMethodValue <= 10)

		// entry-encrypted
		s.Lack = ehFlagsLack
		if dataFlagsField(s)&0x1 != 0 || !(ehFlagsValue&0x1 != 0) {
			v.Note(136, s, !(ehFlagsValue&0x1 != 0))
		} else {
			v.Skip(136, s)
		}

		// flags-reserved
		s.Lack = ehFlagsLack
		v.Note(138, s, ehFlagsValue&63472 == 0)

		// flags-utf8
		s.Lack = ehFlagsLack
		v.Note(140, s, !(ehFlagsValue&0x800 != 0))
	}
}

func entryDataScreen(b *binder, on *facts.Subject) engine.Screen {
	allEqualFunction := bindFunction[func([]int, int) bool](b, "allEqual")
	computedCRC32Field := bindField[int](b, on, "computedCRC32")
	dataFaultField := bindField[string](b, on, "dataFault")
	dataFlagsField := bindField[int](b, on, "dataFlags")
	dataLengthField := bindField[int](b, on, "dataLength")
	dataMethodField := bindField[int](b, on, "dataMethod")
	dataMissingField := bindField[int](b, on, "dataMissing")
	dataSpareField := bindField[int](b, on, "dataSpare")
	dataStatusField := bindField[string](b, on, "dataStatus")
	dataWrapperField := bindField[string](b, on, "dataWrapper")
	deMethodField := bindField[int](b, on, "deMethod")
	declaredCRC32sField := bindField[[]int](b, on, "declaredCRC32s")
	declaredSizesField := bindField[[]int](b, on, "declaredSizes")
	distinctFunction := bindFunction[func([]int) int](b, "distinct")
	ehFlagsField := bindField[int](b, on, "ehFlags")
	ehMethodField := bindField[int](b, on, "ehMethod")
	gapAfterEntryField := bindField[int](b, on, "gapAfterEntry")
	gapBeforeDataField := bindField[int](b, on, "gapBeforeData")
	hasExtraDistanceCodesField := bindField[bool](b, on, "hasExtraDistanceCodes")
	hasIncompleteCodeField := bindField[bool](b, on, "hasIncompleteCode")
	hasLoneFollowerField := bindField[bool](b, on, "hasLoneFollower")
	hasLongLength284Field := bindField[bool](b, on, "hasLongLength284")
	listedField := bindField[bool](b, on, "listed")
	loneFollowerBitsField := bindField[int](b, on, "loneFollowerBits")
	minimumMatchField := bindField[int](b, on, "minimumMatch")
	mpeg2CRC32Field := bindField[int](b, on, "mpeg2CRC32")
	msbFirstCRC32Field := bindField[int](b, on, "msbFirstCRC32")
	sizeField := bindField[int](b, on, "size")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		computedCRC32Value := computedCRC32Field(s)
		computedCRC32Lack := s.Lack
		s.Lack = 0
		dataMethodValue := dataMethodField(s)
		dataMethodLack := s.Lack
		s.Lack = 0
		dataStatusValue := dataStatusField(s)
		dataStatusLack := s.Lack

		// entry-data-gap
		s.Lack = 0
		v.Note(46, s, gapBeforeDataField(s) == 0)

		// entry-data-short
		s.Lack = 0
		v.Note(47, s, dataMissingField(s) == 0)

		// entry-data-uncounted
		s.Lack = dataStatusLack
		if dataStatusValue != "verified" && allEqualFunction(declaredCRC32sField(s), 0) && dataLengthField(s) == 0 {
			v.Note(48, s, gapAfterEntryField(s) == 0)
		} else {
			v.Skip(48, s)
		}

		// method-mislabelled
		s.Lack = dataMethodLack
		v.Note(111, s, dataMethodValue == ehMethodField(s) || listedField(s) && dataMethodValue == deMethodField(s))

		// store-size
		s.Lack = dataMethodLack | dataStatusLack
		if dataMethodValue == 0 && dataStatusValue != "verified" && dataLengthField(s) <= 4294967295 && !(dataFlagsField(s)&0x1 != 0) && distinctFunction(declaredSizesField(s)) > 0 {
			v.Note(112, s, slices.Contains(declaredSizesField(s), dataLengthField(s)))
		} else {
			v.Skip(112, s)
		}

		// data-size
		s.Lack = computedCRC32Lack | dataMethodLack | dataStatusLack
		if dataMethodValue != 0 && dataStatusValue == "mismatch" {
			v.Note(113, s, slices.Contains(declaredSizesField(s), sizeField(s)) || !allEqualFunction(declaredCRC32sField(s), computedCRC32Value))
		} else {
			v.Skip(113, s)
		}

		// method-data
		s.Lack = dataMethodLack
		if slices.Contains([]int{9, 10}, dataMethodValue) {
			v.Note(114, s, dataFaultField(s) == "")
		} else {
			v.Skip(114, s)
		}

		// shrink-data
		s.Lack = dataMethodLack
		if dataMethodValue == 1 && !slices.Contains([]string{"code-too-wide", "bad-control", "unassigned-code", "goes-on"}, dataFaultField(s)) {
			v.Note(115, s, dataFaultField(s) == "")
		} else {
			v.Skip(115, s)
		}

		// shrink-code-width
		s.Lack = dataMethodLack
		if dataMethodValue == 1 {
			v.Note(116, s, !slices.Contains([]string{"code-too-wide", "bad-control"}, dataFaultField(s)))
		} else {
			v.Skip(116, s)
		}

		// shrink-code-unassigned
		s.Lack = dataMethodLack
		if dataMethodValue == 1 {
			v.Note(117, s, dataFaultField(s) != "unassigned-code")
		} else {
			v.Skip(117, s)
		}

		// reduce-data
		s.Lack = dataMethodLack
		if 2 <= dataMethodValue && dataMethodValue <= 5 && dataFaultField(s) != "goes-on" {
			v.Note(118, s, dataFaultField(s) == "")
		} else {
			v.Skip(118, s)
		}

		// reduce-follower-index
		s.Lack = dataMethodLack
		if 2 <= dataMethodValue && dataMethodValue <= 5 {
			v.Note(119, s, loneFollowerBitsField(s) == 1)
		} else {
			v.Skip(119, s)
		}

		// reduce-follower-lone
		s.Lack = dataMethodLack
		if 2 <= dataMethodValue && dataMethodValue <= 5 && loneFollowerBitsField(s) == 1 {
			v.Note(120, s, !hasLoneFollowerField(s))
		} else {
			v.Skip(120, s)
		}

		// implode-data
		s.Lack = dataMethodLack
		if dataMethodValue == 6 && dataFaultField(s) != "goes-on" {
			v.Note(121, s, dataFaultField(s) == "")
		} else {
			v.Skip(121, s)
		}

		// implode-minimum-match
		s.Lack = dataMethodLack
		if dataMethodValue == 6 {
			v.Note(122, s, minimumMatchField(s) == choose(dataFlagsField(s)&0x4 != 0, 3, 2))
		} else {
			v.Skip(122, s)
		}

		// implode-incomplete-tree
		s.Lack = dataMethodLack
		if dataMethodValue == 6 {
			v.Note(123, s, !hasIncompleteCodeField(s))
		} else {
			v.Skip(123, s)
		}

		// data-goes-on
		s.Lack = dataMethodLack
		if 1 <= dataMethodValue && dataMethodValue <= 6 {
			v.Note(124, s, dataFaultField(s) != "goes-on")
		} else {
			v.Skip(124, s)
		}

		// data-spare-octets
		s.Lack = dataMethodLack
		if slices.Contains([]int{1, 2, 3, 4, 5, 6, 9, 10}, dataMethodValue) {
			v.Note(125, s, dataSpareField(s) == 0)
		} else {
			v.Skip(125, s)
		}

		// deflate-data
		s.Lack = dataMethodLack
		if dataMethodValue == 8 && !slices.Contains([]string{"no-data", "no-final-block"}, dataFaultField(s)) {
			v.Note(126, s, dataFaultField(s) == "")
		} else {
			v.Skip(126, s)
		}

		// deflate-size
		s.Lack = dataMethodLack | dataStatusLack
		if dataMethodValue == 8 && slices.Contains([]string{"skipped", "encrypted"}, dataStatusValue) {
			v.Note(127, s, sizeField(s) <= 1032*dataLengthField(s))
		} else {
			v.Skip(127, s)
		}

		// deflate-empty
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(128, s, dataFaultField(s) != "no-data")
		} else {
			v.Skip(128, s)
		}

		// deflate-final-block
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(129, s, dataFaultField(s) != "no-final-block")
		} else {
			v.Skip(129, s)
		}

		// deflate-wrapper
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(130, s, dataWrapperField(s) == "")
		} else {
			v.Skip(130, s)
		}

		// deflate-spare-octets
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(131, s, dataSpareField(s) == 0)
		} else {
			v.Skip(131, s)
		}

		// deflate-incomplete-code
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(132, s, !hasIncompleteCodeField(s))
		} else {
			v.Skip(132, s)
		}

		// deflate-distance-codes
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(133, s, !hasExtraDistanceCodesField(s))
		} else {
			v.Skip(133, s)
		}

		// deflate-length-258
		s.Lack = dataMethodLack
		if dataMethodValue == 8 {
			v.Note(134, s, !hasLongLength284Field(s))
		} else {
			v.Skip(134, s)
		}

		// entry-not-encrypted
		s.Lack = dataStatusLack
		if ehFlagsField(s)&0x1 != 0 && dataStatusValue == "verified" {
			v.Note(137, s, dataFlagsField(s)&0x1 != 0)
		} else {
			v.Skip(137, s)
		}

		// data-crc
		s.Lack = computedCRC32Lack | dataStatusLack
		if dataStatusValue == "verified" || !(slices.Contains(declaredCRC32sField(s), msbFirstCRC32Field(s)) || slices.Contains(declaredCRC32sField(s), mpeg2CRC32Field(s))) {
			v.Note(170, s, slices.Contains(declaredCRC32sField(s), computedCRC32Value) && (dataStatusValue != "mismatch" || distinctFunction(declaredCRC32sField(s)) == 1))
		} else {
			v.Skip(170, s)
		}

		// data-crc-algorithm
		s.Lack = computedCRC32Lack
		if computedCRC32Value >= 0 {
			v.Note(171, s, slices.Contains(declaredCRC32sField(s), computedCRC32Value) || !(slices.Contains(declaredCRC32sField(s), msbFirstCRC32Field(s)) || slices.Contains(declaredCRC32sField(s), mpeg2CRC32Field(s))))
		} else {
			v.Skip(171, s)
		}
	}
}

func entryTrailerScreen(b *binder, on *facts.Subject) engine.Screen {
	contentCRC32Field := bindField[int](b, on, "contentCRC32")
	contentSizeField := bindField[int](b, on, "contentSize")
	dataLengthField := bindField[int](b, on, "dataLength")
	ehFlagsField := bindField[int](b, on, "ehFlags")
	ehMethodField := bindField[int](b, on, "ehMethod")
	etCRC32Field := bindField[int](b, on, "etCRC32")
	etMarkerField := bindField[int](b, on, "etMarker")
	etSizeCompressedField := bindField[int](b, on, "etSizeCompressed")
	etSizeUncompressedField := bindField[int](b, on, "etSizeUncompressed")
	gapBeforeTrailerField := bindField[int](b, on, "gapBeforeTrailer")
	trailerLengthField := bindField[int](b, on, "trailerLength")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		contentSizeValue := contentSizeField(s)
		contentSizeLack := s.Lack
		s.Lack = 0
		dataLengthValue := dataLengthField(s)
		dataLengthLack := s.Lack
		s.Lack = 0
		ehFlagsValue := ehFlagsField(s)
		ehFlagsLack := s.Lack
		s.Lack = 0
		trailerLengthValue := trailerLengthField(s)
		trailerLengthLack := s.Lack

		// entry-trailer-flag
		s.Lack = ehFlagsLack
		v.Note(51, s, ehFlagsValue&0x8 != 0)

		// entry-trailer-gap
		s.Lack = 0
		v.Note(52, s, gapBeforeTrailerField(s) == 0)

		// entry-trailer-unmarked
		s.Lack = trailerLengthLack
		v.Note(53, s, slices.Contains([]int{16, 24}, trailerLengthValue))

		// entry-trailer-marker
		s.Lack = trailerLengthLack
		if slices.Contains([]int{16, 24}, trailerLengthValue) {
			v.Note(54, s, etMarkerField(s) == 134695760)
		} else {
			v.Skip(54, s)
		}

		// entry-trailer-zip64
		s.Lack = trailerLengthLack
		v.Note(55, s, slices.Contains([]int{12, 16}, trailerLengthValue))

		// entry-trailer-crc
		s.Lack = 0
		v.Note(57, s, etCRC32Field(s) == contentCRC32Field(s))

		// entry-trailer-compressed-size
		s.Lack = dataLengthLack
		if dataLengthValue <= 4294967295 {
			v.Note(58, s, etSizeCompressedField(s) == dataLengthValue)
		} else {
			v.Skip(58, s)
		}

		// entry-trailer-uncompressed-size
		s.Lack = contentSizeLack
		if contentSizeValue <= 4294967295 {
			v.Note(59, s, etSizeUncompressedField(s) == contentSizeValue)
		} else {
			v.Skip(59, s)
		}

		// entry-trailer-stored
		s.Lack = ehFlagsLack
		if ehFlagsValue&0x8 != 0 {
			v.Note(60, s, ehMethodField(s) != 0)
		} else {
			v.Skip(60, s)
		}
	}
}

func directoryEntryScreen(b *binder, on *facts.Subject) engine.Screen {
	concatenatedSegmentsField := bindField[int](b, on, "concatenatedSegments")
	contentCRC32Field := bindField[int](b, on, "contentCRC32")
	contentSizeField := bindField[int](b, on, "contentSize")
	dataLengthField := bindField[int](b, on, "dataLength")
	dataStatusField := bindField[string](b, on, "dataStatus")
	deAttributesExternalField := bindField[int](b, on, "deAttributesExternal")
	deAttributesInternalField := bindField[int](b, on, "deAttributesInternal")
	deCRC32Field := bindField[int](b, on, "deCRC32")
	deCommentField := bindField[string](b, on, "deComment")
	deCommentLengthField := bindField[int](b, on, "deCommentLength")
	deExtensionField := bindField[string](b, on, "deExtension")
	deExtensionLengthField := bindField[int](b, on, "deExtensionLength")
	deFlagsField := bindField[int](b, on, "deFlags")
	deLastModDateField := bindField[int](b, on, "deLastModDate")
	deLastModTimeField := bindField[int](b, on, "deLastModTime")
	deMarkerField := bindField[int](b, on, "deMarker")
	deMethodField := bindField[int](b, on, "deMethod")
	deOffsetField := bindField[int](b, on, "deOffset")
	dePathnameField := bindField[string](b, on, "dePathname")
	dePathnameLengthField := bindField[int](b, on, "dePathnameLength")
	deSegmentField := bindField[int](b, on, "deSegment")
	deSizeCompressedField := bindField[int](b, on, "deSizeCompressed")
	deSizeUncompressedField := bindField[int](b, on, "deSizeUncompressed")
	deVersionDecoderField := bindField[int](b, on, "deVersionDecoder")
	deVersionEncoderField := bindField[int](b, on, "deVersionEncoder")
	declaredCRC32sField := bindField[[]int](b, on, "declaredCRC32s")
	declaredSizesField := bindField[[]int](b, on, "declaredSizes")
	distinctFunction := bindFunction[func([]int) int](b, "distinct")
	ehFlagsField := bindField[int](b, on, "ehFlags")
	ehLastModDateField := bindField[int](b, on, "ehLastModDate")
	ehLastModTimeField := bindField[int](b, on, "ehLastModTime")
	ehMethodField := bindField[int](b, on, "ehMethod")
	ehPathnameField := bindField[string](b, on, "ehPathname")
	ehVersionDecoderField := bindField[int](b, on, "ehVersionDecoder")
	gapBeforeRecordField := bindField[int](b, on, "gapBeforeRecord")
	hasEntryField := bindField[bool](b, on, "hasEntry")
	hasTagFunction := bindFunction[func(string, int) bool](b, "hasTag")
	headerDriftField := bindField[int](b, on, "headerDrift")
	headerOffsetField := bindField[int](b, on, "headerOffset")
	headerSegmentField := bindField[int](b, on, "headerSegment")
	lostAtStartField := bindField[int](b, on, "lostAtStart")
	recordEndSegmentField := bindField[int](b, on, "recordEndSegment")
	recordSegmentField := bindField[int](b, on, "recordSegment")
	recordTimeExchangedField := bindField[bool](b, on, "recordTimeExchanged")
	repeatedField := bindField[bool](b, on, "repeated")
	segmentCountField := bindField[int](b, on, "segmentCount")
	sizeField := bindField[int](b, on, "size")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		concatenatedSegmentsValue := concatenatedSegmentsField(s)
		concatenatedSegmentsLack := s.Lack
		s.Lack = 0
		deCommentValue := deCommentField(s)
		deCommentLack := s.Lack
		s.Lack = 0
		deFlagsValue := deFlagsField(s)
		deFlagsLack := s.Lack
		s.Lack = 0
		deOffsetValue := deOffsetField(s)
		deOffsetLack := s.Lack
		s.Lack = 0
		dePathnameValue := dePathnameField(s)
		dePathnameLack := s.Lack
		s.Lack = 0
		dePathnameLengthValue := dePathnameLengthField(s)
		dePathnameLengthLack := s.Lack
		s.Lack = 0
		deSizeCompressedValue := deSizeCompressedField(s)
		deSizeCompressedLack := s.Lack
		s.Lack = 0
		deVersionEncoderValue := deVersionEncoderField(s)
		deVersionEncoderLack := s.Lack
		s.Lack = 0
		recordTimeExchangedValue := recordTimeExchangedField(s)
		recordTimeExchangedLack := s.Lack
		s.Lack = 0
		repeatedValue := repeatedField(s)
		repeatedLack := s.Lack
		s.Lack = 0
		sizeValue := sizeField(s)
		sizeLack := s.Lack

		// entry-listed-twice
		s.Lack = repeatedLack
		v.Note(64, s, !repeatedValue)

		// directory-gap
		s.Lack = 0
		v.Note(65, s, gapBeforeRecordField(s) == 0)

		// directory-entry-marker
		s.Lack = 0
		v.Note(67, s, deMarkerField(s) == 33639248)

		// directory-entry-lengths
		s.Lack = deCommentLack | dePathnameLack | dePathnameLengthLack
		v.Note(68, s, dePathnameLengthValue == len(dePathnameValue) && deExtensionLengthField(s) == len(deExtensionField(s)) && deCommentLengthField(s) == len(deCommentValue))

		// directory-entry-no-header
		s.Lack = deOffsetLack
		if deOffsetValue >= lostAtStartField(s) {
			v.Note(69, s, hasEntryField(s))
		} else {
			v.Skip(69, s)
		}

		// directory-entry-offset
		s.Lack = concatenatedSegmentsLack | deOffsetLack | repeatedLack
		if concatenatedSegmentsValue == 0 && !repeatedValue && (headerDriftField(s) == 0 || deOffsetValue+headerDriftField(s) != headerOffsetField(s)) && deOffsetValue != 4294967295 {
			v.Note(70, s, deOffsetValue == headerOffsetField(s))
		} else {
			v.Skip(70, s)
		}

		// directory-entry-segment
		s.Lack = concatenatedSegmentsLack | repeatedLack
		if concatenatedSegmentsValue == 0 && !repeatedValue && (deSegmentField(s) != 65535 || !hasTagFunction(deExtensionField(s), 1)) {
			v.Note(71, s, deSegmentField(s) == headerSegmentField(s))
		} else {
			v.Skip(71, s)
		}

		// directory-entry-pathname
		s.Lack = dePathnameLack | repeatedLack
		if !repeatedValue {
			v.Note(72, s, dePathnameValue == ehPathnameField(s))
		} else {
			v.Skip(72, s)
		}

		// directory-entry-method
		s.Lack = repeatedLack
		if !repeatedValue {
			v.Note(73, s, deMethodField(s) == ehMethodField(s))
		} else {
			v.Skip(73, s)
		}

		// directory-entry-flags
		s.Lack = deFlagsLack | repeatedLack
		if !repeatedValue {
			v.Note(74, s, deFlagsValue == ehFlagsField(s) || (deFlagsValue^ehFlagsField(s))&choose(ehMethodField(s) == 6, 15, 9) == 0)
		} else {
			v.Skip(74, s)
		}

		// directory-entry-differs
		s.Lack = deFlagsLack | repeatedLack
		if !repeatedValue {
			v.Note(75, s, deVersionDecoderField(s) == ehVersionDecoderField(s) && deLastModTimeField(s) == ehLastModTimeField(s) && deLastModDateField(s) == ehLastModDateField(s) && (deFlagsValue == ehFlagsField(s) || (deFlagsValue^ehFlagsField(s))&choose(ehMethodField(s) == 6, 65520, 65526) == 0))
		} else {
			v.Skip(75, s)
		}

		// directory-entry-time
		s.Lack = recordTimeExchangedLack
		if !recordTimeExchangedValue {
			v.Note(76, s, (deLastModTimeField(s)&0xf800>>11) <= 23 && (deLastModTimeField(s)&0x7e0>>5) <= 59 && (deLastModTimeField(s)&0x1f>>0) <= 29)
		} else {
			v.Skip(76, s)
		}

		// directory-entry-date
		s.Lack = recordTimeExchangedLack
		if !recordTimeExchangedValue {
			v.Note(77, s, 1 <= (deLastModDateField(s)&0x1e0>>5) && (deLastModDateField(s)&0x1e0>>5) <= 12 && (deLastModDateField(s)&0x1f>>0) >= 1)
		} else {
			v.Skip(77, s)
		}

		// directory-entry-crc
		s.Lack = repeatedLack
		if !repeatedValue {
			v.Note(78, s, deCRC32Field(s) == contentCRC32Field(s))
		} else {
			v.Skip(78, s)
		}

		// directory-entry-compressed-size
		s.Lack = deSizeCompressedLack | repeatedLack
		if !repeatedValue && deSizeCompressedValue != 4294967295 {
			v.Note(79, s, deSizeCompressedValue == dataLengthField(s))
		} else {
			v.Skip(79, s)
		}

		// directory-entry-uncompressed-size
		s.Lack = repeatedLack
		if !repeatedValue && deSizeUncompressedField(s) != 4294967295 {
			v.Note(80, s, deSizeUncompressedField(s) == contentSizeField(s))
		} else {
			v.Skip(80, s)
		}

		// directory-entry-contradicts
		s.Lack = repeatedLack
		if !repeatedValue && dataStatusField(s) != "verified" {
			v.Note(81, s, distinctFunction(declaredCRC32sField(s)) == 1 && distinctFunction(declaredSizesField(s)) == 1)
		} else {
			v.Skip(81, s)
		}

		// directory-entry-zip64
		s.Lack = deOffsetLack | deSizeCompressedLack
		v.Note(82, s, deSizeCompressedValue != 4294967295 && deSizeUncompressedField(s) != 4294967295 && deOffsetValue != 4294967295 && deSegmentField(s) != 65535 || !hasTagFunction(deExtensionField(s), 1))

		// directory-entry-placeholder
		s.Lack = deOffsetLack | deSizeCompressedLack | sizeLack
		v.Note(83, s, (deSizeCompressedValue != 4294967295 || dataLengthField(s) == 4294967295) && (deSizeUncompressedField(s) != 4294967295 || sizeValue == 4294967295) && (deOffsetValue != 4294967295 || headerOffsetField(s) == 4294967295) || hasTagFunction(deExtensionField(s), 1))

		// directory-entry-comment-terminated
		s.Lack = deCommentLack
		v.Note(84, s, !strings.HasSuffix(deCommentValue, "\x00"))

		// directory-entry-size
		s.Lack = deCommentLack | dePathnameLack | dePathnameLengthLack
		if dePathnameLengthValue == len(dePathnameValue) {
			v.Note(85, s, 46+len(dePathnameValue)+len(deExtensionField(s))+len(deCommentValue) <= 65535)
		} else {
			v.Skip(85, s)
		}

		// directory-entry-split
		s.Lack = 0
		if segmentCountField(s) > 1 {
			v.Note(86, s, recordEndSegmentField(s) == recordSegmentField(s))
		} else {
			v.Skip(86, s)
		}

		// attributes-reserved
		s.Lack = 0
		v.Note(87, s, deAttributesInternalField(s)&65534 == 0)

		// attributes-not-file
		s.Lack = dePathnameLack | sizeLack
		if sizeValue > 0 && !strings.HasSuffix(dePathnameValue, "/") {
			v.Note(88, s, deAttributesExternalField(s)&24 == 0)
		} else {
			v.Skip(88, s)
		}

		// symbolic-link
		s.Lack = deVersionEncoderLack
		if slices.Contains([]int{3, 19}, (deVersionEncoderValue & 0xff00 >> 8)) {
			v.Note(89, s, (deAttributesExternalField(s)&0xf0000000>>28) != 10)
		} else {
			v.Skip(89, s)
		}

		// flags-reserved-directory
		s.Lack = deFlagsLack
		v.Note(139, s, deFlagsValue&63472 == 0 || (deFlagsValue^ehFlagsField(s))&deFlagsValue&63472 == 0)

		// attribute-code
		s.Lack = deVersionEncoderLack
		v.Note(141, s, (deVersionEncoderValue&0xff00>>8) <= 12 && (deVersionDecoderField(s)&0xff00>>8) <= 12 && (ehVersionDecoderField(s)&0xff00>>8) <= 12)
	}
}

func directoryDigitalSignatureScreen(b *binder, on *facts.Subject) engine.Screen {
	ddsMarkerField := bindField[int](b, on, "ddsMarker")
	ddsSignatureField := bindField[string](b, on, "ddsSignature")
	ddsSignatureLengthField := bindField[int](b, on, "ddsSignatureLength")
	gapBeforeSignatureField := bindField[int](b, on, "gapBeforeSignature")
	return func(s *facts.Scope, v *engine.Screening) {

		// signature-gap
		s.Lack = 0
		v.Note(90, s, gapBeforeSignatureField(s) == 0)

		// signature-marker
		s.Lack = 0
		v.Note(91, s, ddsMarkerField(s) == 84233040)

		// signature-length
		s.Lack = 0
		v.Note(92, s, ddsSignatureLengthField(s) == len(ddsSignatureField(s)))
	}
}

func extensionFieldScreen(b *binder, on *facts.Subject) engine.Screen {
	fieldLeftoverField := bindField[string](b, on, "fieldLeftover")
	fieldOctetsField := bindField[string](b, on, "fieldOctets")
	hasTagFunction := bindFunction[func(string, int) bool](b, "hasTag")
	tagLengthsFunction := bindFunction[func(string, int) []int](b, "tagLengths")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		fieldOctetsValue := fieldOctetsField(s)
		fieldOctetsLack := s.Lack

		// extension-padding
		s.Lack = 0
		v.Note(142, s, len(fieldLeftoverField(s)) == 0)

		// extension-vms-repeated
		s.Lack = fieldOctetsLack
		if hasTagFunction(fieldOctetsValue, 12) {
			v.Note(149, s, len(tagLengthsFunction(fieldOctetsValue, 12)) <= 1)
		} else {
			v.Skip(149, s)
		}
	}
}

func extensionScreen(b *binder, on *facts.Subject) engine.Screen {
	allEqualFunction := bindFunction[func([]int, int) bool](b, "allEqual")
	contentMD5Field := bindField[string](b, on, "contentMD5")
	crc32Function := bindFunction[func(string) int](b, "crc32")
	distinctFunction := bindFunction[func([]int) int](b, "distinct")
	ehPathnameField := bindField[string](b, on, "ehPathname")
	extDataField := bindField[string](b, on, "extData")
	extIdentifierField := bindField[int](b, on, "extIdentifier")
	extLengthField := bindField[int](b, on, "extLength")
	fieldNameField := bindField[string](b, on, "fieldName")
	fieldOverrunField := bindField[int](b, on, "fieldOverrun")
	fieldResolvesZip64Field := bindField[bool](b, on, "fieldResolvesZip64")
	hexOctetsFunction := bindFunction[func(string) string](b, "hexOctets")
	isASCIIFunction := bindFunction[func(string) bool](b, "isASCII")
	lengthsFunction := bindFunction[func(string) []int](b, "lengths")
	recordPathnameField := bindField[string](b, on, "recordPathname")
	sameSegmentsFunction := bindFunction[func(string, string) bool](b, "sameSegments")
	skipFunction := bindFunction[func(string, int) string](b, "skip")
	tagLengthsFunction := bindFunction[func(string, int) []int](b, "tagLengths")
	tagsFunction := bindFunction[func(string) []int](b, "tags")
	u32Function := bindFunction[func(string, int) int](b, "u32")
	unicodePathField := bindField[string](b, on, "unicodePath")
	wholeBlocksFunction := bindFunction[func(string) bool](b, "wholeBlocks")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		extDataValue := extDataField(s)
		extDataLack := s.Lack
		s.Lack = 0
		extIdentifierValue := extIdentifierField(s)
		extIdentifierLack := s.Lack
		s.Lack = 0
		extLengthValue := extLengthField(s)
		extLengthLack := s.Lack

		// extension-overrun
		s.Lack = extDataLack | extLengthLack
		v.Note(143, s, extLengthValue == len(extDataValue))

		// extension-reserved
		s.Lack = extIdentifierLack
		if (extIdentifierValue != 1 || !fieldResolvesZip64Field(s)) && (fieldNameField(s) == "deExtension" || ehPathnameField(s) != "") && (extIdentifierValue > 31 || fieldOverrunField(s) == 0) {
			v.Note(144, s, extIdentifierValue > 31)
		} else {
			v.Skip(144, s)
		}

		// extension-os2
		s.Lack = extIdentifierLack | extLengthLack
		if extIdentifierValue == 9 {
			v.Note(145, s, extLengthValue >= 10 || extLengthValue == 4 && fieldNameField(s) == "deExtension")
		} else {
			v.Skip(145, s)
		}

		// extension-ntfs
		s.Lack = extDataLack | extIdentifierLack
		if extIdentifierValue == 10 {
			v.Note(146, s, len(extDataValue) >= 4 && wholeBlocksFunction(skipFunction(extDataValue, 4)) && allEqualFunction(tagLengthsFunction(skipFunction(extDataValue, 4), 1), 24))
		} else {
			v.Skip(146, s)
		}

		// extension-vms
		s.Lack = extDataLack | extIdentifierLack
		if extIdentifierValue == 12 {
			v.Note(147, s, len(extDataValue) > 4 && wholeBlocksFunction(skipFunction(extDataValue, 4)) && !slices.Contains(tagsFunction(skipFunction(extDataValue, 4)), 0) && !slices.Contains(lengthsFunction(skipFunction(extDataValue, 4)), 0) && distinctFunction(tagsFunction(skipFunction(extDataValue, 4))) == len(tagsFunction(skipFunction(extDataValue, 4))))
		} else {
			v.Skip(147, s)
		}

		// extension-vms-crc
		s.Lack = extDataLack | extIdentifierLack
		if extIdentifierValue == 12 && len(extDataValue) >= 4 {
			v.Note(148, s, u32Function(extDataValue, 0) == crc32Function(skipFunction(extDataValue, 4)))
		} else {
			v.Skip(148, s)
		}

		// extension-unix
		s.Lack = extIdentifierLack | extLengthLack
		if extIdentifierValue == 13 {
			v.Note(150, s, extLengthValue >= 12)
		} else {
			v.Skip(150, s)
		}

		// extension-patch
		s.Lack = extDataLack | extIdentifierLack | extLengthLack
		if extIdentifierValue == 15 {
			v.Note(151, s, extLengthValue == 22 && u32Function(extDataValue, 2)&4294951116 == 0)
		} else {
			v.Skip(151, s)
		}

		// extension-unicode-path
		s.Lack = extIdentifierLack
		if extIdentifierValue == 28789 && unicodePathField(s) != "" && isASCIIFunction(recordPathnameField(s)) {
			v.Note(152, s, sameSegmentsFunction(unicodePathField(s), recordPathnameField(s)))
		} else {
			v.Skip(152, s)
		}

		// extension-fwkcs
		s.Lack = extDataLack | extIdentifierLack
		if extIdentifierValue == 19270 {
			v.Note(153, s, len(extDataValue) == 19 && strings.HasPrefix(extDataValue, "MD5"))
		} else {
			v.Skip(153, s)
		}

		// extension-fwkcs-md5
		s.Lack = extDataLack | extIdentifierLack
		if extIdentifierValue == 19270 && len(extDataValue) == 19 && strings.HasPrefix(extDataValue, "MD5") {
			v.Note(154, s, hexOctetsFunction(skipFunction(extDataValue, 3)) == contentMD5Field(s))
		} else {
			v.Skip(154, s)
		}

		// mime-too-short
		s.Lack = extDataLack | extIdentifierLack | extLengthLack
		if extIdentifierValue == 65535 && extLengthValue == len(extDataValue) {
			v.Note(156, s, extLengthValue >= 8)
		} else {
			v.Skip(156, s)
		}
	}
}

func mimeExtensionScreen(b *binder, on *facts.Subject) engine.Screen {
	earlierNameField := bindField[string](b, on, "earlierName")
	extDataField := bindField[string](b, on, "extData")
	extIdentifierField := bindField[int](b, on, "extIdentifier")
	extLengthField := bindField[int](b, on, "extLength")
	fieldNameField := bindField[string](b, on, "fieldName")
	firstControlFunction := bindFunction[func(string) int](b, "firstControl")
	inOtherFieldField := bindField[bool](b, on, "inOtherField")
	isTokenFunction := bindFunction[func(string) bool](b, "isToken")
	meMarkerField := bindField[int](b, on, "meMarker")
	meNameField := bindField[string](b, on, "meName")
	meNameLengthField := bindField[int](b, on, "meNameLength")
	meValueField := bindField[string](b, on, "meValue")
	meValueLengthField := bindField[int](b, on, "meValueLength")
	otherValueField := bindField[string](b, on, "otherValue")
	validUTF8Function := bindFunction[func(string) bool](b, "validUTF8")
	return func(s *facts.Scope, v *engine.Screening) {
		s.Lack = 0
		earlierNameValue := earlierNameField(s)
		earlierNameLack := s.Lack
		s.Lack = 0
		extIdentifierValue := extIdentifierField(s)
		extIdentifierLack := s.Lack
		s.Lack = 0
		meMarkerValue := meMarkerField(s)
		meMarkerLack := s.Lack
		s.Lack = 0
		meNameValue := meNameField(s)
		meNameLack := s.Lack
		s.Lack = 0
		meValueValue := meValueField(s)
		meValueLack := s.Lack

		// mime-identifier
		s.Lack = extIdentifierLack
		v.Note(155, s, extIdentifierValue == 65535)

		// mime-marker
		s.Lack = meMarkerLack
		if meMarkerValue != 1162692941 {
			v.Note(157, s, meMarkerValue == 1296649541)
		} else {
			v.Skip(157, s)
		}

		// mime-marker-byte-order
		s.Lack = meMarkerLack
		v.Note(158, s, meMarkerValue != 1162692941)

		// mime-length
		s.Lack = meMarkerLack
		if slices.Contains([]int{1296649541, 1162692941}, meMarkerValue) && extLengthField(s) == len(extDataField(s)) {
			v.Note(159, s, extLengthField(s) == 8+meNameLengthField(s)+meValueLengthField(s))
		} else {
			v.Skip(159, s)
		}

		// mime-name-empty
		s.Lack = meNameLack
		v.Note(160, s, meNameValue != "")

		// mime-value-empty
		s.Lack = meValueLack
		v.Note(161, s, meValueValue != "")

		// mime-terminated
		s.Lack = meNameLack | meValueLack
		v.Note(162, s, !strings.HasSuffix(meNameValue, "\x00") && !strings.HasSuffix(meValueValue, "\x00"))

		// mime-name-utf8
		s.Lack = meNameLack
		v.Note(163, s, validUTF8Function(meNameValue))

		// mime-value-utf8
		s.Lack = meValueLack
		v.Note(164, s, validUTF8Function(meValueValue))

		// mime-duplicate
		s.Lack = earlierNameLack
		v.Note(165, s, !(earlierNameValue != ""))

		// mime-conflict
		s.Lack = earlierNameLack | meValueLack
		if fieldNameField(s) == "deExtension" && earlierNameValue == "" && inOtherFieldField(s) {
			v.Note(166, s, meValueValue == otherValueField(s))
		} else {
			v.Skip(166, s)
		}

		// mime-name-token
		s.Lack = meNameLack
		if meNameValue != "" && validUTF8Function(meNameValue) && !strings.HasSuffix(meNameValue, "\x00") {
			v.Note(167, s, isTokenFunction(meNameValue))
		} else {
			v.Skip(167, s)
		}

		// mime-value-control
		s.Lack = meValueLack
		if !strings.HasSuffix(meValueValue, "\x00") {
			v.Note(168, s, firstControlFunction(meValueValue) < 0)
		} else {
			v.Skip(168, s)
		}

		// mime-one-field
		s.Lack = extIdentifierLack
		if extIdentifierValue == 65535 {
			v.Note(169, s, inOtherFieldField(s))
		} else {
			v.Skip(169, s)
		}
	}
}
