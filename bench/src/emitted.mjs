// The emitted JavaScript for a zone beside proj4, on 200,000 points.
import proj4 from "proj4";
import { forwardMany, reverseMany } from "./fit.mjs";

const COUNT = 200_000, peer = proj4("+proj=tmerc +datum=WGS84 +k=0.9996");
const lat = Float64Array.from({ length: COUNT }, (_, i) => 164 * ((i * 0.618034) % 1) - 80);
const lon = Float64Array.from({ length: COUNT }, (_, i) => 6 * ((i * 0.414214) % 1) - 3);
const [x, y] = forwardMany(lat, lon), [a, b] = reverseMany(x, y);

const runs = [
  () => forwardMany(lat, lon, a, b),
  () => reverseMany(x, y, a, b),
  () => lat.forEach((_, i) => ([a[i], b[i]] = peer.forward([lon[i], lat[i]]))),
  () => lat.forEach((_, i) => ([a[i], b[i]] = peer.inverse([x[i], y[i]]))),
];
const best = runs.map(() => Infinity);
for (let round = 0; round < 20; round++) {
  runs.forEach((run, index) => {
    const start = performance.now();
    run();
    best[index] = Math.min(best[index], (performance.now() - start) * 1e6 / COUNT);
  });
}
const [ours, theirs] = [best.slice(0, 2), best.slice(2)];
const ratios = theirs.map((time, way) => (time / ours[way]).toFixed(0));
console.log(`Emitted JavaScript takes ${ours[0].toFixed(1)} and ${ours[1].toFixed(1)} ns a point: ${ratios[0]}× and ${ratios[1]}× \`proj4\`.`);
