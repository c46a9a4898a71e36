package secrets

import (
	"bufio"
	"bytes"
	"io"
	"path"
	"slices"
	"strings"
)

const beginLine, endLine = "-----BEGIN ", "-----END "

// publicLabels are those of RFC 7468 and OpenSSL for what is meant to be handed out.
var publicLabels = []string{
	"CERTIFICATE", "X509 CERTIFICATE", "TRUSTED CERTIFICATE", "X509 CRL", "PUBLIC KEY", "RSA PUBLIC KEY",
}

// IsNamedPEM reports whether a file is one for [OnlyCertificates]. In any other, such as .env,
// what stands beside a certificate cannot be taken for a remark.
func IsNamedPEM(pathname string) bool { return strings.EqualFold(path.Ext(pathname), ".pem") }

// OnlyCertificates reports whether a file in PEM form has certificates, revocation lists or public
// keys, and no other block. Bundles have remarks between the blocks, which are allowed
// unless they look like the lines of a key, or speak of a password.
func OnlyCertificates(r io.Reader) bool {
	lines := bufio.NewScanner(r) // a line that is too long for it is an error
	found, inBlock := false, false
	for lines.Scan() {
		line := bytes.TrimSpace(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff")))
		label, begins := bytes.CutPrefix(line, []byte(beginLine))
		switch {
		case begins && !inBlock && slices.Contains(publicLabels, string(bytes.TrimSuffix(label, []byte("-----")))):
			found, inBlock = true, true
		case bytes.Contains(line, []byte(beginLine)):
			return false
		case inBlock && bytes.HasPrefix(line, []byte(endLine)):
			inBlock = false
		case inBlock != isAllBase64(line) && len(line) >= shortestLine, mentionsPassword(line) && !inBlock:
			return false
		}
	}
	return found && !inBlock && lines.Err() == nil
}

// isAllBase64 is false for a rule of equals signs, with which some bundles underline a name.
func isAllBase64(line []byte) bool {
	line = bytes.TrimRight(line, "=")
	return len(line) > 0 && !slices.ContainsFunc(line, func(c byte) bool { return !isBase64(c) })
}

func mentionsPassword(line []byte) bool {
	line = bytes.ToLower(line)
	return bytes.Contains(line, []byte("password")) || bytes.Contains(line, []byte("passphrase"))
}
