package conformance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
)

func TestGroup(t *testing.T) {
	for names, want := range map[string]string{
		"x.z02 x.zip x.z01":         "[{x.zip [{x.z01 0} {x.z02 1}]}]",
		"APP.ZIP APP.z01 app.Z02":   "[{APP.ZIP [{APP.z01 0} {app.Z02 1}]}]",
		"X.z01 x.z01 x.Z01 x.ZIP":   "[{x.ZIP [{x.Z01 0} {x.z01 0} {X.z01 0}]}]",
		"a.zip A.zip A.z01":         "[{a.zip []} {A.zip [{A.z01 0}]}]",
		"x.z02 y.zip x.z01 x.txt":   "[{ [{x.z01 0} {x.z02 1}]} {y.zip []}]",
		"x.jar x.z100 x.z1 x.z00":   "[{x.jar [{x.z100 99}]}]",
		"x.zip x.z+1 x.z001 x.z01a": "[{x.zip []}]",
	} {
		if got := fmt.Sprint(conformance.Group(strings.Fields(names), conformance.HasArchiveEnding)); got != want {
			t.Errorf("%s gives %s, not %s", names, got, want)
		}
	}
}
