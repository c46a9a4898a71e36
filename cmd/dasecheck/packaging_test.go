//go:build unix

package main

import (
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
