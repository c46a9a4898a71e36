package secrets

import (
	"encoding/base64"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

// body returns random octets as lines of base64. No test has a real key.
func body(seed byte, octets, width int) string {
	random := make([]byte, octets)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(random) // it never fails
	var lines strings.Builder
	for line := range slices.Chunk([]byte(base64.StdEncoding.EncodeToString(random)), width) {
		lines.WriteString(string(line) + "\n")
	}
	return lines.String()
}

func armour(label, body string) string {
	return "-----BEGIN " + label + "-----\n" + body + "-----END " + label + "-----\n"
}

func inUTF16(text string, bigEndian bool) string {
	var octets []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		octets = append(octets, byte(unit), byte(unit>>8))
	}
	return string(octets)
}

// keysOf returns each form of key, by its text.
func keysOf(seed byte) map[string]string {
	long := body(seed, 1200, 64)
	return map[string]string{
		armour("PRIVATE KEY", body(seed, 48, 64)):     "PEM",
		armour("EC PRIVATE KEY", body(seed, 121, 64)): "PEM",
		armour("ENCRYPTED PRIVATE KEY", long):         "PEM",
		armour("PRIVATE KEY", long)[:500]:             "PEM",
		armour("RSA PRIVATE KEY", "Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,0123456789ABCDEF0123456789ABCDEF\n\n"+long): "PEM",
		"---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----\nComment: \"rsa-key of the test box\"\n" + long:                          "PEM",
		armour("OPENSSH PRIVATE KEY", body(seed, 250, 70)):                                                                   "OpenSSH",
		armour("PGP PRIVATE KEY BLOCK", "Version: 1\n\n"+long):                                                               "PGP",
		"PuTTY-User-Key-File-3: ssh-ed25519\nPrivate-Lines: 1\n" + body(seed, 36, 64) + "Private-MAC: 00ff\n":                "PuTTY",
	}
}

// placings are the ways in which a key gets into a file.
var placings = map[string]func(key string) string{
	"as it is":     func(key string) string { return key },
	"from Windows": strings.NewReplacer("\n", "\r\n").Replace,
	"on one line":  strings.NewReplacer("\n", " ").Replace,
	"run together": strings.NewReplacer("ENCRYPTED\n", "ENCRYPTED ", "\n\n", " ", ": 1\n", ": 1 ", "\n", "").Replace,
	"in JSON":      strings.NewReplacer("\n", `\r\n`, "/", `\/`, "+", `\u002B`).Replace,
	"in two JSONs": strings.NewReplacer("\n", `\\n`, "/", `\\\/`).Replace,
	"in a script":  strings.NewReplacer("\n", "\\n' +\n        '").Replace,
	"in Java":      strings.NewReplacer("\n", "\\n\");\n  builder.append(\"").Replace,
	"in a comment": strings.NewReplacer("\n", "\n  // ").Replace,
	"in a page":    strings.NewReplacer("\n", "<br/>&#10;", "+", "&#43;").Replace,
	"highlighted":  strings.NewReplacer("\n", `</span><br class="newline"/><span class="line string quoted">`).Replace,
	"in a URL":     strings.NewReplacer("\n", "%0A", " ", "%20", "+", "%2B", "/", "%2F").Replace,
	"in UTF-16LE":  func(key string) string { return inUTF16(key, false) },
	"in UTF-16BE":  func(key string) string { return inUTF16(key, true) },
}

func TestKeysAreFound(t *testing.T) {
	t.Parallel()
	for seed := range byte(20) {
		for key, form := range keysOf(seed) {
			for name, place := range placings {
				if got := Find([]byte("notes\n" + place(key))); got.Form != form || got.Line < 2 {
					t.Errorf("%.50q %s gives %+v", key, name, got)
				}
			}
		}
	}
}

const begin, end = "-----BEGIN RSA PRIVATE KEY-----", "-----END RSA PRIVATE KEY-----"

var noKeys = []string{
	begin, begin + "\n" + end,
	`head = "` + begin + `", foot = "` + end + `";`,
	`"` + begin + `\n" + encodedPrivateKeyMaterialWithLineBreaksEverySixtyFourCharactersInIt + "\n` + end,
	`a = "` + begin + `", b = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", c = "` + end,
	begin + "\n" + body(1, 48, 64) + "...\n" + end,
	begin + "\n" + strings.Repeat(strings.Repeat("X", 64)+"\n", 9) + end,
	begin + "\nPaste your own key here, and keep the two lines around it. The logo follows.\n" + body(1, 999, 64),
	end + "\n" + body(1, 999, 64),
	armour("CERTIFICATE", body(1, 999, 64)), armour("PUBLIC KEY", body(1, 999, 64)),
	`"Private-Lines: " + count + "\r\n" + lines + "Private-MAC: "`,
}

func TestArmourAloneIsNoKey(t *testing.T) {
	t.Parallel()
	for _, text := range noKeys {
		if got := Find([]byte(text)); got != (Key{}) {
			t.Errorf("%.90q gives %+v", text, got)
		}
	}
}

func scanInPieces(content []byte, length int) Key {
	var s Scanner
	for piece := range slices.Chunk(content, length) {
		_, _ = s.Write(piece) // it never fails
	}
	return s.Close()
}

func TestAKeyIsFoundWhereverThePiecesPart(t *testing.T) {
	t.Parallel()
	key := armour("PRIVATE KEY", body(1, 48, 64))
	for _, edge := range []int{32 << 10, 32<<10 - lookAhead, 64 << 10, 64<<10 - lookAhead} {
		for lead := edge - len(key); lead < edge+8; lead += 7 {
			content := []byte(strings.Repeat("\n", lead) + key + strings.Repeat("P", 100))
			if got := scanInPieces(content, 4096); got != (Key{"PEM", int64(lead + 1)}) {
				t.Errorf("after %d lines: %+v", lead, got)
			}
		}
	}
}

func TestOnlyCertificates(t *testing.T) {
	t.Parallel()
	certificate := armour("CERTIFICATE", body(1, 700, 64))
	for text, want := range map[string]bool{
		certificate: true,
		"\ufeff" + strings.ReplaceAll(certificate+certificate, "\n", "\r\n"):                                  true,
		"## Bundle\n\nA Root Authority Of Some Length, Inc.\n" + strings.Repeat("=", 37) + "\n" + certificate: true,
		armour("PUBLIC KEY", body(1, 99, 64)):                                                                 true,
		"":                                                                                                    false,
		"notes":                                                                                               false,
		certificate[:300]:                                                                                     false,
		certificate + armour("PRIVATE KEY", "AAAA\n"):                                                         false,
		certificate + armour("PKCS12", "AAAA\n"):                                                              false,
		certificate + body(2, 99, 64):                                                                         false,
		certificate + "Password: hunter2\n":                                                                   false,
	} {
		if got := OnlyCertificates(strings.NewReader(text)); got != want {
			t.Errorf("%.40q ... %q: got %t", text, text[max(len(text)-40, 0):], got)
		}
	}
}

func FuzzSecrets(f *testing.F) {
	for key := range keysOf(0) {
		f.Add(key, uint16(0))
	}
	for _, text := range noKeys {
		f.Add(text, uint16(24<<10))
	}
	f.Fuzz(func(t *testing.T, text string, lead uint16) {
		content := []byte(strings.Repeat(" ", int(lead)) + text)
		if whole, inPieces := Find(content), scanInPieces(content, 1000); whole != inPieces {
			t.Errorf("it gives %+v whole, but %+v in pieces", whole, inPieces)
		}
		OnlyCertificates(strings.NewReader(text))
	})
}
