package facts

import (
	"encoding/hex"

	"github.com/dasecheck/dasecheck/dase"
	"github.com/dasecheck/dasecheck/dase/codec"
	"github.com/dasecheck/dasecheck/dase/content"
	"github.com/dasecheck/dasecheck/rules/internal/inside"
)

func (s *Scope) verified() bool { return s.need(s.data.Status == content.Verified) }

// fault returns the decoder's fault, or nil if it had none or did not get to run.
func (s *Scope) fault() *codec.Fault {
	s.needDecoderRun()
	return s.data.Fault
}

func (s *Scope) needDecoderRun() { s.need(s.data.Decoded() || s.data.Fault != nil) }

func (s *Scope) declared(list []int, pick func(dase.Declared) int) []int {
	var buf [3]dase.Declared
	for _, d := range s.entry.Declarations(buf[:0]) {
		list = append(list, pick(d))
	}
	return list
}

func dataSpan(s *Scope) dase.Span { return s.entry.Data }

func faultSpan(s *Scope) dase.Span {
	data := s.entry.Data
	if s.data.Fault == nil || data.Length == 0 {
		return data
	}
	return dase.Span{
		Offset: min(data.Offset+s.data.Reading.Lead()+max(s.data.Fault.Bit-1, 0)/8, data.End()-1), Length: 1,
	}
}

