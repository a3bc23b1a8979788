package main

import (
	"bufio"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/accountd/accountd/internal/config"
)

// newLogger logs to standard error. Call flush before exiting.
func newLogger(s config.Settings) (log *slog.Logger, flush func()) {
	out := &batchWriter{buffer: bufio.NewWriterSize(os.Stderr, 64<<10)}
	options := &slog.HandlerOptions{Level: s.LogLevel}
	if s.LogJSON {
		return slog.New(slog.NewJSONHandler(out, options)), out.flush
	}
	return slog.New(slog.NewTextHandler(out, options)), out.flush
}

// batchWriter holds lines for up to 20 ms, so a busy node does not pay a system call for each
// request that it logs. It only ever writes whole lines.
type batchWriter struct {
	mu     sync.Mutex
	buffer *bufio.Writer
	due    bool
}

func (w *batchWriter) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(line) > w.buffer.Available() {
		w.drain()
	}
	if !w.due {
		w.due = true
		time.AfterFunc(20*time.Millisecond, w.flush)
	}
	return w.buffer.Write(line)
}

func (w *batchWriter) flush() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.due = false
	w.drain()
}

// drain drops lines that cannot be written, so that logging resumes once it is possible again.
func (w *batchWriter) drain() {
	if w.buffer.Flush() != nil {
		w.buffer.Reset(os.Stderr)
	}
}
