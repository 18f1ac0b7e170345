package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"os"

	"github.com/goppa-kernel/goppa/internal/testbed"
)

//go:embed kernel.py
var kernelDriver string

// kernelSamples is what kernel.py measures for one kernel.
type kernelSamples struct {
	Start     []float64 `json:"start_ms"`
	RoundTrip []float64 `json:"round_trip_ms"`
	Memory    []float64 `json:"memory_mib"`
}

func kernelSuite(ctx context.Context, bed *testbed.Bed) ([]comparison, error) {
	python, err := testbed.Python("jupyter_client", "ipykernel")
	if err != nil {
		return nil, err
	}
	driver := bed.Command(ctx, python, "-c", kernelDriver, "goppa", "python3")
	driver.Stderr = os.Stderr
	out, err := driver.Output()
	if err != nil {
		return nil, err
	}
	var samples map[string]kernelSamples
	if err := json.Unmarshal(out, &samples); err != nil {
		return nil, err
	}
	goppa, rival := samples["goppa"], samples["python3"]
	return []comparison{
		{"start to first result", "ms", median(goppa.Start), median(rival.Start), 3},
		{"`1+1` round trip", "ms", median(goppa.RoundTrip), median(rival.RoundTrip), 1.5},
		{"idle resident memory", "MiB", median(goppa.Memory), median(rival.Memory), 2},
	}, nil
}
