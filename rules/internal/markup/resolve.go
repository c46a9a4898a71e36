package markup

import "strings"

// Destination is where a link leads.
type Destination struct {
	// External says that the link, or its base, has a scheme or a host. Those two are in lower case.
	External     bool
	Scheme, Host string
	// Pathname is from the top of the archive, with its escapes undone.
	Pathname string
	// AboveTop says that the link climbs out of the archive. Pathname is then where
	// it would lead if it could climb no further than the top.
	AboveTop bool
}

// Resolve follows a link from the entry that has it, by RFC 3986, section 5.2.
// The top of the archive is the root, and the query and fragment are dropped.
// net/url will not do: it refuses a stray "%", and hides a climb above the root.
func (l *Link) Resolve(pathname string) Destination {
	if l.Base == "" && isPlainPath(l.Target) {
		return Destination{Pathname: folderOf(pathname) + l.Target}
	}
	reference := join(l.Base, l.Target)
	if isExternal(reference) {
		scheme, rest := cutScheme(reference)
		return Destination{External: true, Scheme: strings.ToLower(scheme), Host: strings.ToLower(hostOf(rest))}
	}
	path := pathOf(reference)
	if path == "" {
		return Destination{Pathname: pathname}
	}
	var d Destination
	resolved := make([]byte, 0, 128) // empty, or ends in a slash, until the last segment
	if rest, fromTop := strings.CutPrefix(path, "/"); fromTop {
		path = rest
	} else {
		resolved = append(resolved, folderOf(pathname)...)
	}
	for more := true; more; {
		var segment string
		segment, path, more = strings.Cut(path, "/")
		switch segment = unescape(segment); {
		case segment == ".":
		case segment == ".." && len(resolved) == 0:
			d.AboveTop = true
		case segment == "..":
			resolved = parentOf(resolved)
		case more:
			resolved = append(append(resolved, segment...), '/')
		default:
			resolved = append(resolved, segment...)
		}
	}
	d.Pathname = string(resolved)
	return d
}

// isPlainPath reports whether a reference only names folders and a file below its own, as most do.
func isPlainPath(reference string) bool {
	startsName := true
	for i := range len(reference) {
		c := reference[i]
		if c == ':' || c == '?' || c == '#' || c == '%' || (startsName && (c == '.' || c == '/')) {
			return false
		}
		startsName = c == '/'
	}
	return reference != ""
}

// IsExternal reports whether the link, or its base, has a scheme or a host.
func (l *Link) IsExternal() bool { return isExternal(l.Target) || isExternal(l.Base) }

// IsOnDisk reports whether the link leads to its author's disk: by file:, or by the letter of a drive.
func (l *Link) IsOnDisk() bool {
	scheme, _ := cutScheme(l.Target)
	if scheme == "" {
		scheme, _ = cutScheme(l.Base)
	}
	return len(scheme) == 1 || strings.EqualFold(scheme, "file")
}

func folderOf(path string) string { return path[:strings.LastIndexByte(path, '/')+1] }

// parentOf takes a folder with its final slash.
func parentOf(folder []byte) []byte {
	n := len(folder) - 1
	for n > 0 && folder[n-1] != '/' {
		n--
	}
	return folder[:n]
}

// join returns one reference that leads where base and then reference do. Dot segments are left in it.
func join(base, reference string) string {
	if scheme, _ := cutScheme(reference); base == "" || scheme != "" {
		return reference
	}
	scheme, _ := cutScheme(base)
	switch path := pathOf(reference); {
	case strings.HasPrefix(reference, "//") && scheme != "":
		return scheme + ":" + reference
	case isExternal(reference):
		return reference
	case isExternal(base) || path == "": // of an outside base, only the scheme and host matter
		return base
	case path[0] == '/':
		return reference
	}
	base = pathOf(base)
	if last := unescape(base[len(folderOf(base)):]); last == "." || last == ".." {
		base += "/"
	}
	return folderOf(base) + reference
}

func pathOf(reference string) string {
	path, _, _ := strings.Cut(reference, "#")
	path, _, _ = strings.Cut(path, "?")
	return path
}

func isExternal(reference string) bool {
	scheme, _ := cutScheme(reference)
	return scheme != "" || strings.HasPrefix(reference, "//")
}

// cutScheme finds a letter, and then letters, digits, "+", "-" or ".", before a colon: section 3.1.
func cutScheme(reference string) (scheme, rest string) {
	for i := range len(reference) {
		switch c := int(reference[i]); {
		case isLetter(c):
		case i > 0 && (isDigit(c) || c == '+' || c == '-' || c == '.'):
		case i > 0 && c == ':':
			return reference[:i], reference[i+1:]
		default:
			return "", reference
		}
	}
	return "", reference
}

// hostOf takes what follows the scheme, and leaves out the user and the port: section 3.2.
func hostOf(rest string) string {
	authority, found := strings.CutPrefix(rest, "//")
	if !found {
		return ""
	}
	if i := strings.IndexAny(authority, `/\?#`); i >= 0 { // to a browser, a backslash ends it too
		authority = authority[:i]
	}
	host := authority[strings.LastIndexByte(authority, '@')+1:]
	if i := strings.LastIndexByte(host, ':'); i > strings.LastIndexByte(host, ']') {
		host = host[:i]
	}
	return host
}

// unescape leaves a stray "%", and an escaped slash, which separates nothing: section 2.2.
func unescape(segment string) string {
	if !strings.Contains(segment, "%") {
		return segment
	}
	octets := make([]byte, 0, len(segment))
	for i := 0; i < len(segment); i++ {
		c := segment[i]
		if c == '%' && i+2 < len(segment) {
			high, low := hexValue(int(segment[i+1])), hexValue(int(segment[i+2]))
			if high < 16 && low < 16 && high<<4|low != '/' {
				c = byte(high<<4 | low)
				i += 2
			}
		}
		octets = append(octets, c)
	}
	return string(octets)
}
