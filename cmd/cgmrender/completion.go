package main

import "github.com/spf13/cobra"

// completeFlags tells the shell what the flags of a command take. Any other flag or argument is a file.
func completeFlags(cmd *cobra.Command) {
	words := func(list ...string) cobra.CompletionFunc {
		return cobra.FixedCompletions(list, cobra.ShellCompDirectiveNoFileComp)
	}
	folders := cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	var limits []string
	for _, name := range new(limitsValue).names() {
		limits = append(limits, name+"=")
	}
	for flag, complete := range map[string]cobra.CompletionFunc{
		"out-dir": folders, "font-dir": folders, "symbols": folders,
		"format": words(formatNames()...), "encoding": words("text", "binary"), "picture": words("all"),
		"rotate": words("90", "180", "270"), "background": words("transparent", "white", "black"),
		"view": words("front", "top", "side", "iso", "iso,perspective"), "structure": words(),
		"paper": words("A4", "A3", "A2", "A1", "A0", "A5", "Letter", "Legal", "Tabloid"), "colour": words("full", "grey", "mono"),
		"limit": cobra.FixedCompletions(limits, cobra.ShellCompDirectiveNoFileComp|cobra.ShellCompDirectiveNoSpace),
	} {
		if cmd.Flags().Lookup(flag) != nil {
			_ = cmd.RegisterFlagCompletionFunc(flag, complete) // fails only if the flag already has a completion, which is kept
		}
	}
}
