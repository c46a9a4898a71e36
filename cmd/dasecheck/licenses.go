package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/dasecheck/dasecheck/cmd/dasecheck/internal/notices"
)

func licensesCommand() *cli.Command {
	return &cli.Command{
		Name:  "licenses",
		Usage: "print the licence notices of the other software that is linked in",
		Action: func(c *cli.Context) error {
			if c.Args().Present() {
				return usageError(c, errors.New("licenses takes no arguments"), false)
			}
			_, err := fmt.Print(notices.Text)
			return err
		},
	}
}
