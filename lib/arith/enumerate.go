package arith

import (
	"iter"
	"slices"
)

// Combinations yields the k-element subsets of 0, …, n−1 as increasing slices,
// in lexicographic order. The slice is reused: clone it to keep or change it.
func Combinations(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > n {
			return
		}
		chosen := make([]int, k)
		for i := range chosen {
			chosen[i] = i
		}
		for yield(chosen) {
			i := k - 1
			for i >= 0 && chosen[i] == n-k+i {
				i--
			}
			if i < 0 {
				return
			}
			for chosen[i]++; i+1 < k; i++ {
				chosen[i+1] = chosen[i] + 1
			}
		}
	}
}

// Permutations yields each distinct arrangement of k of the items, which may
// repeat, in lexicographic order. The slice is reused: clone it to keep or change it.
func Permutations(items []int, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if k < 0 || k > len(items) {
			return
		}
		order := slices.Sorted(slices.Values(items))
		for yield(order[:k:k]) {
			slices.Reverse(order[k:]) // the last arrangement with this prefix
			i := len(order) - 2
			for i >= 0 && order[i] >= order[i+1] {
				i--
			}
			if i < 0 {
				return
			}
			j := len(order) - 1
			for order[j] <= order[i] {
				j--
			}
			order[i], order[j] = order[j], order[i]
			slices.Reverse(order[i+1:])
		}
	}
}

// Tuples yields every t with 0 ≤ t[i] < sizes[i], in lexicographic order.
// The slice is reused: clone it to keep or change it.
func Tuples(sizes []int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if slices.ContainsFunc(sizes, func(size int) bool { return size <= 0 }) {
			return
		}
		tuple := make([]int, len(sizes))
		for yield(tuple) {
			i := len(tuple) - 1
			for ; i >= 0 && tuple[i] == sizes[i]-1; i-- {
				tuple[i] = 0
			}
			if i < 0 {
				return
			}
			tuple[i]++
		}
	}
}
