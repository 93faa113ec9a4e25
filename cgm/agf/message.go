package agf

import (
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
)

// A message is text for people: a second header (2.2.2, 2.2.4) or an operator message (2.6.1).
type message struct {
	stop, aboutFile bool
	text            string
}

func readFileText(f *fields, _ *Decoder) content {
	return message{aboutFile: true, text: f.countedText()}
}

func readPictureText(f *fields, _ *Decoder) content { return message{text: f.countedText()} }

func readMessage(f *fields, _ *Decoder) content {
	return message{stop: f.integer() == 2, text: f.countedText()}
}

func (m message) translate(t *translation) {
	if text := strings.TrimRight(m.text, " "); m.aboutFile && !t.open {
		t.emit(&cgm.MetafileDescription{Description: text})
	} else {
		t.emit(&cgm.Message{ActionRequired: m.stop, Text: text})
	}
}
