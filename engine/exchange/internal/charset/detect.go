package charset

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// maxLine is the most bytes in one line of text.
const maxLine = 16 << 20

// Lines scans lines that end in LF, CR LF or CR.
func Lines(r io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 32<<10), maxLine)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		i := bytes.IndexAny(data, "\r\n")
		switch {
		case i < 0 && atEOF && len(data) > 0:
			return len(data), data, nil
		case i < 0, i == len(data)-1 && data[i] == '\r' && !atEOF:
			return 0, nil, nil
		case bytes.HasPrefix(data[i:], []byte("\r\n")):
			return i + 2, data[:i], nil
		}
		return i + 1, data[:i], nil
	})
	return lines
}

// LineError words the failure of a scanner from Lines at the given line.
func LineError(err error, line int) error {
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than %d MB", line, maxLine>>20)
	}
	return err
}

// Unknown is the error for text in a code page that its bytes do not reveal.
type Unknown struct {
	Line int
	Text string // the line, with ? for what is not UTF-8
}

func (e *Unknown) Error() string {
	return fmt.Sprintf("line %d: %.40q is not UTF-8, and its code page cannot be told", e.Line, e.Text)
}

// Detect reads all of r and names its encoding: UTF-8, UTF-16, GBK or Windows-1252.
func Detect(r io.Reader) (string, error) {
	in := bufio.NewReader(r)
	head, _ := in.Peek(4096) // a read error comes again below
	switch UTF16Order(head) {
	case binary.LittleEndian:
		return "utf-16le", nil
	case binary.BigEndian:
		return "utf-16be", nil
	}
	var (
		first  *Unknown
		sample []byte // lines that go beyond ASCII
		n      int
	)
	lines := Lines(in)
	for lines.Scan() {
		n++
		line := lines.Bytes()
		if first == nil && !utf8.Valid(line) {
			first = &Unknown{Line: n, Text: strings.ToValidUTF8(string(line), "?")}
			sample = append(append(sample, line...), '\n')
		} else if len(sample) < 1<<18 && bytes.ContainsFunc(line, func(r rune) bool { return r >= utf8.RuneSelf }) {
			sample = append(append(sample, line...), '\n')
		}
	}
	switch {
	case lines.Err() != nil:
		return "", LineError(lines.Err(), n+1)
	case first == nil:
		return "utf-8", nil
	case bytes.HasPrefix(sample, []byte("\uFEFF")):
	case western(sample):
		return "windows-1252", nil
	case chinese(sample):
		return "gbk", nil
	}
	return "", first
}

// western reports whether the bytes beyond ASCII stand as they do in Western
// text: alone, or two or three together inside a word.
func western(text []byte) bool {
	letter := func(i int) bool { return i >= 0 && i < len(text) && text[i]|0x20 >= 'a' && text[i]|0x20 <= 'z' }
	for i := 0; i < len(text); i++ {
		start := i
		for i < len(text) && text[i] >= utf8.RuneSelf {
			if strings.IndexByte("\x81\x82\x83\x86\x87\x88\x89\x8b\x8d\x8f\x90\x98\x9b\x9d", text[i]) >= 0 {
				return false
			}
			i++
		}
		run := text[start:i]
		if len(run) < 2 || run[0] == 0xA0 || run[len(run)-1] == 0xA0 && len(run) == 2 {
			continue
		}
		inWord := letter(start-1) || letter(i)
		if len(run) > 3 || utf8.Valid(run) || !inWord || familiar(run) {
			return false
		}
	}
	return true
}

// chinese reports whether text reads as everyday characters in GBK, and not as
// well in the Korean or Cyrillic code page, whose bytes pair up too.
func chinese(text []byte) bool {
	var pairs, common int
	var notKorean, notCyrillic bool
	for i := 0; i < len(text); i++ {
		lead := text[i]
		if lead < utf8.RuneSelf {
			continue
		}
		i++
		if i == len(text) || text[i] < 0x40 {
			return false
		}
		pairs++
		if lead >= 0xA1 && lead <= 0xD7 && text[i] >= 0xA1 {
			common++
			notKorean = notKorean || lead > 0xC8 || lead < 0xB0
			notCyrillic = notCyrillic || min(lead, text[i]) < 0xC0
		}
	}
	return 5*common >= 4*pairs && ((notKorean || !hangul(text)) && notCyrillic || familiar(text))
}

// hangul reports whether text, read as EUC-KR, has spaces between its words or a frequent syllable.
func hangul(text []byte) bool {
	for i := 2; i < len(text); i++ {
		if text[i-2] >= utf8.RuneSelf && text[i-1] == ' ' && text[i] >= utf8.RuneSelf {
			return true
		}
	}
	decoded, err := korean.EUCKR.NewDecoder().Bytes(text)
	return err == nil && bytes.ContainsAny(decoded, "이다의에는기사리가스트각도캠명름변위정시")
}

// familiar reports whether text, read as GBK, has a character that tables about cams often have.
func familiar(text []byte) bool {
	decoded, err := simplifiedchinese.GBK.NewDecoder().Bytes(text)
	return err == nil && bytes.ContainsAny(decoded, "凸轮角度升程位移半径名称案号备注毫米型组（）°φθ")
}
