package bindings_test

import (
	"testing"

	"github.com/goppa-kernel/goppa/bindings"
	"github.com/goppa-kernel/goppa/kernel/dsl/dsltest"
)

func TestExamples(t *testing.T) { dsltest.Examples(t, bindings.Library(), bindings.Library()) }

func TestTranscripts(t *testing.T) { dsltest.Transcripts(t, bindings.Library()) }
