//go:build !linux && !darwin && !windows

package disk

import "errors"

func renameExclusive(string, string) error { return errors.ErrUnsupported }
