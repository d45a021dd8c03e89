package svgout

import (
	"bufio"
	"io"
)

// stream lets write fill a buffer that drains into w, and that keeps the first error of w for the end.
func stream(w io.Writer, write func(*bufio.Writer) error) (int64, error) {
	counted := &counter{Writer: w}
	out := bufio.NewWriter(counted)
	err := write(out)
	if err == nil {
		err = out.Flush()
	}
	return counted.bytes, err
}

// put writes to such a buffer.
func put(out *bufio.Writer, markup ...string) {
	for _, s := range markup {
		_, _ = out.WriteString(s)
	}
}

type counter struct {
	io.Writer
	bytes int64
}

func (c *counter) Write(p []byte) (int, error) {
	n, err := c.Writer.Write(p)
	c.bytes += int64(n)
	return n, err
}
