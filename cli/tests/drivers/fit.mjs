// Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
import { deepEqual } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { forward, forwardMany, reverse, reverseMany } from "./fit.mjs";

const rows = readFileSync(0, "utf8").trim().split("\n").map((line) => line.split(" ").map(Number));
const [lat, lon, x, y] = [0, 1, 2, 3].map((column) => Float64Array.from(rows, (row) => row[column]));
const results = [...forwardMany(lat, lon), ...reverseMany(x, y, x, y)];
rows.forEach((row, index) => {
  const result = results.map((column) => column[index]);
  deepEqual([...forward(row[0], row[1]), ...reverse(row[2], row[3])], result);
  console.log(result.join(" "));
});
