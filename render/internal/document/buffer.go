package document

import "sync"

// A stepBuffer collects a list of unknown length in pooled blocks, so that the list is allocated only once, at its
// final size.
type stepBuffer struct {
	blocks []*block
	count  int
}

const blockSize = 1024

type block [blockSize]Step

var blockPool = sync.Pool{New: func() any { return new(block) }} // any is sync.Pool's own type

func (s *stepBuffer) add(step Step) {
	if s.count%blockSize == 0 {
		s.blocks = append(s.blocks, blockPool.Get().(*block))
	}
	s.blocks[s.count/blockSize][s.count%blockSize] = step
	s.count++
}

// take returns the list and empties s.
func (s *stepBuffer) take() []Step {
	if s.count == 0 {
		return nil
	}
	list := make([]Step, s.count)
	for i, b := range s.blocks {
		clear(b[:copy(list[i*blockSize:], b[:])])
		blockPool.Put(b)
	}
	*s = stepBuffer{}
	return list
}
