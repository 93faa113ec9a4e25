// Package browsertest opens files in headless Chromium, for tests.
package browsertest

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// timeout is long, because its only purpose is to end a test that has hung.
const timeout = 3 * time.Minute

// Browser is one tab of a browser of its own. Its methods end the test on any error.
type Browser struct {
	t   testing.TB
	ctx context.Context
}

// Start starts Chromium with a viewport of a size, until the test ends. If
// there is no Chromium, the test is skipped, or under
// CGMRENDER_REQUIRE_TOOLS=1 it fails.
func Start(t testing.TB, width, height int) *Browser {
	t.Helper()
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(findChromium(t))}
	for _, flag := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "disable-dev-shm-usage",
		"disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	// The sandbox refuses to run as root. With no user-data-dir, chromedp makes a fresh one and removes it.
	options = append(options, chromedp.Flag("no-sandbox", os.Geteuid() == 0))

	// The test's own context ends before its clean-up, which is too soon to close the browser cleanly.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), timeout)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, _ = chromedp.NewContext(ctx)
	t.Cleanup(func() { _ = chromedp.Cancel(ctx) }) // failing that, the allocator kills it
	b := &Browser{t, ctx}
	b.Do(chromedp.EmulateViewport(int64(width), int64(height)))
	return b
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CGMRENDER_REQUIRE_TOOLS") == "1" {
		t.Fatal("chromium is not installed, and CGMRENDER_REQUIRE_TOOLS=1 requires it")
	}
	t.Skip("chromium is not installed")
	return ""
}

// Do runs actions in order.
func (b *Browser) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

// Open loads a file.
func (b *Browser) Open(path string) {
	b.t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		b.t.Fatal(err)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	b.Do(chromedp.Navigate(address.String()))
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](b *Browser, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Screenshot returns what the viewport shows.
func (b *Browser) Screenshot() image.Image {
	b.t.Helper()
	data, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	if err != nil {
		b.t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		b.t.Fatal(err)
	}
	return img
}
