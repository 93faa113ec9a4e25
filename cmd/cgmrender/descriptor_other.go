//go:build !unix

package main

import (
	"errors"
	"os"
)

// namedDescriptor finds nothing, since this system has no names for descriptors.
func namedDescriptor(string) (descriptor int, ok bool) { return 0, false }

func openDescriptor(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
