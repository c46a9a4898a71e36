package content_test

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"log"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/content"
)

func parsed(method uint16, text []byte) *dase.Archive {
	var file bytes.Buffer
	z := zip.NewWriter(&file)
	w, err := z.CreateHeader(&zip.FileHeader{Name: "a.txt", Method: method})
	if err == nil {
		_, err = w.Write(text)
	}
	if err != nil || z.Close() != nil {
		log.Fatal(err)
	}
	a, err := dase.Parse(context.Background(), bytes.NewReader(file.Bytes()), int64(file.Len()), dase.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return a
}

func TestLongStoredEntryIsSummedInPieces(t *testing.T) {
	text := make([]byte, 13<<20+7)
	_, _ = rand.NewChaCha8([32]byte{}).Read(text)
	a := parsed(zip.Store, text)
	for _, jobs := range []int{1, 3} {
		results, err := content.Decode(t.Context(), a, content.Options{Jobs: jobs})
		if err != nil || results[0].Status != content.Verified || results[0].CRC32 != crc32.ChecksumIEEE(text) {
			t.Errorf("%d jobs: %+v, %v", jobs, results, err)
		}
	}
}

func Example() {
	ctx, a := context.Background(), parsed(zip.Deflate, []byte("123456789"))
	results, err := content.Decode(ctx, a, content.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %08x ", results[0].Status, results[0].CRC32)
	if err := content.Extract(ctx, os.Stdout, a, a.Entries[0], &results[0], ""); err != nil {
		log.Fatal(err)
	}
	// Output: verified cbf43926 123456789
}
