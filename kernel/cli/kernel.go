package cli

import (
	"context"
	"log"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/goppa-kernel/goppa/kernel"
	"github.com/goppa-kernel/goppa/kernel/dsl"
	"github.com/goppa-kernel/goppa/kernel/wire"
)

func (app App) kernelCommand() *cobra.Command {
	var file string
	cmd := &cobra.Command{
		Use:   "kernel -f FILE",
		Short: "Serve Jupyter clients (Jupyter runs this itself)",
		// Front ends append arguments that are meant for ipykernel.
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE:               func(*cobra.Command, []string) error { return app.serve(file) },
	}
	cmd.Flags().StringVarP(&file, "connection-file", "f", "", "the connection `FILE` that Jupyter wrote")
	cobra.CheckErr(cmd.MarkFlagRequired("connection-file"))
	return cmd
}

func (app App) serve(connectionFile string) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	signal.Ignore(syscall.SIGPIPE) // the reader of the log may go away
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()

	conn, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	// Jupyter leaves the variable out for a kernel that is to outlive it.
	if parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID")); err == nil && parent > 0 {
		watchParent(parent, stop)
	}
	k := kernel.New(dsl.New(app.Library()), app.Version, log.New(os.Stderr, "goppa: ", 0))
	go func() {
		for range interrupts {
			k.Interrupt()
		}
	}()
	return k.Serve(ctx, conn)
}
