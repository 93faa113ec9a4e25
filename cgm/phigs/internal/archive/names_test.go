package archive

import "testing"

func TestEveryListedNameIsRead(t *testing.T) {
	for _, name := range allNames() {
		r := &reader{Archive: &Archive{ByID: map[int]*Structure{}}}
		if p := r.parse([]byte("ARF_" + name)); !p.known {
			t.Errorf("%s is listed, but is no element", name)
		}
	}
}
