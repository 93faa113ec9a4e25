package document

import "sync"

// steps collects a list of unknown length in blocks that are used again, so
// that each step is allocated once.
type steps struct {
	blocks []*block
	count  int
}

const blockSize = 1024

type block [blockSize]Step

var blocks = sync.Pool{New: func() any { return new(block) }} // any is sync.Pool's own type

func (s *steps) add(step Step) {
	if s.count%blockSize == 0 {
		s.blocks = append(s.blocks, blocks.Get().(*block))
	}
	s.blocks[s.count/blockSize][s.count%blockSize] = step
	s.count++
}

// take returns the list and empties s.
func (s *steps) take() []Step {
	list := make([]Step, s.count)
	for i, b := range s.blocks {
		clear(b[:copy(list[i*blockSize:], b[:])])
		blocks.Put(b)
	}
	*s = steps{}
	return list
}
