package cmd

import (
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"
)

// A progress is the line that a terminal shows once a run takes long.
type progress struct {
	done, total atomic.Int64
	stop        func()
}

func startProgress(stderr io.Writer) *progress {
	if !isTerminal(stderr) {
		return &progress{stop: func() {}}
	}
	return showProgress(stderr, time.Second)
}

func showProgress(terminal io.Writer, patience time.Duration) *progress {
	p := &progress{}
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		width := 0
		for wait := patience; ; wait = patience / 10 {
			select {
			case <-stopped:
				if width > 0 {
					fmt.Fprintf(terminal, "\r%*s\r", width, "")
				}
				return
			case <-time.After(wait):
				line := "Listing files"
				if total := p.total.Load(); total > 0 {
					line = fmt.Sprintf("Checked %d of %d objects", p.done.Load(), total)
				}
				width = max(width, len(line))
				fmt.Fprintf(terminal, "\r%-*s", width, line)
			}
		}
	})
	p.stop = sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
	})
	return p
}

func (p *progress) update(done, total int) {
	p.done.Store(int64(done))
	p.total.Store(int64(total))
}
