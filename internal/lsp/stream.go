package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
)

const (
	// maxMessage is the size of the largest message that is read.
	maxMessage = 32 << 20

	// maxMarkup bounds the bytes outside strings, which decode to many times their size.
	maxMarkup = 512 << 10

	// remnant is how much is kept of each end of a message that is too large.
	remnant = 4 << 10
)

// A frame is the body of one message. With a fault, it is what is left of that.
type frame struct {
	body  []byte
	fault error
}

// A frameReader finds the next header after any fault.
type frameReader struct {
	in     *bufio.Reader
	header *regexp.Regexp
}

func newFrameReader(in io.Reader) *frameReader {
	// Not anchored at the start: the rest of a body whose length was wrong may come first.
	return &frameReader{bufio.NewReaderSize(in, 64<<10), regexp.MustCompile(`(?i)content-length:[ \t]*(\d{1,15})\s*$`)}
}

func (r *frameReader) read() (frame, error) {
	length, err := r.readHeader()
	if err != nil {
		return frame{}, err
	}
	if length > maxMessage {
		return r.skip(length)
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(r.in, body); err != nil {
		return frame{}, err
	}
	if markupOf(body) > maxMarkup {
		return frame{body, errors.New("the message has too many parts")}, nil
	}
	return frame{body: body}, nil
}

func (r *frameReader) readHeader() (length int64, err error) {
	length = -1
	var cut []byte // the end of what did not fit into the buffer
	for {
		line, err := r.in.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			cut = slices.Clone(line[len(line)-remnant:])
			continue
		} else if err != nil {
			return 0, err
		}
		line, cut = append(cut, line...), nil
		if match := r.header.FindSubmatch(line); match != nil {
			length, _ = strconv.ParseInt(string(match[1]), 10, 64)
		} else if length >= 0 && len(bytes.TrimSpace(line)) == 0 {
			return length, nil
		}
	}
}

func (r *frameReader) skip(length int64) (frame, error) {
	ends := make([]byte, 2*remnant)
	_, err := io.ReadFull(r.in, ends[:remnant])
	if err == nil {
		_, err = io.CopyN(io.Discard, r.in, length-2*remnant)
	}
	if err == nil {
		_, err = io.ReadFull(r.in, ends[remnant:])
	}
	return frame{ends, fmt.Errorf("the message is larger than %d MiB", maxMessage>>20)}, err
}

func markupOf(body []byte) (size int) {
	inString := false
	for i := 0; i < len(body); i++ {
		switch c := body[i]; {
		case c == '"':
			inString = !inString
		case !inString:
			size++
		case c == '\\':
			i++
		}
	}
	return size
}

func writeFrame(out io.Writer, body []byte) error {
	_, err := out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...))
	return err
}
