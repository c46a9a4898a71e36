//go:build !unix

package conformance

import "os"

const readingFlags = os.O_RDONLY
