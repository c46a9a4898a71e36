// Package md2man takes the place of the Markdown renderer that urfave/cli imports for App.ToMan.
// dasecheck writes its own manual page and never calls that. The real renderer builds its tables
// before main, which made a check of a small archive take a fifth longer.
//
// The library has a build tag to leave the renderer out, but go install would not know to give it.
package md2man

// Render must not be called.
func Render([]byte) []byte { panic("this build has no Markdown renderer: see go.mod") }
