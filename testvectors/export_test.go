package testvectors

var (
	EncodeIndex         = encodeIndex
	BuildWithoutContent = buildWithoutContent
)