func dataGroup() *Group {
	oddity := func(name, doc string, which codec.Oddity) *Field {
		return fact(name, doc, func(s *Scope) bool { return s.verified() && s.data.Oddities&which != 0 }).at(dataSpan)
	}
	misread := func(name, doc string, pick func(*content.Sums) uint32) *Field {
		return fact(name, doc+" It is taken only after a mismatch, and is otherwise -1.", func(s *Scope) int {
			if s.data.Status != content.Mismatch || s.data.Sums == nil {
				return -1
			}
			return int(pick(s.data.Sums))
		}).shown(asCRC)
	}
	return &Group{Title: "The entry's data", present: hasEntry, Fields: []*Field{
		fact("dataStatus", "`verified`, `mismatch`, `corrupt`, `encrypted`, `unsupported` or `skipped`, as in the report.",
			func(s *Scope) string { return s.data.Status.String() }).at(dataSpan),
		fact("dataMethod", "The method that the data was read by: `ehMethod`, unless only another one verifies.",
			func(s *Scope) int { return int(s.data.Reading.Method) }),
		fact("dataLength", "Octets of data in the file.", func(s *Scope) int {
			s.need(s.data.Obstacle != content.CutShort && s.data.Obstacle != content.MissingSegment &&
				(s.entry.Missing == 0 || s.data.Decoded()))
			return int(s.entry.Data.Length)
		}).at(dataSpan),
		fact("dataMissing", "Octets that the data is declared to have, and needs, but that are not there before the next structure.", func(s *Scope) int {
			if s.data.Status == content.Verified || !s.need(!s.entry.Cut) {
				return 0
			}
			return int(s.entry.Missing)
		}).at(dataSpan),
		fact("dataSpare", "Octets of data after the end of the compressed stream.", func(s *Scope) int {
			s.verified()
			return int(s.data.Spare)
		}).
			at(func(s *Scope) dase.Span {
				return dase.Span{Offset: s.entry.Data.End() - s.data.Spare, Length: s.data.Spare}
			}),
		fact("dataFault", "Why the data does not decode, or empty: `no-data`, `ends-early`, `no-final-block`, `overrun`, `goes-on`, `bad-header`, `bad-tree`, "+
			"`bad-code`, `bad-distance`, `bad-follower`, `bad-control`, `code-too-wide` or `unassigned-code`.",
			func(s *Scope) string {
				if f := s.fault(); f != nil {
					return string(f.Reason)
				}
				return ""
			}).at(faultSpan),
		fact("dataFaultText", "The same in words, with the values found and the bit offset.", func(s *Scope) string {
			if f := s.fault(); f != nil {
				return f.Error()
			}
			return ""
		}).at(faultSpan),
		fact("dataWrapper", "`zlib` or `gzip` if the data verifies only inside that wrapper; otherwise empty.",
			func(s *Scope) string { s.needDecoderRun(); return s.data.Reading.Wrapper.String() }).
			at(func(s *Scope) dase.Span {
				return dase.Span{
					Offset: s.entry.Data.Offset, Length: s.data.Reading.Lead(),
				}
			}),
		fact("minimumMatch", "For implode, the minimum match length with which the data was read.", func(s *Scope) int {
			s.needDecoderRun()
			if (s.data.Reading.Flags&codec.ImplodeLiterals != 0) != s.data.Reading.PKZIP101 {
				return 3
			}
			return 2
		}).at(dataSpan),
		fact("dataFlags", "The flags that the data was read by: `ehFlags`, unless only `deFlags` verifies, or only reading it with no cipher.",
			func(s *Scope) int { return int(s.data.Reading.Flags) }).shown(asBits),
		oddity("hasIncompleteCode", "Whether a deflate block's Huffman code, or an implode tree, leaves bit patterns unused.", codec.IncompleteCode),
		oddity("hasExtraDistanceCodes", "Whether a deflate block declares 31 or 32 distance codes.",
			codec.ExtraDistanceCodes),
		oddity("hasLongLength284", "Whether a deflate block writes length 258 with code 284.", codec.LongLength284),
		oddity("hasLoneFollower", "Whether reduced data has a follower set of one member.", codec.LoneFollower),
		fact("loneFollowerBits", "For reduce, the bits that an index into such a set was read with: 1, unless only 0 verifies.",
			func(s *Scope) int {
				if s.needDecoderRun(); s.data.Reading.ZeroBitIndex {
					return 0
				}
				return 1
			}).at(dataSpan),
		fact("size", "Octets of content: as decoded, or the most that is declared if it could not be decoded.",
			func(s *Scope) int { return s.size(s.entry) }),
		fact("computedCRC32", "The CRC of the decoded data, whether or not it is the declared one.",
			func(s *Scope) int { s.need(s.data.Decoded()); return int(s.data.CRC32) }).shown(asCRC).at(dataSpan),
		fact("contentCRC32", "The CRC of the content, known once the entry is verified.", func(s *Scope) int {
			s.verified()
			return int(s.data.CRC32)
		}).shown(asCRC),
		fact("contentSize", "Its length, known once the entry is verified.", func(s *Scope) int {
			s.verified()
			return int(s.data.Size)
		}),
		fact("contentMD5", "Its MD5 in hex, known once the entry is verified.",
			func(s *Scope) string {
				if f := s.files.Of(s.entry); f != nil && f.MD5 != "" {
					return f.MD5
				}
				// The standard's own rule needs it only for an FWKCS extension, for which it is always taken.
				if !s.verified() || !s.need(s.data.Sums != nil) {
					return ""
				}
				return hex.EncodeToString(s.data.Sums.MD5[:])
			}).needing(inside.NeedMD5),
		fact("declaredCRC32s", "The CRCs in the directory entry, the trailer, and the header unless flag bit 3 is set.",
			func(s *Scope) []int {
				return s.declared(s.numbers[0][:0], func(d dase.Declared) int { return int(d.CRC32) })
			}).shown(asCRC),
		fact("declaredSizes", "The uncompressed sizes in the same places.",
			func(s *Scope) []int {
				return s.declared(s.numbers[1][:0], func(d dase.Declared) int { return int(d.SizeUncompressed) })
			}),
		misread("msbFirstCRC32", "The CRC taken most significant bit first.",
			func(sums *content.Sums) uint32 { return sums.MSBFirst }),
		misread("mpeg2CRC32", "The CRC of MPEG-2 Systems.", func(sums *content.Sums) uint32 { return sums.MPEG2 }),
		misread("compressedCRC32", "The CRC of the data as it lies in the file, not decoded.",
			func(sums *content.Sums) uint32 { return sums.OfData }),
	}}
}
