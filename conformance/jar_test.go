package conformance_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// jarCase has part of the reason for which Java refuses the JAR, or "" if it opens it.
type jarCase struct{ jar, want string }

func overwrite(file string, offset int, octets string) string {
	return file[:offset] + octets + file[offset+len(octets):]
}

func smallJAR() string { return appZip(appFile{"A.class", appClass(45), ""}) }

func jarCases() []jarCase {
	const flags, name, extensionLength, trailerLength = 8, 46, 46 + len("A.class") + 2, 22 // the first three within a directory entry
	jar, empty := smallJAR(), appZip()
	listing := strings.LastIndex(jar, "PK\x01\x02")
	return []jarCase{
		{jar, ""}, {empty, ""}, {"#!/bin/sh\nexec java -jar \"$0\"\n" + jar, ""}, {string(randomOctets(999)) + jar, ""},
		{strings.Repeat("# a long script\n", 9999) + jar, ""},
		{jar + "\n", ""}, {jar + strings.Repeat("\x00", 65636-trailerLength), ""},
		{overwrite(jar, len(jar)-2, "\x02") + "hi", ""},
		{jar + strings.Repeat("\x00", 65637-trailerLength), "too many for Java to find its directory"},
		{empty + "\n", "keep Java from finding its directory"},
		{overwrite(jar, len(jar)-2, "\x03") + "hi", "a comment of 3 octets, which is not all there"},
		{overwrite(jar, listing+flags, "\x09"), "encrypted in only one of its header and the directory"},
		{overwrite(jar, listing+extensionLength, "\x7f"), "runs past the end of its field"},
		{overwrite(overwrite(jar, listing+name, "\xe9"), 30, "\xe9"), "is not UTF-8"},
	}
}

func jarGrievances(t *testing.T, jar string) string {
	return grievances(validate(t, []byte(appZip(appFile{"a.jar", jar, ""})), underApplication(t)))
}

func TestANestedJARFailsWhereJavaRefusesIt(t *testing.T) {
	t.Parallel()
	for i, c := range jarCases() {
		if got := jarGrievances(t, c.jar); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("case %d: got %q, want %q", i, got, c.want)
		}
	}
}

// We refuse more than Java does, since it checks no CRC, but never less.
func TestJavaAgrees(t *testing.T) {
	t.Parallel()
	java, err := exec.LookPath("java")
	if err != nil || testing.Short() {
		t.Skip("this needs a Java development kit, and a few seconds")
	}
	cases, sound := jarCases(), smallJAR()
	labelled := len(cases)
	for at := range len(sound) {
		for _, change := range []byte{0x01, 0x80} {
			cases = append(cases, jarCase{jar: overwrite(sound, at, string([]byte{sound[at] ^ change}))})
		}
	}
	program, err := filepath.Abs("testdata/OpenJars.java")
	run := exec.CommandContext(t.Context(), java, program)
	run.Dir = t.TempDir()
	for i := 0; i < len(cases) && err == nil; i++ {
		run.Args = append(run.Args, fmt.Sprint(i, ".jar"))
		err = os.WriteFile(filepath.Join(run.Dir, fmt.Sprint(i, ".jar")), []byte(cases[i].jar), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	output, err := run.Output()
	answers := strings.Split(strings.TrimSpace(string(output)), "\n")
	if err != nil || len(answers) != len(cases) {
		t.Fatalf("Java gave %d answers for %d files: %v", len(answers), len(cases), err)
	}
	for i, c := range cases {
		opens, ours := strings.TrimSpace(answers[i]) == "ok", jarGrievances(t, c.jar)
		if (!opens && ours == "") || (i < labelled && opens != (c.want == "")) {
			t.Errorf("case %d: Java says %q, and we say %q", i, answers[i], ours)
		}
	}
}
