package job

import "io"

// CountingWriter returns a writer that counts so much work for each byte, and fails once the job has stopped.
func (j *Job) CountingWriter(w io.Writer, workPerByte float64) io.Writer {
	return countingWriter{j, w, workPerByte}
}

type countingWriter struct {
	job         *Job
	to          io.Writer
	workPerByte float64
}

func (w countingWriter) Write(p []byte) (int, error) {
	if !w.job.Spend(w.workPerByte * float64(len(p))) {
		return 0, w.job.Err
	}
	return w.to.Write(p)
}
