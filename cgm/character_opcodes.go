package cgm

// Opcodes that stand for no element of their own.
const (
	opBeginMetafile = 0x3020
	opEndDefaults   = 0x312C
	opDomainRing    = 0x3730
)

// An opcodeRun gives consecutive opcodes to consecutive ids of a class.
type opcodeRun struct {
	first   uint16
	class   Class
	id, n   int
	version int
}

// opcodeRuns lists the opcodes of ISO/IEC 8632-2, as RAL-CGM has them. Only the layouts of
// version 1 are known, so the others serve to name what is skipped.
var opcodeRuns = [...]opcodeRun{
	{0x20, ClassPrimitive, 1, 11, 1},
	{0x3420, ClassPrimitive, 12, 8, 1},
	{0x3520, ClassAttribute, 1, 8, 1},
	{0x3530, ClassAttribute, 9, 12, 1},
	{0x3620, ClassAttribute, 21, 13, 1},
	{0x3630, ClassAttribute, 34, 2, 1},
	{0x3020, ClassDelimiter, 1, 5, 1},
	{0x3120, ClassMetafileDescriptor, 1, 12, 1},
	{0x312D, ClassMetafileDescriptor, 13, 3, 1},
	{0x3220, ClassPictureDescriptor, 1, 7, 1},
	{0x3320, ClassControl, 1, 6, 1},
	{0x3720, ClassEscape, 1, 1, 1},
	{0x3721, ClassExternal, 1, 2, 1},

	{0x3025, ClassDelimiter, 6, 4, 2},
	{0x3130, ClassMetafileDescriptor, 16, 3, 2},
	{0x3227, ClassPictureDescriptor, 8, 8, 2},
	{0x3326, ClassControl, 7, 6, 2},
	{0x3428, ClassPrimitive, 20, 2, 2},
	{0x3632, ClassAttribute, 36, 1, 2},
	{0x3820, ClassSegment, 1, 7, 2},

	{0x302C, ClassDelimiter, 13, 8, 3},
	{0x3133, ClassMetafileDescriptor, 19, 5, 3},
	{0x322F, ClassPictureDescriptor, 16, 4, 3},
	{0x3330, ClassControl, 17, 4, 3},
	{0x342A, ClassPrimitive, 22, 8, 3},
	{0x3528, ClassAttribute, 37, 8, 3},
	{0x362D, ClassAttribute, 45, 3, 3},
	{0x3633, ClassAttribute, 48, 4, 3},
}

// characterCode returns the element that an opcode stands for and the version that
// introduced it, or zeros.
func characterCode(op uint16) (code Code, version int) {
	for i := range opcodeRuns {
		if run := &opcodeRuns[i]; op >= run.first && int(op-run.first) < run.n {
			return run.class.code(run.id + int(op-run.first)), run.version
		}
	}
	return 0, 0
}
