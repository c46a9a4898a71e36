package watch

import (
	"bytes"
	"path/filepath"
	"testing"
)

var keepNames = Options{Fix: true, KeepNames: true}

func TestKeepNames(t *testing.T) {
	s := newSite(t)
	first, last := split()
	for _, files := range []map[string][]byte{
		{"x.zip": []byte("junk")},
		{"x.zip": archive("d/", "d/a")},
		{"x.zip": []byte("more junk")},
		{"x.zip": last, "x.z01": first},
		{"x.zip": archive("final")},
	} {
		for name, octets := range files {
			s.deliver(name, octets)
		}
		check(s.once(keepNames, nil))
		s.checkAccepted()
	}
	s.want(acceptedFolder, "x.zip")
	s.want(rejectedFolder, "x-2.zip x.zip")
	s.want(supersededFolder, "x-2.z01 x-2.zip x.zip")
	s.want(originalsFolder, "superseded/x.zip")
	s.want(filepath.Join(reportsFolder, rejectedFolder), "x.zip.fix.txt x.zip.html x.zip.json")
	s.want(filepath.Join(reportsFolder, supersededFolder), "x-2.zip.html x-2.zip.json x.zip.fix.txt x.zip.html x.zip.json")
	if !bytes.Equal(s.sorted(acceptedFolder)["x.zip"], archive("final")) {
		t.Error("the last delivery is not the accepted one")
	}
}

func TestSupersedingCrashesAtEachStep(t *testing.T) {
	old, fresh := archive("old"), archive("fresh")
	atEachStep(t, keepNames, func(s *site) {
		s.deliver("x.zip", old)
		check(s.once(keepNames, nil))
		s.deliver("x.zip", fresh)
	}, func(*site) { panic(crash) }, func(s *site) {
		s.want(acceptedFolder, "x.zip") // playout never finds the name empty
		check(s.once(keepNames, nil))
		s.checkAccepted()
		s.want(reportsFolder, "superseded/x.zip.html superseded/x.zip.json x.zip.html x.zip.json")
		s.wantLedger("accepted x.zip accepted/x.zip", "accepted x.zip accepted/x.zip")
		if !bytes.Equal(s.sorted(supersededFolder)["x.zip"], old) || s.copies(old)+s.copies(fresh) != 2 {
			t.Errorf("there are %d copies of the old archive, and %d of the new", s.copies(old), s.copies(fresh))
		}
	})
}
