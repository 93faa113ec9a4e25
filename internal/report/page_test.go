package report

import "testing"

func TestAFullPageKeepsEveryResult(t *testing.T) {
	page := Page{size: maxPageBytes - 10}
	page.Add(&Result{Name: "large"}, Pictures{Actual: make([]byte, 11)})
	page.Add(&Result{Name: "small"}, Pictures{Actual: make([]byte, 10)})
	if e := page.entries; page.LeftOut != 1 || len(e) != 2 || !e[0].LeftOut || e[0].Pictures.Actual != nil || e[1].Pictures.Actual == nil {
		t.Errorf("got %+v", page)
	}
}
