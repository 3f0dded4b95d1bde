// Lines as `tmerc project` reads and writes them, on the built-in grid or on WGS84 with UTM's scale.
package main

import (
	"bufio"
	"fmt"
	"os"

	"check/tm"
)

func main() {
	project, input := tm.Forward, bufio.NewReader(os.Stdin)
	if os.Args[len(os.Args)-1] == "-r" {
		project = tm.Reverse
	}
	for {
		var a, b float64
		if _, err := fmt.Fscan(input, &a, &b); err != nil {
			return
		}
		if first, second, convergence, scale, err := project(a, b); err != nil {
			fmt.Println("ERROR:", err)
		} else {
			fmt.Printf("%.20f %.20f %.20f %.20f\n", first, second, convergence, scale)
		}
	}
}
