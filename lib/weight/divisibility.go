package weight

// A divisibility says which residues the weights of a code can have.
type divisibility struct {
	modulus  int
	orOneOff bool // a weight is 0 or −1 modulo the modulus, as the code's extension is divisible
}

var anyWeight = divisibility{modulus: 1}

func (d divisibility) allows(w int) bool {
	return w%d.modulus == 0 || d.orOneOff && (w+1)%d.modulus == 0
}

// up returns the least possible weight from w on.
func (d divisibility) up(w int) int {
	for !d.allows(w) {
		w++
	}
	return w
}

// down returns the greatest possible weight up to w.
func (d divisibility) down(w int) int {
	for w > 0 && !d.allows(w) {
		w--
	}
	return w
}

// divisibilityOf finds what Gleason, Pierce and Ward's cases say of a code. Over
// GF(2), GF(3) and GF(4) a symbol times its conjugate is 1, so the weight modulo
// the characteristic is an inner product, and the rows decide it for all words.
func divisibilityOf(f *form, check func()) divisibility {
	k := len(f.info)
	residues := func(modulus int) (seen [4]bool) {
		for i := range k {
			seen[(1+byteWeight(f.row(i)))%modulus] = true
		}
		return seen
	}
	// product is that of two different rows, whose information parts are disjoint.
	product := func(a, b int) (sum byte) {
		for j, y := range f.row(b) {
			if f.field.Size == 4 {
				y = f.field.Product(y, y)
			}
			sum = f.field.Sum(sum, f.field.Product(f.row(a)[j], y))
		}
		return sum
	}
	// extension returns the symbol that would make a row orthogonal to itself and to the first row that needs one.
	extension, first := make([]byte, k), -1
	orthogonal := func(characteristic int) bool {
		for a := range k {
			check()
			if (1+byteWeight(f.row(a)))%characteristic != 0 {
				if extension[a] = 1; first < 0 {
					first = a
				} else if characteristic == 3 {
					extension[a] = f.field.Neg(product(first, a))
				}
				if extension[a] == 0 {
					return false
				}
			}
			for b := range a {
				if f.field.Sum(product(a, b), f.field.Product(extension[a], extension[b])) != 0 {
					return false
				}
			}
		}
		return true
	}
	switch f.field.Size {
	case 2:
		if seen := residues(4); !seen[1] && !seen[2] && orthogonal(2) {
			return divisibility{4, seen[3]}
		} else if !seen[1] && !seen[3] {
			return divisibility{modulus: 2}
		}
	case 3:
		if seen := residues(3); !seen[1] && orthogonal(3) {
			return divisibility{3, seen[2]}
		}
	case 4:
		if !residues(2)[1] && orthogonal(2) {
			return divisibility{modulus: 2}
		}
	}
	return anyWeight
}
