package archive

import (
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

func TestEveryListedNameIsRead(t *testing.T) {
	for _, name := range allNames() {
		r := &reader{meter: &account{Meter: memory.NewMeter(1<<30, nil)}, Archive: &Archive{ByID: map[int]*Structure{}}}
		if p := r.parse([]byte("ARF_" + name)); !p.known {
			t.Errorf("%s is listed, but is no element", name)
		}
	}
}
