use tm_macros::coefficients;

coefficients!(tolerance = "1 mm");
coefficients!(order = 6, tolerance = "1 mm");
coefficients!(tolerance = "-1 mm", distance = "1000 km");
coefficients!(tolerance = "1 mm", distance = "3 furlongs");
coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "Earth");
coefficients!(tolerance = "1 mm", distance = "1000 km", a = 6378137);
coefficients!(tolerance = "1 mm", distance = "1000 km", a = -1, f = 0);
coefficients!(tolerance = "1 mm", distance = "1000 km", a = 6378137, f = 297);
coefficients!(tolerance = "1 pm", distance = "1000 km");
coefficients!(tolerance = "1 mm", distance = "9500 km");
coefficients!(tolerance = "1 mm", distance = "300 km", series = [longitude_powers]);
coefficients!(tolerance = "1 mm", series = [footpoint], a = 6378137, f = "1/5");
coefficients!(tolerance = "1 mm", series = [footpoint, beta]);

fn main() {}
