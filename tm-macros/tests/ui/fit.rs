use tm_macros::__fit as fit;

fit!(tm; crs = "+proj=utm +zone=18");
fit!(tm; crs = "+proj=lcc", tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", bounds = [0, 50, 3], tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", bounds = [0, north, 3, 60], tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", bounds = [0, 60, 3, 50], tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", bounds = [0, 80, 3, 90], tolerance = "1 mm");
fit!(tm; crs = "+proj=tmerc", bounds = [0, 50, 3, 60], tolerance = "1 nm");
fit!(tm; crs = "+proj=utm +zone=18", tolerance = "1 mm", order = 6);

fn main() {}
