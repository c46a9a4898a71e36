// Package notices holds the licence notices of the code that is linked into the command.
package notices

import _ "embed" // for Text

// Text has a section for Go, and one for each module. make notices writes it.
//
//go:embed notices.txt
var Text string
