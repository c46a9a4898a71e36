package docs

import (
	"slices"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/rules"
)

// policyFacts open the page, and are not listed again.
var policyFacts = []struct{ title, names string }{
	{"Of the archive", "archiveName archivePath labels archiveSize totalSize entryCount pathnames"},
	{
		"Of a file", "ehPathname size ehMethod contentType mimeNames mimeValues mediaType contentKind contentSHA256 " +
			"imageWidth imageHeight linked",
	},
	{"Of a link", "linkTarget linkScheme linkHost linkElement linkPathname"},
}

// recoveryFacts say how a damaged archive was read. So do all whose names start with gap or damaged.
const recoveryFacts = "fileKind lineEnds recoded lostAtStart secondDirectory rivalTrailer hasDirectoryTrailer ending " +
	"departure recoveryStopped framing frameCount concatenatedSegments directoryEncrypted " +
	"headerDrift overlap pastDirectory listed headerTimeExchanged exchangedTime " +
	"dataMethod dataMissing dataSpare dataFault dataFaultText dataWrapper minimumMatch dataFlags " +
	"computedCRC32 msbFirstCRC32 mpeg2CRC32 compressedCRC32 loneFollowerBits trailerLength hasEntry repeated " +
	"directoryDrift directoryGaps zip64Length fieldLeftover fieldOverrun fieldResolvesZip64"

func isRecoveryFact(name string) bool {
	return strings.HasPrefix(name, "gap") || strings.HasPrefix(name, "damaged") ||
		slices.Contains(strings.Fields(recoveryFacts), name)
}

func languagePage(t *testing.T, p *page) {
	language := rules.Describe()
	fields := map[string]rules.Term{}
	for _, g := range language.Groups {
		for _, f := range g.Fields {
			fields[f.Name] = f
		}
	}
	for name := range strings.FieldsSeq(recoveryFacts) {
		if fields[name].Name == "" {
			t.Errorf("there is no field %s", name)
		}
	}

	p.line("# Rule language\n\nEverything that the expressions of a [profile](profiles.md) can name.")
	p.line("\n## What a policy needs\n\nMost house rules have the subject `archive`, `entry` or `link`, and use only these facts.")
	p.line("A rule about a link sees the facts of its file, and every rule sees those of the archive.")
	p.line("A fact about content is known once the entry is verified, and is gathered only if a rule names it.")
	for _, section := range policyFacts {
		p.table("### "+section.title, "Field", "Type", "Meaning")
		for name := range strings.FieldsSeq(section.names) {
			if fields[name].Name == "" {
				t.Errorf("there is no field %s", name)
			}
			p.row(code(name), fields[name].Type, fields[name].Doc)
			delete(fields, name)
		}
	}

	p.table("## Subjects", "Subject", "A rule is applied to")
	for _, s := range language.Subjects {
		p.row(code(s.Name), s.Doc)
	}
	p.table("## Functions", "Function", "Gives", "Meaning")
	for _, f := range language.Functions {
		p.row(code(f.Name), f.Type, f.Doc)
	}
	p.line("\nThese functions of expr are also available: " + code(language.Builtins...) + ".")

	p.line("\n## The other fields")
	fieldTables(p, language, func(name string) bool { return fields[name].Name != "" && !isRecoveryFact(name) })
	p.line("\n## The facts of recovery\n\nThe built-in rules use these to name the damage in an archive. A policy seldom needs them.")
	fieldTables(p, language, isRecoveryFact)
}

// fieldTables has a table for each group, with the fields that are wanted.
func fieldTables(p *page, language rules.Language, wanted func(name string) bool) {
	for _, g := range language.Groups {
		fields := slices.DeleteFunc(slices.Clone(g.Fields), func(f rules.Term) bool { return !wanted(f.Name) })
		if len(fields) == 0 {
			continue
		}
		p.table("### "+g.Title+"\n\n"+whoSees(g, language.Subjects), "Field", "Type", "Meaning")
		for _, f := range fields {
			p.row(code(f.Name), f.Type, f.Doc)
		}
	}
}

func whoSees(g rules.FieldGroup, subjects []rules.Term) string {
	var others []string
	for _, s := range subjects {
		if !slices.Contains(g.Subjects, s.Name) {
			others = append(others, s.Name)
		}
	}
	switch {
	case len(others) == 0:
		return "For every subject."
	case len(others) < len(g.Subjects):
		return "For every subject but " + code(others...) + "."
	}
	return "For " + code(g.Subjects...) + "."
}
