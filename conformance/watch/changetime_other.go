//go:build !linux && !darwin && !freebsd && !netbsd

package watch

import "io/fs"

// changeTime is not in a listing here. Windows can do without it, since it tells who is writing.
func changeTime(fs.FileInfo) int64 { return 0 }
