//go:build unix

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestDebianVersionsSortAsReleasesDo(t *testing.T) {
	_, noDpkg := exec.LookPath("dpkg")
	earlier := "0"
	for _, c := range []struct{ git, debian string }{
		{"0.0.0+git20260101000000.abc1234", "0.0.0+git20260101000000.abc1234"},
		{"1.0.0-beta-2", "1.0.0~beta.2"},
		{"v1.0.0-rc1", "1.0.0~rc1"},
		{"1.0.0-rc1-3-gabc1234", "1.0.0~rc1+3.gabc1234"},
		{"1.0.0-rc2", "1.0.0~rc2"},
		{"1.0.0", "1.0.0"},
		{"1.0.0-dirty", "1.0.0+0.dirty"},
		{"1.0.0-3-gabc1234", "1.0.0+3.gabc1234"},
		{"1.0.0-12-g0123456-dirty", "1.0.0+12.g0123456.dirty"},
		{"1.0.1-rc1", "1.0.1~rc1"},
	} {
		out, err := exec.CommandContext(t.Context(), "sh", "packaging/debian-version", c.git).Output()
		if got := strings.TrimSpace(string(out)); err != nil || got != c.debian {
			t.Errorf("%s becomes %q, not %s (error: %v)", c.git, got, c.debian, err)
		}
		if noDpkg == nil && exec.CommandContext(t.Context(), "dpkg", "--compare-versions", earlier, "lt", c.debian).Run() != nil {
			t.Errorf("dpkg does not put %s before %s", earlier, c.debian)
		}
		earlier = c.debian
	}
}

func TestCopyrightRefersToDebiansApacheLicense(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "sh", "packaging/debian-copyright", "internal/notices/notices.txt").Output()
	if err != nil {
		t.Fatal(err)
	}
	for text, wanted := range map[string]bool{
		"/usr/share/common-licenses/Apache-2.0": true, "Copyright 2015 xeipuuv": true, "gopkg.in/yaml.v3 v": true,
		"Permission is hereby granted": true, "TERMS AND CONDITIONS FOR USE": false, "APPENDIX": false,
	} {
		if strings.Contains(string(out), text) != wanted {
			t.Errorf("%q: wanted is %v", text, wanted)
		}
	}
}

// The scripts run here with stand-ins for systemd's commands, and for its folder under /run.
func TestPackageStopsAndRestartsTheService(t *testing.T) {
	const standIns = `systemctl() { echo "$*" >&2; }; invoke() { echo "$*" >&2; }` + "\n"
	const reload = "--system daemon-reload\n"
	for call, want := range map[string]string{
		"postinst configure":     reload,
		"postinst configure 1.0": reload + "try-restart dasecheck.service dasecheck-watch.service\n",
		"prerm upgrade 2.0":      "",
		"prerm remove":           "stop dasecheck.service dasecheck-watch.service\n",
		"postrm upgrade 2.0":     "",
		"postrm remove":          reload,
	} {
		words := strings.Fields(call)
		script, err := os.ReadFile("packaging/" + words[0])
		if err != nil {
			t.Fatal(err)
		}
		text := strings.NewReplacer("/run/systemd/system", ".", "deb-systemd-invoke", "invoke").Replace(string(script))
		got, err := exec.CommandContext(t.Context(), "sh", append([]string{"-c", standIns + text}, words...)...).CombinedOutput()
		if err != nil || string(got) != want {
			t.Errorf("%s ran %q, not %q (error: %v)", call, got, want, err)
		}
	}
}
