//go:build !amd64 || purego

package sliced

func vectorPaths() []*Path { return nil }
