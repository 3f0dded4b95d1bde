// Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale.
import { readFileSync } from "node:fs";
import { Projection } from "./krueger.mjs";

const projection = new Projection(6378137, 1 / 298.257223563, 0.9996), reverse = process.argv.includes("-r");
for (const line of readFileSync(0, "utf8").trim().split("\n")) {
  const [a, b] = line.split(" ").map(Number);
  try {
    const p = reverse ? projection.reverse(a, b) : projection.forward(a, b);
    const pair = reverse ? [p.latitude, p.longitude] : [p.easting, p.northing];
    console.log([...pair, p.convergence, p.scale].map((value) => value.toFixed(20)).join(" "));
  } catch (error) {
    console.log(`ERROR: ${error.message}`);
  }
}
