package dase

// stop is why the strict reader gave up. It is empty if it did not.
type stop string

// Where the file departs from section 4.1.
const (
	noTrailer           stop = "no directory trailer ends the file"
	directoryElsewhere  stop = "the directory does not end at its trailer"
	noRoomForEntries    stop = "dtSize has no room for dtEntries directory entries"
	noDirectoryEntry    stop = "no directory entry starts where one should"
	directoryEntryLong  stop = "a directory entry runs into the trailer"
	noSignature         stop = "what follows the directory entries is no digital signature"
	signatureLength     stop = "the digital signature does not end at the trailer"
	entryElsewhere      stop = "an entry does not start where the one before it ends"
	noEntryHeader       stop = "no entry header starts where one is listed"
	lengthsDiffer       stop = "a header and its directory entry give different compressed sizes"
	noEntryTrailer      stop = "no entry trailer follows the data of an entry with flag bit 3"
	entriesEndElsewhere stop = "the last entry does not end at the directory"
)

// Where the reader cannot tell whether it does.
const (
	segmentMissing  stop = "a segment is missing"
	tooManyEntries  stop = "there are more entries than the limit"
	tooManyTrailers stop = "there are more candidates for the directory trailer than the limit"
)

func (s stop) leavesDoubt() bool {
	return s == segmentMissing || s == tooManyEntries || s == tooManyTrailers
}
