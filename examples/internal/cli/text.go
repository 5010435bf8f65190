package cli

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

var tidy = strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n")

// DecodeText returns a text file as UTF-8, with LF line ends and no byte-order mark.
func DecodeText(data []byte) string { return tidy.Replace(toUTF8(data)) }

// toUTF8 takes UTF-8, and UTF-16 with a byte-order mark as Windows PowerShell
// writes it. Any other text is taken as Windows-1252, as graph files are.
func toUTF8(data []byte) string {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		order = binary.BigEndian
	case utf8.Valid(data):
		return string(data)
	default:
		return fromWindows1252(data)
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

func fromWindows1252(data []byte) string {
	// These are the characters from 0x80 on that differ from those of Unicode.
	own := []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")
	letters := make([]rune, len(data))
	for i, c := range data {
		letters[i] = rune(c)
		if place := int(c) - 0x80; 0 <= place && place < len(own) {
			letters[i] = own[place]
		}
	}
	return string(letters)
}
