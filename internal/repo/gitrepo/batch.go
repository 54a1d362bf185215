package gitrepo

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"

	"abaplint-files/internal/repo/disk"
	"abaplint-files/internal/repo/gitrepo/index"
)

// A batch is a running "git cat-file --batch".
type batch struct {
	command   *exec.Cmd
	requests  io.WriteCloser
	answers   *bufio.Reader
	complaint bytes.Buffer
	failure   error // set once it has ended
}

func startBatch(git *program) (*batch, error) {
	b := &batch{command: git.command("cat-file", "--batch")}
	b.command.Stderr = &b.complaint
	answers, err := b.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if b.requests, err = b.command.StdinPipe(); err != nil {
		return nil, err
	}
	b.answers = bufio.NewReaderSize(answers, 64<<10)
	return b, b.command.Start()
}

func (b *batch) read(id index.ID) (object, error) {
	if b.failure != nil {
		return object{}, b.failure
	}
	if _, err := fmt.Fprintln(b.requests, id); err != nil {
		return object{}, b.stop(err)
	}
	header, err := b.answers.ReadString('\n')
	if err != nil {
		return object{}, b.stop(err)
	}
	fields := strings.Fields(header)
	if len(fields) != 3 {
		return object{}, fmt.Errorf("object %s is missing from the repository", id)
	}
	size, err := strconv.Atoi(fields[2])
	if err != nil {
		return object{}, b.stop(err)
	}
	var content string
	unread := size + 1
	if size <= disk.MaxFileSize {
		if content, err = readExactly(b.answers, size); err != nil {
			return object{}, b.stop(err)
		}
		unread = 1
	}
	if _, err := b.answers.Discard(unread); err != nil {
		return object{}, b.stop(err)
	}
	return object{kind: fields[1], content: content, tooLarge: size > disk.MaxFileSize}, nil
}

func (b *batch) stop(reason error) error {
	if b.failure == nil {
		b.requests.Close()
		_, _ = io.Copy(io.Discard, b.answers)
		if err := b.command.Wait(); err != nil {
			reason = err
		}
		b.failure = gitError("cat-file", &b.complaint, reason)
	}
	return b.failure
}
