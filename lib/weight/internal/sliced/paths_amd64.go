//go:build !purego

package sliced

import "golang.org/x/sys/cpu"

func vectorPaths() (paths []*Path) {
	if cpu.X86.HasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VPOPCNTDQ {
		paths = append(paths, &Path{Name: "avx512", ColumnCost: 0.4, locate: locateAVX512, sum: sumAVX512, sieve: sieveAVX512, tally: tallyAVX512})
	}
	if cpu.X86.HasAVX2 {
		paths = append(paths, &Path{Name: "avx2", ColumnCost: 0.9, locate: locateAVX2, sum: sumAVX2, sieve: sieveAVX2, tally: tallyAVX2})
	}
	return paths
}
