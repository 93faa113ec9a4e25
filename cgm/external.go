package cgm

// Escape is a registered or, with a negative identifier, private control.
type Escape struct {
	ID   int
	Data Record
}

// Code identifies ESCAPE.
func (*Escape) Code() Code { return ClassEscape.code(1) }

func (e *Escape) parameters(c coder) {
	c.integer(&e.ID)
	c.optional()
	if e.ID > 0 {
		structuredRecord(c, &e.Data)
	} else {
		c.record(&e.Data)
	}
}

// Message is text for the operator.
type Message struct {
	ActionRequired bool
	Text           string
}

// Code identifies MESSAGE.
func (*Message) Code() Code { return ClassExternal.code(1) }

func (e *Message) parameters(c coder) {
	c.flag(&e.ActionRequired, actionWords)
	c.optional()
	c.text(&e.Text)
}

// ApplicationData is data with no effect on the picture.
type ApplicationData struct {
	ID   int
	Data Record
}

// Code identifies APPLICATION DATA.
func (*ApplicationData) Code() Code { return ClassExternal.code(2) }

func (e *ApplicationData) parameters(c coder) {
	c.integer(&e.ID)
	c.optional()
	c.record(&e.Data)
}

// ApplicationStructureAttribute describes the structure just begun.
type ApplicationStructureAttribute struct {
	Type string
	Data Record
}

// Code identifies APPLICATION STRUCTURE ATTRIBUTE.
func (*ApplicationStructureAttribute) Code() Code { return ClassApplicationStructure.code(1) }

func (e *ApplicationStructureAttribute) parameters(c coder) {
	c.text(&e.Type)
	c.optional()
	structuredRecord(c, &e.Data)
}
