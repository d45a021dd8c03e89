// Package charset finds the encoding of a text file and decodes it.
package charset

import (
	"bytes"
	"encoding/binary"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"camscript/engine"
)

// Named returns the encoding of a name such as "windows-1251", "cp936" or "Shift_JIS".
func Named(name string) (encoding.Encoding, error) {
	fold := strings.NewReplacer("-", "", "_", "", " ", "", "windows", "", "cp", "", "ansi", "")
	key := fold.Replace(strings.ToLower(name))
	var known []string
	for _, e := range []struct {
		encoding.Encoding
		names string
	}{
		{unicode.UTF8, "utf-8 65001"},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf-16 utf-16le"},
		{unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "utf-16be"},
		{charmap.Windows1250, "windows-1250"},
		{charmap.Windows1251, "windows-1251"},
		{charmap.Windows1252, "windows-1252 latin1 iso-8859-1"},
		{charmap.Windows1253, "windows-1253"},
		{charmap.Windows1254, "windows-1254"},
		{charmap.Macintosh, "macintosh mac-roman"},
		{simplifiedchinese.GB18030, "gbk gb2312 gb18030 936"},
		{traditionalchinese.Big5, "big5 950"},
		{japanese.ShiftJIS, "shift-jis sjis 932"},
		{korean.EUCKR, "euc-kr 949"},
	} {
		names := strings.Fields(e.names)
		for _, n := range names {
			if fold.Replace(n) == key {
				return e.Encoding, nil
			}
		}
		known = append(known, names[0])
	}
	return nil, &engine.UnknownNameError{Kind: "encoding", Name: name, Known: known}
}

// UTF16Order returns the byte order of UTF-16 data, or nil for other data.
// Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters.
func UTF16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case max(zeros[0], zeros[1])*8 <= len(data):
		return nil
	case zeros[1] > 2*zeros[0]:
		return binary.LittleEndian
	case zeros[0] > 2*zeros[1]:
		return binary.BigEndian
	}
	return nil
}
