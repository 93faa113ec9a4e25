package golden

import "testing"

func TestAFullPageStillTakesSmallPictures(t *testing.T) {
	report := Report{pageBytes: maxPageBytes - 10}
	large, small := pagePictures{Actual: make([]byte, 11)}, pagePictures{Actual: make([]byte, 10)}
	report.admit(&large)
	report.admit(&small)
	if report.LeftOut != 1 || !large.LeftOut || large.Actual != nil || small.Actual == nil {
		t.Errorf("got %+v, %+v and %+v", report, large, small)
	}
}
