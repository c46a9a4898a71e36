package testvectors

var EncodeIndex = encodeIndex
