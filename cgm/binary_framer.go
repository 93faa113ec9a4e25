package cgm

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// The framing of elements and strings (Part 3, 5.4 and clause 7 note 6).
const (
	lengthBits   = 5
	longForm     = 1<<lengthBits - 1
	continuation = 1 << 15
	longString   = 255
	noOp         = Code(0)
)

// partitionCost is what each partition header counts against the ElementSize limit, so that
// an element cannot have endless empty partitions.
const partitionCost = 16

// A framer cuts a binary stream into elements.
type framer struct {
	in      *bufio.Reader // nil if window holds the whole input
	window  []byte        // the unread end of in's buffer
	offset  int64         // where window starts in the input
	limit   int64
	joined  []byte
	err     error // the error that stopped the window from being refilled
	refills int

	// Part 3 pads only the end of an element, but some writers pad each partition of
	// odd length. padsPartitions says which way the next such element is read. If
	// choosePadding is set, it decides that anew for each of them.
	padsPartitions bool
	choosePadding  func(oddPartition) bool
}

var errElementSize = errors.New("the element is too large")

// need refills the window until it holds at least n bytes, or returns the error that
// prevents it. n must not exceed headSize.
func (f *framer) need(n int) error {
	if len(f.window) >= n {
		return nil
	}
	return f.refill(n)
}

func (f *framer) refill(n int) error {
	if f.in == nil {
		return io.EOF
	}
	if f.err != nil {
		return f.err
	}
	f.refills++
	// Neither call can fail on bytes that are already buffered.
	_, _ = f.in.Discard(f.in.Buffered() - len(f.window))
	f.window, f.err = f.in.Peek(headSize)
	if len(f.window) >= n {
		return nil
	}
	return f.err
}

func (f *framer) take(n int) []byte {
	b := f.window[:n]
	f.window = f.window[n:]
	f.offset += int64(n)
	return b
}

// frame returns an element's code and parameters, which are valid until the next call. With
// an error, it returns the parameters that were read before it.
func (f *framer) frame() (Code, []byte, error) {
	if err := f.need(2); err != nil {
		return noOp, nil, err
	}
	header := binary.BigEndian.Uint16(f.window)
	code, n := Code(header>>lengthBits), int(header&longForm)
	if whole := 2 + n + n&1; n < longForm && whole <= len(f.window) && int64(n) <= f.limit {
		return code, f.take(whole)[2 : 2+n], nil
	}
	f.take(2)
	f.joined = f.joined[:0]
	if n < longForm {
		err := f.appendPartition(n)
		f.skipPadOctet(n)
		return code, f.joined, err
	}
	data, err := f.partitions(code)
	return code, data, err
}

// partitions reads the parameters of an element in the long form.
func (f *framer) partitions(code Code) ([]byte, error) {
	chosen := f.choosePadding == nil
	for more, headers := true, int64(0); more; headers += partitionCost {
		if headers > f.limit {
			return nil, errElementSize
		}
		if err := f.need(2); err != nil {
			return f.joined, err
		}
		word := binary.BigEndian.Uint16(f.take(2))
		n := int(word &^ continuation)
		more = word&continuation != 0
		if padded := n + n&1; !more && len(f.joined) == 0 && padded <= len(f.window) && int64(n) <= f.limit {
			return f.take(padded)[:n], nil
		}
		if err := f.appendPartition(n); err != nil {
			return f.joined, err
		}
		if more && n&1 == 1 && !chosen {
			_ = f.need(lookahead) // Reading the next partition returns any error again.
			f.padsPartitions, chosen = f.choosePadding(oddPartition{code, f.joined, n, f.window}), true
		}
		if f.padsPartitions {
			f.skipPadOctet(n)
		}
	}
	if !f.padsPartitions {
		f.skipPadOctet(len(f.joined))
	}
	return f.joined, nil
}

// appendPartition appends a partition of n bytes.
func (f *framer) appendPartition(n int) error {
	if int64(len(f.joined))+int64(n) > f.limit {
		return errElementSize
	}
	if n > cap(f.joined)-len(f.joined) {
		f.joined = slices.Grow(f.joined, max(n, int(min(int64(len(f.joined)), f.limit-int64(len(f.joined))))))
	}
	for left := n; left > 0; {
		if err := f.need(1); err != nil {
			return err
		}
		part := f.take(min(left, len(f.window)))
		f.joined = append(f.joined, part...)
		left -= len(part)
	}
	return nil
}

// skipPadOctet skips the pad octet that follows data of odd length. The last element of a
// file or of a defaults replacement may lack it.
func (f *framer) skipPadOctet(length int) {
	if length&1 == 1 && f.need(1) == nil {
		f.take(1)
	}
}
