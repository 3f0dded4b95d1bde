// The emitted JavaScript for a zone beside proj4, on 200,000 points.
import proj4 from "proj4";
import { forwardMany, reverseMany } from "./fit.mjs";
import { Projection } from "./series.mjs";

const series = new Projection(6378137, 1 / 298.257223563, 0.9996, 0);
const COUNT = 200_000, peer = proj4("+proj=tmerc +datum=WGS84 +k=0.9996");
const lat = Float64Array.from({ length: COUNT }, (_, i) => 164 * ((i * 0.618034) % 1) - 80);
const lon = Float64Array.from({ length: COUNT }, (_, i) => 6 * ((i * 0.414214) % 1) - 3);
const [x, y] = forwardMany(lat, lon), [a, b] = reverseMany(x, y);

const runs = [
  () => forwardMany(lat, lon, a, b),
  () => reverseMany(x, y, a, b),
  () => lat.forEach((_, i) => ([a[i], b[i]] = peer.forward([lon[i], lat[i]]))),
  () => lat.forEach((_, i) => ([a[i], b[i]] = peer.inverse([x[i], y[i]]))),
  () => lat.forEach((_, i) => ({ easting: a[i], northing: b[i] } = series.forward(lat[i], lon[i]))),
  () => lat.forEach((_, i) => ({ latitude: a[i], longitude: b[i] } = series.reverse(x[i], y[i]))),
];
const best = runs.map(() => Infinity);
for (let round = 0; round < 20; round++) {
  runs.forEach((run, index) => {
    const start = performance.now();
    run();
    best[index] = Math.min(best[index], (performance.now() - start) * 1e6 / COUNT);
  });
}
for (const [name, ours] of [["fit", best.slice(0, 2)], ["series", best.slice(4)]]) {
  const ratios = ours.map((time, way) => (best[2 + way] / time).toFixed(1));
  console.log(`The ${name} in JavaScript takes ${ours[0].toFixed(1)} and ${ours[1].toFixed(1)} ns a point: ${ratios[0]}× and ${ratios[1]}× \`proj4\`.`);
}
