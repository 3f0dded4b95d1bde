// Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
package main

import (
	"bufio"
	"fmt"
	"os"

	"check/tm"
)

func main() {
	input := bufio.NewReader(os.Stdin)
	for {
		var lat, lon, x, y float64
		if _, err := fmt.Fscan(input, &lat, &lon, &x, &y); err != nil {
			return
		}
		easting, northing := tm.Forward(lat, lon)
		lat, lon = tm.Reverse(x, y)
		fmt.Printf("%.20f %.20f %.20f %.20f\n", easting, northing, lat, lon)
	}
}
