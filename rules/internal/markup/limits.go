package markup

import "fmt"

// The limits on one file. They bound memory and time whatever the file holds.
const (
	// MaxDepth is for the elements of XML, and for the groups of an element's declaration.
	MaxDepth = 1024
	// MaxOpen is for the elements of HTML, whose end tags are often left out.
	MaxOpen = 1 << 16
	// Tags that close in the wrong order may take TangleAllowance steps to sort out, and
	// TangleGrowth more for each octet of the page so far. A step looks at one open element.
	TangleAllowance = 1 << 16
	TangleGrowth    = 16
	// MaxPartDepth is for pages that stand as text in other pages.
	MaxPartDepth = 4
	// MaxAttributes is for one XML element.
	MaxAttributes = 2048
	// MaxName is for the octets of a name, or of a base.
	MaxName = 4096
	// MaxToken is for the octets that must be held at once: a style element, the
	// attributes of one element that can have links, or all the entities of a DOCTYPE.
	MaxToken = 10 << 20
	// MaxEntityDepth is for entities that refer to entities.
	MaxEntityDepth = 32
	// Entities may expand to EntityAllowance octets, and EntityGrowth more for each
	// octet of the file so far.
	EntityAllowance = 256 << 10
	EntityGrowth    = 16
	// MaxLink is for the octets of a link that has no scheme or host.
	MaxLink = 32 << 10
	// MaxLinks and MaxLinkText are for all the links of the file.
	MaxLinks    = 250_000
	MaxLinkText = 16 << 20
)

// overLimit words a limit that was reached.
func overLimit(what string, limit int, unit string) string {
	return fmt.Sprintf("%s the limit of %d %s", what, limit, unit)
}
