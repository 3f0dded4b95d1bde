use crate::DoubleDouble;

/// Enough for double-double at |n| = 1/3, beyond which the series of the projection diverges.
const MAX_TERMS: usize = 68;

/// The length of the meridian from the equator to `degrees`, in units of the equatorial radius.
///
/// It is exact whatever the order, so that a low order does not move a grid's origin. The radius of
/// curvature is (1 − n)²(1 + n)·|Σ bₖ e^(2ikφ)|², where bₖ are the binomial terms of (1 + n)^(−3/2).
pub(super) const fn arc(n: DoubleDouble, degrees: DoubleDouble) -> DoubleDouble {
    use DoubleDouble as D;
    if degrees.high == 0.0 {
        return D::ZERO;
    }
    let mut binomial = [D::ONE; MAX_TERMS];
    let mut count = 1;
    while count < MAX_TERMS && binomial[count - 1].high.abs() > 1e-33 {
        let k = count as f64;
        binomial[count] = binomial[count - 1].times(n).times(D::of(-k - 0.5)).over(D::of(k));
        count += 1;
    }
    let angle = degrees.times(D::DEGREE);
    let (first_sine, cosine) = angle.plus(angle).sine_and_cosine();
    let (mut sine, mut next_sine, mut sum) = (D::ZERO, first_sine, D::ZERO);
    repeat!(j in 0..count => {
        let mut weight = D::ZERO;
        repeat!(k in j..count => weight = weight.plus(binomial[k].times(binomial[k - j])));
        sum = sum.plus(weight.times(if j == 0 { angle } else { sine.over(D::of(j as f64)) }));
        (sine, next_sine) = (next_sine, cosine.plus(cosine).times(next_sine).minus(sine));
    });
    sum.times(D::ONE.minus(n)).times(D::ONE.minus(n.times(n)))
}
