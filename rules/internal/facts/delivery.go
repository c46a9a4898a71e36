package facts

import (
	"strings"
	"sync"

	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

// Delivery is what is known of an archive besides its octets.
type Delivery struct {
	// Path has slashes between its folders.
	Path string
	// Labels are sorted, each as key=value.
	Labels []string
	// Start has the pathnames of the pages that the profile lets the application start with.
	Start []string
}

// Add gives the survey what its archive came with, and what is known of its files, which may be nil.
func (v *Survey) Add(d Delivery, files *inside.Files) {
	v.delivery, v.files = d, files
	v.topFolder = sync.OnceValue(v.findTopFolder)
	v.startPage = sync.OnceValue(v.findStartPage)
	v.indexNames()
	v.indexLinks()
}

func (v *Survey) findTopFolder() (shared string) {
	for _, e := range v.entries {
		name := e.Header.Pathname
		// macOS adds that folder beside the one that was compressed.
		if strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") {
			continue
		}
		folder, _, inFolder := strings.Cut(name, "/")
		if !inFolder || strings.Trim(folder, ".") == "" || (shared != "" && folder != shared) {
			return ""
		}
		shared = folder
	}
	return shared
}

func deliveryGroup() *Group {
	return &Group{Title: "The delivery", Fields: []*Field{
		fact("archivePath", "The archive's path as it was given, or within the inbox of `watch`. "+
			"A mended archive is judged under the path of its input.",
			func(s *Scope) string { return s.delivery.Path }),
		fact("archiveName", "The archive's file name, such as `app.zip`.",
			func(s *Scope) string { return s.delivery.Path[strings.LastIndexByte(s.delivery.Path, '/')+1:] }),
		fact("labels", "The labels that the archive was given, each as `key=value`.",
			func(s *Scope) []string { return s.delivery.Labels }),
		fact("topFolder", "The folder that every file lies under, without its slash; empty if there is none. "+
			"What is in `__MACOSX` does not count.",
			func(s *Scope) string {
				s.need(s.allEntries)
				return s.topFolder()
			}),
	}}
}
