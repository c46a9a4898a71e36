package codec_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/dasecheck/dasecheck/dase/codec"
)

func Example() {
	const content = "to be or not to be\n"
	var data bytes.Buffer
	if err := new(codec.Encoder).Encode(&data, strings.NewReader(content), codec.Shrink, 0); err != nil {
		log.Fatal(err)
	}
	stream := codec.Stream{Method: codec.Shrink, Size: int64(len(content)), Limit: 1 << 20}
	result, err := new(codec.Decoder).Decode(context.Background(), os.Stdout, &data, stream)
	fmt.Println(result.Produced, err)
	// Output:
	// to be or not to be
	// 19 <nil>
}
