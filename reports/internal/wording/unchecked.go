package wording

import (
	"fmt"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
)

// Remake is the advice that is left where nothing more exact is known.
const Remake = "Make the archive again from the original files."

// Unchecked is what is said of every unchecked thing of one kind.
type Unchecked struct {
	Title, Advice, Hint string
	// ComesFirst says that it must be seen to before any finding, since the findings may
	// change once the whole archive can be read.
	ComesFirst bool
}

// AboutUnchecked takes any kind, since a later release may have written the report.
func AboutUnchecked(kind string) Unchecked {
	const (
		tooLarge = "The archive is too large to be checked whole"
		damaged  = "Damage keeps some files from being checked"
		inPart   = "Part of the archive could not be checked"
		someRule = "Some rules could not be checked"
		shrink   = "Make the archive smaller, or ask whoever checks it to raise the limit."
	)
	switch kind {
	case "missing-segment":
		return Unchecked{"Parts of a split archive are missing",
			"Send all the parts of the archive together, or make it again as one file.",
			"Put every segment in one folder, and give the path of the .zip file.", true}
	case "no-password":
		return Unchecked{"The archive needs a password",
			"Give the password, or make the archive again without one.",
			"Give it with --password or DASECHECK_PASSWORD.", true}
	case "wrong-password":
		return Unchecked{"The password does not open the archive",
			"Check the password, or make the archive again without one.", "Check the password.", true}
	case "other-cipher":
		return Unchecked{"Files are encrypted in a way that cannot be checked",
			"Make the archive again without a password.",
			"Extract the files with the tool that made the archive, and pack them without encryption.", true}
	case "no-decoder":
		return Unchecked{"Files are compressed in a way that cannot be checked",
			"Make the archive again with the ordinary compression method, Deflate.",
			"Extract the files with the tool that made the archive, and pack them with deflate.", false}
	case "entry-limit":
		return Unchecked{tooLarge, shrink, "Raise the limit with --max-entries, if you trust the archive.", false}
	case "decoded-limit":
		return Unchecked{tooLarge, shrink, "Raise the limit with --max-decoded, if you trust the archive.", false}
	case "input-limit":
		return Unchecked{tooLarge, shrink, "Give the path of a file, or raise the limit with --max-input.", false}
	case "trailer-limit":
		return Unchecked{inPart, "Make the archive again, without a comment.",
			"Build the archive again without its comment.", false}
	case "content-limit":
		return Unchecked{"A file is too large or too complex to be checked whole",
			"Simplify or split the file that is named, so that all of it can be checked.",
			"Simplify or split the file. For an archive inside, --max-decoded and --max-entries raise those limits.", false}
	case "content-fault":
		return Unchecked{"A fault in a file keeps it from being checked",
			"Correct or replace the file that is named, and make the archive again.",
			"Correct or replace the file.", false}
	case "cut-short", "no-crc":
		return Unchecked{damaged, "Send the archive again, and let the transfer finish.",
			"Get a whole copy of the archive.", false}
	case "overlap", "recovery-limit", "not-shown-empty", "two-readings":
		return Unchecked{damaged, Remake, "Pack the files anew.", false}
	case "rule-error":
		return Unchecked{someRule, "Ask whoever keeps the profile to correct the rule.",
			"Correct the rule's expression.", false}
	case "rule-not-checked":
		return Unchecked{someRule, "Deal with the other faults in this report, and have the archive checked again.",
			"Deal with the faults and limits that are reported for this archive, and check it again.", false}
	}
	return Unchecked{inPart, Remake, "Look at its structures with dasecheck inspect.", false}
}

// Unverified says why an entry is not verified. maxDecoded is the limit on decoded octets,
// or 0 if it is not known.
func Unverified(e *dase.Entry, r *content.Result, maxDecoded int64) Reason {
	because := func(kind, message string) Reason { return Reason{Kind: kind, Message: message} }
	switch r.Obstacle {
	case content.OverLimit:
		limit := "on"
		if maxDecoded > 0 {
			limit = fmt.Sprintf("of %d", maxDecoded)
		}
		message := "the content exceeds the limit " + limit + " decoded octets"
		return Reason{Kind: "decoded-limit", Message: message, Flag: "--max-decoded"}
	case content.Overlapped:
		return because("overlap", "too much of the data is shared between entries")
	case content.CutShort:
		return because("cut-short", "part of the data is not in the file")
	case content.MissingSegment:
		return because("missing-segment", "part of the data is in a missing segment")
	case content.NoCRC:
		return because("no-crc", "no structure is left that declares a CRC")
	case content.NotShownEmpty:
		return because("not-shown-empty", "the CRC and size are zero, but there may be data that they do not count")
	case content.TwoReadings:
		return because("two-readings",
			"the data has the declared CRC as it is stored, and yet it decodes as compressed data")
	case content.NoPassword:
		return because("no-password", "the data is encrypted, and no password was given")
	case content.WrongPassword:
		return because("wrong-password", "the password is wrong, or the encrypted data is damaged")
	case content.OtherCipher:
		if e.Header.Method == 99 {
			return because("other-cipher", "AES encryption cannot be undone here")
		}
		return because("other-cipher", "PKWARE strong encryption cannot be undone here")
	case content.NoDecoder:
		method := codec.Method(e.Header.Method)
		return because("no-decoder", fmt.Sprintf("there is no decoder for method %d (%s)", method, method))
	case content.NoObstacle:
	}
	switch {
	case r.Status == content.Mismatch && r.Size == 0:
		return because("no-content", "content is declared for it, and its data holds none")
	case r.Status == content.Mismatch:
		return because("mismatch", "the content does not have the declared CRC")
	case r.Fault != nil:
		return because("corrupt", "the data is damaged: "+r.Fault.Error())
	}
	return because("cut-short", "part of the entry is missing")
}
