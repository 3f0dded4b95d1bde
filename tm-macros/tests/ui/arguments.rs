use tm_macros::coefficients;

coefficients!();
coefficients!(6);
coefficients!(order = 0);
coefficients!(order = 101);
coefficients!(order = N);
coefficients!(oder = 6);
coefficients!(order = 6, order = 8);
coefficients!(order = 6 float = f32);
coefficients!(order = 6, series = [alpha, gamma]);
coefficients!(order = 6, series = [conformal_to_conformal]);
coefficients!(order = 6, series = []);
coefficients!(order = 6, float = f16);
coefficients!(order = 6, float = extended, form = functions);

fn main() {}
