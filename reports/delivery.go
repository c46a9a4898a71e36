package reports

// Action says who deals with a finding.
type Action string

// The actions.
const (
	// ActionMend means that mending removes the finding, once nothing blocks the mend.
	ActionMend Action = "mend"
	// ActionDecide means that the finding keeps the archive from being accepted, and needs a person.
	ActionDecide Action = "decide"
	// ActionNone means neither.
	ActionNone Action = "none"
)

// Blocker is a reason why an archive cannot be mended.
type Blocker struct {
	// Pathname is empty if the reason concerns the archive as a whole.
	Pathname    string `json:"pathname"`
	PathnameHex string `json:"pathnameHex,omitempty"`
	// Text is the whole reason as the fix command gives it. The fields below have its parts.
	Text string `json:"text"`
	// Rule is the id of the rule that fails, in the archive or in its mended copy, if a rule is the reason.
	Rule string `json:"rule,omitempty"`
	// Message says what is wrong. Reports of earlier releases lack it.
	Message string `json:"message,omitempty"`
	// Advice is what a person does about it, with no command or flag.
	Advice string `json:"advice,omitempty"`
	// Flag names the flag that would lift it, if one would.
	Flag string `json:"flag,omitempty"`
	// Count is set in the blocker that closes a long list. It counts those that are not listed.
	Count int `json:"count,omitempty"`
}

// Delivery is what a watch folder did with an archive. The rest of the
// [Archive] describes the archive as it arrived.
type Delivery struct {
	// Time is when the delivery was sorted, as RFC 3339 writes it.
	Time string `json:"time"`
	// Name is the path below the inbox, with forward slashes.
	Name    string  `json:"name"`
	Outcome Outcome `json:"outcome"`
	// Path and SHA256 are those of the file that was sorted: the mended copy, if there is one.
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
	// Changes is what mending did.
	Changes []Change `json:"changes"`
	// Cut counts what was left out to keep the ledger's line short.
	Cut LineCut `json:"cut,omitzero"`
}

// LineCut counts the items that a line of a ledger has no room for. Findings and blockers have counts of their own.
type LineCut struct {
	Changes   int `json:"changes"`
	Unchecked int `json:"unchecked"`
	Segments  int `json:"segments"`
	Waivers   int `json:"waivers"`
}

// Outcome is what became of a delivery.
type Outcome string

// The outcomes.
const (
	OutcomeAccepted Outcome = "accepted" // as it arrived
	OutcomeMended   Outcome = "mended"   // and then accepted
	OutcomeRejected Outcome = "rejected"
)

// Change is one thing that mending did.
type Change struct {
	// Pathname is empty if the change concerns the archive as a whole.
	Pathname    string `json:"pathname"`
	PathnameHex string `json:"pathnameHex,omitempty"`
	Text        string `json:"text"`
	// Effect, Name and Value are as in the record of the fix command.
	Effect string `json:"effect,omitempty"`
	Name   string `json:"name,omitempty"`
	Value  string `json:"value,omitempty"`
}
