//go:build offlinepage

package stored

// The offline page reads no stored report, and is built without the schema library.
func (s *Shape) explain([]byte) error { return &Fault{Problem: "the schema does not allow this value"} }
