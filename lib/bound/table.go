package bound

import (
	"context"
	"math/big"
)

// A Row is what one bound says.
type Row struct {
	Name      string
	Upper     bool     // no code is larger; otherwise some code is as large
	Linear    bool     // it speaks of linear codes
	Size      *big.Int // the number of words
	Dimension int      // the greatest k with q^k ≤ Size
}

// Table returns all the bounds, the lower ones first. It leaves out those for linear codes if q is no
// prime power, and Delsarte's where its programme would take more than some seconds.
func (p Parameters) Table(ctx context.Context) ([]Row, error) {
	isField := p.CheckField(ctx) == nil
	var rows []Row
	for _, b := range []struct {
		Row
		size    func(context.Context) (*big.Int, error)
		applies bool
	}{
		{Row{Name: "Gilbert"}, p.wholeGilbert, true},
		{Row{Name: "linear Gilbert", Linear: true}, p.LinearGilbert, isField},
		{Row{Name: "Gilbert–Varshamov", Linear: true}, p.GilbertVarshamov, isField},
		{Row{Name: "Singleton", Upper: true}, p.Singleton, true},
		{Row{Name: "Hamming", Upper: true}, p.Hamming, true},
		{Row{Name: "Plotkin", Upper: true}, p.Plotkin, true},
		{Row{Name: "Elias", Upper: true}, p.Elias, true},
		{Row{Name: "Delsarte", Upper: true}, p.WholeDelsarte, p.n <= 64 && p.q.BitLen() <= 16 || p.n <= 128 && p.binary()},
		{Row{Name: "Griesmer", Upper: true, Linear: true}, p.Griesmer, isField},
	} {
		if !b.applies {
			continue
		}
		var err error
		if b.Size, err = b.size(ctx); err != nil {
			return nil, err
		}
		if b.Dimension, err = p.Dimension(b.Size); err != nil {
			return nil, err
		}
		rows = append(rows, b.Row)
	}
	return rows, nil
}

func (p Parameters) wholeGilbert(ctx context.Context) (*big.Int, error) {
	size, err := p.Gilbert(ctx)
	if err != nil {
		return nil, err
	}
	return quotient(minusOne(new(big.Int).Add(size.Num(), size.Denom())), size.Denom()), nil
}
