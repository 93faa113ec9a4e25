//go:build !linux

package main

// reserve takes nothing, since some systems charge for addresses that are never touched.
func reserve(int64) []byte { return nil }
