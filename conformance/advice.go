package conformance

// remakeAdvice is what is left to say where nothing more exact is known.
const remakeAdvice = "Make the archive again from the original files."

// uncheckedAdvice says what a person with no terminal does about something that was not checked.
func uncheckedAdvice(reason string) string {
	switch reason {
	case "missing-segment":
		return "Send all the parts of the archive together, or make it again as one file."
	case "cut-short", "no-crc":
		return "Send the archive again, and let the transfer finish."
	case "no-password":
		return "Give the password, or make the archive again without one."
	case "other-cipher":
		return "Make the archive again without a password."
	case "wrong-password":
		return "Check the password, or make the archive again without one."
	case "no-decoder":
		return "Make the archive again with the ordinary compression method, Deflate."
	case "entry-limit", "decoded-limit", "input-limit":
		return "Make the archive smaller, or ask whoever checks it to raise the limit."
	case "trailer-limit":
		return "Make the archive again, without a comment."
	case "content-limit":
		return "Correct, simplify or split the file that is named, so that all of it can be checked."
	case "rule-error":
		return "Ask whoever keeps the profile to correct the rule."
	case "rule-not-checked":
		return "Deal with the other faults in this report, and have the archive checked again."
	}
	return remakeAdvice
}
