package main

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/internal/inputfile"
)

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil || path == inputfile.Standard
}

// oneOrMoreInputs accepts the arguments of a command that reads many files. A
// mistyped command or a bare output would otherwise be taken for a missing
// input, and the rest drawn to a place that the user did not mean.
func oneOrMoreInputs(cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return usageError(cmd, "name a file or a folder")
	case len(args) == 1:
		return nil
	}
	if first := args[0]; !strings.ContainsAny(first, `./\`) && !exists(first) {
		if first == "render" || first == "draw" {
			return errors.New("drawing needs no command: leave out " + first)
		}
		cmd.SuggestionsMinimumDistance = 2
		if suggestions := cmd.SuggestionsFor(first); len(suggestions) > 0 {
			return errors.New(first + " is neither a file nor a command; did you mean " + suggestions[0] + "?")
		}
	}
	if _, image := formatOf(filepath.Ext(args[1])); image && len(args) == 2 && cmd.Flags().Lookup("output") != nil && !exists(args[1]) {
		return errors.New("there is no input " + args[1] + "; to write it, say -o " + args[1])
	}
	return nil
}

// flagError suggests the long flag that an unknown one was meant to be.
func flagError(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return usageError(cmd, err.Error())
	}
	typed := unknown.GetSpecifiedShortnames()
	if typed == "" {
		typed = unknown.GetSpecifiedName()
	}
	var suggestions []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if len(typed) > 2 && strings.HasPrefix(f.Name, typed) {
			suggestions = append(suggestions, "--"+f.Name)
		}
	})
	if len(suggestions) == 0 {
		return usageError(cmd, err.Error())
	}
	slices.Sort(suggestions)
	return errors.New(err.Error() + "; did you mean " + strings.Join(suggestions, " or ") + "?")
}
