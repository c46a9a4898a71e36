package media

import (
	"bytes"
	"path"
	"strings"
)

const plainText = "text/plain"

// otherMeanings has the endings that are in use for more than one thing. Each function
// returns the type of a file that is not what [ByEnding] says, or else "".
var otherMeanings = map[string]func(kind Kind, head []byte) string{
	".ts":  sourceText, // TypeScript, or Qt's translations
	".mts": sourceText,
	".es":  pageInLanguage, // as in help.html.es
	".map": otherMap,
	".mpd": otherThanXML, // a model of LDraw
	".mp2": mpegVideo,
	".ico": pictureAsIcon,
}

// HasTwoMeanings reports whether [Guess] needs the content of a file with the pathname.
func HasTwoMeanings(pathname string) bool {
	return otherMeanings[strings.ToLower(path.Ext(pathname))] != nil
}

// Guess returns the type of a file that is given none, or "". It goes by the ending, and where
// that has two meanings, by head, the start of the content. head is nil if that is not known.
func Guess(pathname string, head []byte) string {
	if other := otherMeanings[strings.ToLower(path.Ext(pathname))]; other != nil && head != nil {
		if name := other(Recognise(head), head); name != "" {
			return name
		}
	}
	return ByEnding(pathname)
}

func sourceText(kind Kind, _ []byte) string {
	if (Type{Name: plainText}).allows(kind) {
		return plainText
	}
	return ""
}

func pageInLanguage(kind Kind, _ []byte) string {
	return map[Kind]string{HTML: "text/html", XML: "text/xml", SVG: "image/svg+xml"}[kind]
}

// otherMap leaves a source map, which is a JSON object. Linkers, games and servers have other maps.
func otherMap(kind Kind, head []byte) string {
	const space = "\ufeff \t\r\n"
	members, isObject := bytes.CutPrefix(bytes.TrimLeft(head, space), []byte("{"))
	switch {
	case kind == Text && isObject && bytes.HasPrefix(bytes.TrimLeft(members, space), []byte(`"`)):
		return ""
	case sourceText(kind, head) != "":
		return plainText
	}
	return "application/octet-stream"
}

func otherThanXML(kind Kind, head []byte) string {
	if kind == Text && !bytes.Contains(head[:min(len(head), HeadLength)], []byte("<")) {
		return plainText
	}
	return ""
}

func mpegVideo(kind Kind, _ []byte) string {
	if kind == "mpeg" || kind == "mpeg-ts" {
		return "video/mpeg"
	}
	return ""
}

// pictureAsIcon takes any picture, as browsers do for a favicon.ico.
func pictureAsIcon(kind Kind, _ []byte) string {
	if kind.IsPicture() {
		return usualType(kind).mediaType
	}
	return ""
}

// FittingEnding returns the ending for a picture, a sound, a video or a font whose pathname has
// that of another such format. For any other file it returns "", since a new name would not mend it:
// an error page that was saved as a picture is not to be renamed.
func FittingEnding(pathname string, kind Kind) string {
	named, family := Type{Name: ByEnding(pathname)}, kind.row().family
	if family == other || len(named.Kinds()) == 0 || named.allows(kind) || Kind(named.Kinds()[0]).row().family != family {
		return ""
	}
	ending, _, _ := strings.Cut(usualType(kind).endings, " ")
	if kind == "mp4" && strings.HasPrefix(named.Name, "audio/") {
		return ".m4a"
	}
	return ending
}

// usualType returns the first row of the table whose type is chiefly for the kind. It is blank if there is none.
func usualType(kind Kind) endingRow {
	for _, row := range mediaTypes {
		if kinds := (Type{Name: row.mediaType}).Kinds(); len(kinds) > 0 && kinds[0] == string(kind) {
			return row
		}
	}
	return endingRow{}
}
