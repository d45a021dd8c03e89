package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"camscript/cmd/camscript/internal/preview"
	"camscript/cmd/camscript/internal/worker"
)

// usualPort is tried first, so that an address stays good from one day to the next.
const usualPort = 8360

func serveCommand() *cobra.Command {
	var f paramFlags
	var port uint16
	var noOpen bool
	cmd := &cobra.Command{
		Use:   "serve [RECIPE]",
		Short: "Use a recipe in the browser, and see each change at once",
		Long: "Open a page on this computer with a form for a recipe's parameters, and with its results, drawings and files.\n" +
			"The recipe runs again when the form changes, and when it or a file that it reads is saved.\n" +
			"Without a recipe, the page lists the built-in ones. The parameters given here are the form's starting values.\n\n" +
			"Exit status: 0 stopped by Ctrl-C, 1 it cannot listen, 2 wrong usage or parameter.",
		Args: needs("[RECIPE]"),
		RunE: func(cmd *cobra.Command, args []string) error {
			request, err := startingRequest(cmd.Context(), &f, strings.Join(args, ""))
			if err != nil {
				return err
			}
			listener, err := listen(port, cmd.Flags().Changed("port"))
			if err != nil {
				return &exitError{exitFailed, err}
			}
			config := preview.Config{Request: request, Flags: repeatedFlags(cmd, &f)}
			if err := serve(cmd.Context(), listener, config, !noOpen && term.IsTerminal(int(os.Stdout.Fd()))); err != nil {
				return &exitError{exitFailed, err}
			}
			return nil
		},
	}
	f.register(cmd)
	cmd.Flags().Lookup("out").Usage = "the output `folder` in the command that the page shows; the preview itself writes nothing there"
	cmd.Flags().Uint16Var(&port, "port", usualPort, "listen at this port `number` of 127.0.0.1; 0 for any that is free")
	cmd.Flags().BoolVar(&noOpen, "no-open", false, "only print the address, and open no browser")
	return cmd
}

// startingRequest gathers the starting values, and refuses a recipe or a name that does not exist.
// A fault in the script is left for the page to show.
func startingRequest(ctx context.Context, f *paramFlags, recipe string) (worker.Request, error) {
	r, err := f.request(recipe)
	if err == nil && recipe == "" && (r.Preset != "" || r.ParamFile != "" || r.Params != nil) {
		err = errors.New("-p, --preset and --params need a RECIPE")
	}
	if err != nil || recipe == "" {
		return r, err
	}
	if r, err = r.WithoutParamFile(); err != nil {
		return r, err
	}
	var w worker.Worker
	defer w.Close()
	reply := w.Run(ctx, preview.Describing(r, recipe), worker.Events{})
	if reply.Failure != nil && reply.Failure.Usage {
		return r, reply.Failure
	} else if reply.Failure != nil {
		return r, nil
	}
	return r, checkNames(r, reply.Recipe)
}

// repeatedFlags returns those of the given flags that "camscript run" needs to do the same.
func repeatedFlags(cmd *cobra.Command, f *paramFlags) (words []string) {
	for _, folder := range f.path {
		words = append(words, "--path", folder)
	}
	for _, name := range []string{"timeout", "max-memory", "max-output", "max-source", "max-depth", "out"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			words = append(words, "--"+name, flag.Value.String())
		}
	}
	return words
}

// listen opens a port on loopback, or any other if that one is taken and the user did not insist.
func listen(port uint16, insist bool) (net.Listener, error) {
	listener, err := net.Listen("tcp4", "127.0.0.1:"+strconv.Itoa(int(port)))
	if err != nil && !insist {
		listener, err = net.Listen("tcp4", "127.0.0.1:0")
	}
	if inner, ok := errors.AsType[*os.SyscallError](err); ok {
		return nil, fmt.Errorf("cannot listen at port %d: %w; choose another with --port", port, inner.Err)
	}
	return listener, err
}

// serve answers on a listener until ctx ends.
func serve(ctx context.Context, listener net.Listener, config preview.Config, open bool) error {
	handler, err := preview.New(config)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // Serve tells how it ended

	origin := "http://" + listener.Addr().String()
	say(os.Stdout, "The preview is at "+origin+handler.Home()+"\nPress Ctrl-C to stop it.\n")
	if open {
		go openBrowser(origin)
	}
	if err = server.Serve(listener); errors.Is(err, http.ErrServerClosed) {
		err = nil
	}
	return errors.Join(err, handler.Close())
}

// openBrowser asks the desktop to show an address. If it cannot, the user has the address.
func openBrowser(address string) {
	switch {
	case runtime.GOOS == "windows":
		_ = exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Run()
	case runtime.GOOS == "darwin":
		_ = exec.Command("open", address).Run()
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		_ = exec.Command("xdg-open", address).Run()
	}
}
