package inspect_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/dasecheck/dasecheck/conformance"
	"github.com/dasecheck/dasecheck/conformance/inspect"
	"github.com/dasecheck/dasecheck/testvectors"
)

func TestEveryOctetAndFindingIsShown(t *testing.T) {
	vectors, err := testvectors.Core()
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range vectors {
		if v.Size > 100_000 {
			continue
		}
		x, err := conformance.Examine(t.Context(), bytes.NewReader(v.Octets), int64(v.Size), conformance.Options{MaxFindings: -1})
		if err != nil {
			t.Fatal(err)
		}
		var (
			out  bytes.Buffer
			view struct{ Structures []inspect.Structure }
		)
		if err := inspect.New(x).WriteJSON(&out); err != nil || json.Unmarshal(out.Bytes(), &view) != nil {
			t.Fatalf("%s: %v\n%s", v.Name, err, &out)
		}
		octets, findings := int64(0), 0
		for _, s := range view.Structures {
			octets, findings = octets+s.Length, findings+len(s.Findings)
			for _, field := range s.Fields {
				findings += len(field.Findings)
				if !strings.HasPrefix(fmt.Sprintf("%x", v.Octets[field.Offset:field.Offset+field.Length]), field.Hex) {
					t.Errorf("%s: %s at %d is not %.40s", v.Name, field.Name, field.Offset, field.Hex)
				}
			}
		}
		if octets != int64(v.Size) || findings != len(x.Report.Archives[0].Findings) {
			t.Errorf("%s: %d octets and %d findings are shown", v.Name, octets, findings)
		}
	}
}

func Example() {
	file := strings.NewReader("PK\x05\x06" + strings.Repeat("\x00", 16) + "\x09\x00short")
	x, err := conformance.Examine(context.Background(), file, file.Size(), conformance.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for s, err := range inspect.New(x).Structures() {
		if err != nil {
			log.Fatal(err)
		}
		for _, field := range s.Fields {
			if field.Name == "dtCommentLength" {
				fmt.Println(field.Name, field.Value, field.Findings[0].Rule)
			}
		}
	}
	// Output: dtCommentLength 9 directory-comment-length
}
