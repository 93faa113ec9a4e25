//go:build unix

package main

import (
	"errors"
	"testing"
)

func TestOnlyARefusalNamesALimit(t *testing.T) {
	for err, want := range map[error]string{
		nil:                        "",
		errors.New("no such file"): "",
		errors.New("a.cgm: error: the file exceeds the unpacked-size limit of 9; raise it with --limit unpacked-size=N"): "unpacked-size",
	} {
		if got := limitIn(err); got != want {
			t.Errorf("%v: the limit is %q, want %q", err, got, want)
		}
	}
}

func TestNoFigureMeetsNoGoal(t *testing.T) {
	for _, comparison := range [...]string{atLeast, atMost} {
		g := goal{comparison: comparison, target: 2}
		if !g.metBy(figure{value: 2}) || g.metBy(noFigure("")) {
			t.Errorf("%s 2 must be met by 2, and not by a missing figure", comparison)
		}
	}
}
