package cmd

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressWaitsAndCleansUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for runTime, want := range map[time.Duration]string{
			999 * time.Millisecond:  "",
			1050 * time.Millisecond: "\rChecked 3 of 8 objects\r" + strings.Repeat(" ", 22) + "\r",
		} {
			var terminal strings.Builder
			progress := showProgress(&terminal, time.Second)
			progress.update(3, 8)
			time.Sleep(runTime)
			progress.stop()
			if terminal.String() != want {
				t.Errorf("after %s: got %q, want %q", runTime, terminal.String(), want)
			}
		}
	})
}
