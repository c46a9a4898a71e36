package reports

// The parts of SARIF 2.1.0 that a report fills in.
type (
	sarifRunProperties struct {
		Standard      string           `json:"standard"`
		RulesetSHA256 string           `json:"rulesetSHA256"`
		Labels        Labels           `json:"labels"`
		Profile       *Profile         `json:"profile,omitempty"`
		Summary       Summary          `json:"summary"`
		Baseline      *BaselineSummary `json:"baseline,omitempty"`
		// OmittedResults counts those that are over GitHub's limit.
		OmittedResults int `json:"omittedResults,omitempty"`
	}
	sarifTool struct {
		Driver sarifDriver `json:"driver"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID            string               `json:"id"`
		Short         sarifText            `json:"shortDescription"`
		Full          sarifText            `json:"fullDescription"`
		Help          sarifText            `json:"help"`
		Configuration sarifConfiguration   `json:"defaultConfiguration"`
		Properties    *sarifRuleProperties `json:"properties,omitempty"`
	}
	sarifConfiguration struct {
		Level string `json:"level"`
	}
	sarifRuleProperties struct {
		Clause string `json:"clause"`
		Level  string `json:"level"`
		Source Source `json:"source"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifNotification struct {
		Level     string          `json:"level"`
		Message   sarifText       `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifArtifact struct {
		Location   sarifArtifactLocation   `json:"location"`
		Length     int64                   `json:"length"`
		Hashes     *sarifHashes            `json:"hashes,omitempty"`
		Properties sarifArtifactProperties `json:"properties"`
	}
	sarifArtifactLocation struct {
		URI   string `json:"uri"`
		Index int    `json:"index"`
	}
	sarifHashes struct {
		SHA256 string `json:"sha-256"`
	}
	sarifArtifactProperties struct {
		Verdict    Verdict  `json:"verdict"`
		Accepted   bool     `json:"accepted"`
		RejectedBy []string `json:"rejectedBy"`
		Labels     Labels   `json:"labels"`
		Profile    string   `json:"profile,omitempty"`
		Counts     Counts   `json:"counts"`
		Brief      bool     `json:"brief,omitempty"`
		// Next says what needs a person, and then whether the rest can be mended.
		Next      []string      `json:"next,omitempty"`
		Change    ArchiveChange `json:"baselineChange,omitempty"`
		Direction Direction     `json:"baselineDirection,omitempty"`
		Delivery  *Delivery     `json:"delivery,omitempty"`
	}
	sarifResult struct {
		RuleID        string                `json:"ruleId"`
		RuleIndex     int                   `json:"ruleIndex"`
		Kind          string                `json:"kind,omitempty"`
		Level         string                `json:"level"`
		Message       sarifText             `json:"message"`
		Locations     []sarifLocation       `json:"locations"`
		Fingerprints  sarifFingerprints     `json:"partialFingerprints"`
		BaselineState string                `json:"baselineState,omitempty"`
		Suppressions  []sarifSuppression    `json:"suppressions"`
		Properties    sarifResultProperties `json:"properties"`
	}
	sarifLocation struct {
		Physical sarifPhysical  `json:"physicalLocation"`
		Logical  []sarifLogical `json:"logicalLocations,omitempty"`
	}
	sarifPhysical struct {
		Artifact sarifArtifactLocation `json:"artifactLocation"`
		Region   sarifRegion           `json:"region"`
	}
	sarifRegion struct {
		StartLine int    `json:"startLine"`
		Offset    *int64 `json:"byteOffset,omitempty"`
		Length    *int64 `json:"byteLength,omitempty"`
	}
	sarifLogical struct {
		Name string `json:"name"`
		Kind string `json:"kind"`
	}
	sarifFingerprints struct {
		Version1 string `json:"dasecheck/v1"`
		GitHub   string `json:"primaryLocationLineHash"`
	}
	sarifSuppression struct {
		Kind          string `json:"kind"`
		Status        string `json:"status"`
		Justification string `json:"justification"`
	}
	sarifResultProperties struct {
		Clause  string `json:"clause"`
		Field   string `json:"field"`
		Fixable bool   `json:"fixable"`
		Action  Action `json:"action,omitempty"`
		Advice  string `json:"advice,omitempty"`
		// Line, Column and Target concern the content of an entry.
		Line   int    `json:"line,omitempty"`
		Column int    `json:"column,omitempty"`
		Target string `json:"target,omitempty"`
		// Accepted and Labels are those of the archive.
		Accepted bool   `json:"accepted"`
		Labels   Labels `json:"labels"`
		// Unlisted counts the archive's findings of this rule that have no result.
		Unlisted int `json:"unlisted,omitempty"`
	}
)
