use tm_macros::coefficients;

coefficients!(order = 1 0);
coefficients!(order = 6.0);
coefficients!(order = 6 + 1);
coefficients!(order = b"6");
coefficients!(order = 6, variable = e4);
coefficients!(tolerance = "1 mm", distance = "1000 km", variable = e2);
coefficients!(tolerance = "1 mm", distance = "1000 km", a = 6 378 137, f = 0);
coefficients!(tolerance = "1 mm", distance = "1000 km", a = 6378137u16, f = 0);
coefficients!(tolerance = "1 mm", distance = "1000 km", a = 6378137, f = 1 / 0);
coefficients!(tolerance = "1" "mm", distance = "1000 km");

fn main() {}
