//go:build offlinepage

package document

// The offline page is built without the schema library, which would bring in an HTTP client and
// TLS. Its profiles were checked before they were put in it.
func (d *Document) checkSchema(string) {
	d.Fail(d.root, "this build cannot check a profile against its schema")
}
