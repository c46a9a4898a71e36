package service

import "testing"

func TestTheServiceLooksInsideTheFiles(t *testing.T) {
	s := start(t, nil)
	page := []byte(`<a href="next.html">`)
	linked, dead := zipOf(page, "index.html", "next.html"), zipOf(page, "index.html")
	const want = "line 1, column 10: the link"
	wantText(t, s.do(200, "POST /v1/validate?profile=application", dead).body, "link-missing", want)
	wantText(t, s.do(422, "POST /v1/fix?profile=application", dead).body, want)
	mended := s.do(200, "POST /v1/fix?profile=application", linked).body
	wantText(t, s.do(200, "POST /v1/validate?profile=application", mended).header.Get("Dasecheck-Accepted"), "true")
}
