// @generated; change the generator, not this file. Command:
//     tmerc table --projection --order 6 --format go
//
// Variable: the third flattening, n = f / (2 - f)
// Order:    6; higher powers of n are dropped
// Names:    those of Karney (2011); each formula gives the signs
// Literals: exact fractions, each rounded once, to the nearest f64
//
// The projection is Krueger's series as in C. F. F. Karney, "Transverse
// Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475-485
// (2011); numbers in comments are its equations. Angles are in degrees.
// Lengths are in the unit of the radius, and the origin is on the equator.
// A point is refused where a bound on the truncation error passes 0.001, or
// ten times that on the central meridian if that is more.
// The bound is proved for |f| <= 1/100 and |n| exp(2 |eta|) <= 0.22. Elsewhere
// it is an estimate.
// Round-off adds up to 5 nm on the Earth, as measured, and the spacing of large
// coordinates.
//
// Use:
//     easting, northing, convergence, scale, err := tm.Forward(latitude, longitude) // or Reverse
// That is on WGS84, with a scale of 0.9996 on the meridian 0. For any other grid:
//     projection, err := tm.New(6378137, 1/298.257223563, 0.9996, 15)
//     point, err := projection.Forward(latitude, longitude)

// Series for the transverse Mercator projection and the latitudes.
package tm

import (
	"errors"
	"math"
)

// Order is the highest power that is kept.
const Order = 6

// The rectifying radius A, from the equatorial radius a:
// A = a / (1 + n) * radius.
func Radius(n float64) float64 {
	var n2 float64 = n * n
	var c float64 = 1.0 / 256.0
	c = c*n2 + 1.0/64.0
	c = c*n2 + 1.0/4.0
	c = c*n2 + 1.0
	return c
}

// Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
// zeta = zeta' + sum over j of alpha_j sin(2 j zeta').
// The first element belongs to harmonic 1.
func Alpha(n float64) [6]float64 {
	var c [6]float64
	var n2 float64 = n * n
	var n3 float64 = n2 * n
	var n4 float64 = n3 * n
	var n5 float64 = n4 * n
	var n6 float64 = n5 * n
	// j = 1
	c[0] = 7891.0 / 37800.0
	c[0] = c[0]*n - 127.0/288.0
	c[0] = c[0]*n + 41.0/180.0
	c[0] = c[0]*n + 5.0/16.0
	c[0] = c[0]*n - 2.0/3.0
	c[0] = c[0]*n + 1.0/2.0
	c[0] *= n
	// j = 2
	c[1] = -1983433.0 / 1935360.0
	c[1] = c[1]*n + 281.0/630.0
	c[1] = c[1]*n + 557.0/1440.0
	c[1] = c[1]*n - 3.0/5.0
	c[1] = c[1]*n + 13.0/48.0
	c[1] *= n2
	// j = 3
	c[2] = 167603.0 / 181440.0
	c[2] = c[2]*n + 15061.0/26880.0
	c[2] = c[2]*n - 103.0/140.0
	c[2] = c[2]*n + 61.0/240.0
	c[2] *= n3
	// j = 4
	c[3] = 6601661.0 / 7257600.0
	c[3] = c[3]*n - 179.0/168.0
	c[3] = c[3]*n + 49561.0/161280.0
	c[3] *= n4
	// j = 5
	c[4] = -3418889.0 / 1995840.0
	c[4] = c[4]*n + 34729.0/80640.0
	c[4] *= n5
	// j = 6
	c[5] = 212378941.0 / 319334400.0 * n6
	return c
}

// Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
// zeta' = zeta - sum over j of beta_j sin(2 j zeta).
// The first element belongs to harmonic 1.
func Beta(n float64) [6]float64 {
	var c [6]float64
	var n2 float64 = n * n
	var n3 float64 = n2 * n
	var n4 float64 = n3 * n
	var n5 float64 = n4 * n
	var n6 float64 = n5 * n
	// j = 1
	c[0] = 96199.0 / 604800.0
	c[0] = c[0]*n - 81.0/512.0
	c[0] = c[0]*n - 1.0/360.0
	c[0] = c[0]*n + 37.0/96.0
	c[0] = c[0]*n - 2.0/3.0
	c[0] = c[0]*n + 1.0/2.0
	c[0] *= n
	// j = 2
	c[1] = -1118711.0 / 3870720.0
	c[1] = c[1]*n + 46.0/105.0
	c[1] = c[1]*n - 437.0/1440.0
	c[1] = c[1]*n + 1.0/15.0
	c[1] = c[1]*n + 1.0/48.0
	c[1] *= n2
	// j = 3
	c[2] = 5569.0 / 90720.0
	c[2] = c[2]*n - 209.0/4480.0
	c[2] = c[2]*n - 37.0/840.0
	c[2] = c[2]*n + 17.0/480.0
	c[2] *= n3
	// j = 4
	c[3] = -830251.0 / 7257600.0
	c[3] = c[3]*n - 11.0/504.0
	c[3] = c[3]*n + 4397.0/161280.0
	c[3] *= n4
	// j = 5
	c[4] = -108847.0 / 3991680.0
	c[4] = c[4]*n + 4583.0/161280.0
	c[4] *= n5
	// j = 6
	c[5] = 20648693.0 / 638668800.0 * n6
	return c
}

func choose(test bool, yes, no float64) float64 {
	if test {
		return yes
	}
	return no
}

// An angle from -180 to 180 degrees, with no rounding.
func wrap(degrees float64) float64 {
	var wrapped float64 = choose(math.Abs(degrees) <= 180.0, degrees, degrees-360.0*math.RoundToEven(degrees/360.0))
	return wrapped
}

// The isometric latitude of a sphere less that of the ellipsoid; (9).
func gap(e2 float64, sinPhi float64) float64 {
	var e float64 = math.Sqrt(math.Abs(e2))
	var q float64 = choose(e2 < 0.0, -e*math.Atan(e*sinPhi), e*math.Atanh(e*sinPhi))
	return q
}

// tanh(gap / 2).
func halfGap(e2 float64, sinPhi float64) float64 {
	// On a nearly round body, Taylor's series are quicker than atanh and tanh.
	var x float64 = e2 * sinPhi * sinPhi
	var later float64 = (((1.0/15.0*x+1.0/13.0)*x+1.0/11.0)*x+1.0/9.0)*x + 1.0/7.0
	var h float64 = e2 * sinPhi / 2.0 * ((1.0/5.0*x+1.0/3.0)*x + 1.0 + x*x*x*later)
	var hh float64 = h * h
	var quick float64 = h - h*hh*(1.0/3.0-hh*(2.0/15.0-17.0/315.0*hh))
	var t float64 = choose(math.Abs(e2) <= 0.0125, quick, math.Tanh(gap(e2, sinPhi)/2.0))
	return t
}

// The sine of a small angle, given its square; with the square negated, the hyperbolic sine.
func smallSine(angle float64, square float64) float64 {
	var later float64 = 1.0/120.0 - square*(1.0/5040.0-square*(1.0/362880.0))
	var sine float64 = angle - angle*square*(1.0/6.0-square*later)
	return sine
}

// Likewise 1 less the cosine, or the hyperbolic cosine.
func versine(square float64) float64 {
	var later float64 = 1.0/720.0 - square*(1.0/40320.0-square*(1.0/3628800.0))
	var fall float64 = square * (0.5 - square*(1.0/24.0-square*later))
	return fall
}

// The bound on the truncation error on the ground, in radii, at eta'.
func forwardError(n float64, eta float64) float64 {
	var ratio float64 = math.Abs(n) * (2.4675*math.Exp(2.0*eta) + 0.6)
	var later float64 = math.Abs(n) / math.Max(1.0-ratio, 1e-9)
	// For each harmonic, the sizes of its first two terms that this order drops.
	var harmonics float64 = (0.187+0.374*later)*math.Cosh(2.0*eta) +
		(0.479+0.85*later)*math.Cosh(4.0*eta) +
		(2.32+0.999*later)*math.Cosh(6.0*eta) +
		(1.96+5.25*later)*math.Cosh(8.0*eta) +
		(1.61+4.19*later)*math.Cosh(10.0*eta) +
		(2.96+3.02*later)*math.Cosh(12.0*eta) +
		(1.11+5.39*later)*math.Cosh(14.0*eta) +
		(0.0+1.92*later)*math.Cosh(16.0*eta)
	// The radius multiplies xi, which reaches pi.
	var ofRadius float64 = 0.00153 * math.Pow(math.Abs(n), 8.0) * 3.141592653589793
	var total float64 = ofRadius + math.Pow(math.Abs(n), 7.0)*harmonics/math.Cosh(eta)
	var bound float64 = choose(ratio < 1.0, total*(1.0+ratio/2.0), 1e100)
	return bound
}

// The bound on the truncation error on the ground, in radii, at eta.
func reverseError(n float64, eta float64) float64 {
	var ratio float64 = math.Abs(n) * (1.8473*math.Exp(2.0*eta) + 0.6)
	var later float64 = math.Abs(n) / math.Max(1.0-ratio, 1e-9)
	// For each harmonic, the sizes of its first two terms that this order drops.
	var harmonics float64 = (0.14+0.118*later)*math.Cosh(2.0*eta) +
		(0.0429+0.0711*later)*math.Cosh(4.0*eta) +
		(0.16+0.364*later)*math.Cosh(6.0*eta) +
		(0.187+0.0423*later)*math.Cosh(8.0*eta) +
		(0.126+0.184*later)*math.Cosh(10.0*eta) +
		(0.0316+0.171*later)*math.Cosh(12.0*eta) +
		(0.0398+0.04*later)*math.Cosh(14.0*eta) +
		(0.0+0.0516*later)*math.Cosh(16.0*eta)
	// The radius multiplies xi, which reaches pi.
	var ofRadius float64 = 0.00153 * math.Pow(math.Abs(n), 8.0) * 3.141592653589793
	var total float64 = ofRadius + math.Pow(math.Abs(n), 7.0)*harmonics/math.Cosh(eta)
	var bound float64 = choose(ratio < 1.0, total*(1.0+ratio/2.0), 1e100)
	return bound
}

// Point is a position on the ellipsoid and on the grid, with the factors there.
type Point struct {
	Latitude, Longitude, Easting, Northing, Convergence, Scale float64
}

// Projection is a transverse Mercator projection.
type Projection struct {
	a, meridian, e2, n, size, excess, limit, maxSinh, maxEta float64

	alpha, beta [Order]float64
}

// From the equatorial radius, the flattening, the central scale and the central meridian.
func New(a float64, f float64, k0 float64, lon0 float64) (result *Projection, err error) {
	if !(0.0 < a && 0.0 < k0 && a+k0 < 1e50) {
		return result, errors.New("the radius, flattening, scale or central meridian is out of range")
	}
	if !(math.Abs(f) < 1.0 && math.Abs(lon0) <= 1000000000.0) {
		return result, errors.New("the radius, flattening, scale or central meridian is out of range")
	}
	var e2 float64 = f * (2.0 - f)
	var n float64 = f / (2.0 - f)
	// k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
	var size float64 = k0 * a
	var excess float64 = (Radius(n) - 1.0 - n) / (1.0 + n)
	var onMeridian float64 = math.Max(forwardError(n, 0.0), reverseError(n, 0.0))
	if !(onMeridian <= 0.02) {
		return result, errors.New("the series does not converge well enough with this flattening")
	}
	var longerAxis float64 = a * math.Max(1.0, 1.0-f)
	var limit float64 = math.Max(0.001, 10.0*longerAxis*onMeridian)
	// The domain is a strip about the meridian. Bisection finds its width.
	var stride float64 = 5.0
	var forwardEta float64 = 0.0
	var reverseEta float64 = 0.0
	for i := 0; i < 30; i++ {
		stride = stride / 2.0
		forwardEta = forwardEta + choose(longerAxis*forwardError(n, forwardEta+stride) <= limit, stride, 0.0)
		reverseEta = reverseEta + choose(longerAxis*reverseError(n, reverseEta+stride) <= limit, stride, 0.0)
	}
	var maxSinh float64 = math.Sinh(choose(math.Abs(n) <= 0.0, 50.0, forwardEta))
	var maxEta float64 = choose(math.Abs(n) <= 0.0, 50.0, reverseEta)
	var meridian float64 = wrap(lon0)
	return &Projection{a, meridian, e2, n, size, excess, limit, maxSinh, maxEta, Alpha(n), Beta(n)}, nil
}

var usual, _ = New(6378137, 1/298.257223563, 0.9996, 0)

// From latitude and longitude to the grid.
func (p *Projection) Forward(latitude float64, longitude float64) (result Point, err error) {
	if !(math.Abs(latitude) <= 90.0 && math.Abs(longitude) <= 1000000000.0) {
		return result, errors.New("the latitude or the longitude is out of range")
	}
	var degree float64 = 0.017453292519943295
	// Whole quarters of a turn come off in degrees, which is exact.
	var lam float64 = wrap(wrap(longitude) - p.meridian)
	var phiQuarters float64 = math.RoundToEven(latitude / 90.0)
	var phiAlong float64 = 1.0 - math.Abs(phiQuarters)
	var phiAcross float64 = phiQuarters * (2.0 - math.Abs(phiQuarters))
	var phiS float64 = math.Sin((latitude - 90.0*phiQuarters) * degree)
	var phiC float64 = math.Cos((latitude - 90.0*phiQuarters) * degree)
	var sinPhi float64 = phiS*phiAlong + phiC*phiAcross
	var cosPhi float64 = phiC*phiAlong - phiS*phiAcross
	var lamQuarters float64 = math.RoundToEven(lam / 90.0)
	var lamAlong float64 = 1.0 - math.Abs(lamQuarters)
	var lamAcross float64 = lamQuarters * (2.0 - math.Abs(lamQuarters))
	var lamS float64 = math.Sin((lam - 90.0*lamQuarters) * degree)
	var lamC float64 = math.Cos((lam - 90.0*lamQuarters) * degree)
	var sinLam float64 = lamS*lamAlong + lamC*lamAcross
	var cosLam float64 = lamC*lamAlong - lamS*lamAcross
	// The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
	var t float64 = halfGap(p.e2, sinPhi)
	var shift float64 = -2.0 * math.Atan2(t*cosPhi, 1.0-t*sinPhi)
	var pull float64 = 2.0 * t / (1.0 + t*(t-2.0*sinPhi))
	var s float64 = sinPhi - pull*cosPhi*cosPhi
	var c float64 = cosPhi + pull*(sinPhi-t)*cosPhi
	// The projection of the sphere, with xi' = chi + turn; (10).
	var along float64 = c * cosLam
	var across float64 = c * sinLam
	var r float64 = math.Sqrt(s*s + along*along)
	if !(math.Abs(across) <= p.maxSinh*r) {
		return result, errors.New("the point is too far from the central meridian for this order")
	}
	var eta float64 = math.Asinh(across / r)
	// The equator on the far side goes to the southern edge of the map.
	isCut := math.Abs(latitude) <= 0.0 && cosLam < 0.0
	var turn float64 = choose(isCut, -3.141592653589793, math.Atan2(s*c*(1.0-cosLam), s*s+c*along))
	var rr float64 = r * r
	// Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
	var sin2xi float64 = 2.0 * s * along / rr
	var cos2xi float64 = (along - s) * (along + s) / rr
	var sinh2eta float64 = 2.0 * across / rr
	var cosh2eta float64 = 1.0 + 2.0*across*across/rr
	var sinRe float64 = sin2xi * cosh2eta
	var sinIm float64 = cos2xi * sinh2eta
	var cosRe float64 = cos2xi * cosh2eta
	var cosIm float64 = -sin2xi * sinh2eta
	var twiceRe float64 = 2.0 * cosRe
	var twiceIm float64 = 2.0 * cosIm
	var yRe float64 = 0.0
	var yIm float64 = 0.0
	var yLastRe float64 = 0.0
	var yLastIm float64 = 0.0
	var zRe float64 = 0.0
	var zIm float64 = 0.0
	var zLastRe float64 = 0.0
	var zLastIm float64 = 0.0
	for j := 6; j > 0; j-- {
		var yNextRe float64 = twiceRe*yRe - twiceIm*yIm + (p.alpha[j-1] - yLastRe)
		var yNextIm float64 = twiceRe*yIm + twiceIm*yRe - yLastIm
		yLastRe = yRe
		yLastIm = yIm
		yRe = yNextRe
		yIm = yNextIm
		var zNextRe float64 = twiceRe*zRe - twiceIm*zIm + (2.0*float64(j)*p.alpha[j-1] - zLastRe)
		var zNextIm float64 = twiceRe*zIm + twiceIm*zRe - zLastIm
		zLastRe = zRe
		zLastIm = zIm
		zRe = zNextRe
		zIm = zNextIm
	}
	var sumRe float64 = sinRe*yRe - sinIm*yIm
	var sumIm float64 = sinRe*yIm + sinIm*yRe
	var rateRe float64 = cosRe*zRe - cosIm*zIm - zLastRe
	var rateIm float64 = cosRe*zIm + cosIm*zRe - zLastIm
	// (11) and (13).
	var slope float64 = 1.0 + rateRe
	var small float64 = shift + turn + sumRe
	var north float64 = small + (latitude*degree+small)*p.excess
	var easting float64 = p.size * (eta + (sumIm + (eta+sumIm)*p.excess))
	var northing float64 = p.size*degree*latitude + p.size*north
	var bearing float64 = s * sinLam
	var convergence float64 = math.Atan2(bearing*slope-cosLam*rateIm, cosLam*slope+bearing*rateIm) * 57.29577951308232
	var stretch float64 = math.Sqrt(slope*slope+rateIm*rateIm) * (1.0 + pull*(sinPhi-t)) / r
	var scale float64 = p.size / p.a * (1.0 + p.excess) * math.Sqrt(1.0-p.e2*sinPhi*sinPhi) * stretch
	return Point{latitude, longitude, easting, northing, convergence, scale}, nil
}

// From latitude and longitude to the grid, on WGS84 with a scale of 0.9996 on the meridian 0.
// The convergence and the scale follow the pair. After an error, all four are NaN.
func Forward(latitude float64, longitude float64) (float64, float64, float64, float64, error) {
	point, err := usual.Forward(latitude, longitude)
	if err != nil {
		return math.NaN(), math.NaN(), math.NaN(), math.NaN(), err
	}
	return point.Easting, point.Northing, point.Convergence, point.Scale, nil
}

// From the grid to latitude and longitude.
func (p *Projection) Reverse(easting float64, northing float64) (result Point, err error) {
	var degree float64 = 0.017453292519943295
	// (15), with the small part of the radius kept apart.
	var shrink float64 = p.excess / (1.0 + p.excess)
	var x float64 = easting / p.size
	var y float64 = northing / p.size
	var xi float64 = y - y*shrink
	var eta float64 = x - x*shrink
	if !(math.Abs(xi) <= 3.1415928535897932 && math.Abs(eta) <= p.maxEta) {
		return result, errors.New("the point is off the map, or too far from the central meridian for this order")
	}
	var sinStart float64 = math.Sin(xi)
	var cosStart float64 = math.Cos(xi)
	var sinhStart float64 = math.Sinh(eta)
	var coshStart float64 = math.Sqrt(1.0 + sinhStart*sinhStart)
	// Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
	var sin2xi float64 = 2.0 * sinStart * cosStart
	var cos2xi float64 = (cosStart - sinStart) * (cosStart + sinStart)
	var sinh2eta float64 = 2.0 * sinhStart * coshStart
	var cosh2eta float64 = 1.0 + 2.0*sinhStart*sinhStart
	var sinRe float64 = sin2xi * cosh2eta
	var sinIm float64 = cos2xi * sinh2eta
	var cosRe float64 = cos2xi * cosh2eta
	var cosIm float64 = -sin2xi * sinh2eta
	var twiceRe float64 = 2.0 * cosRe
	var twiceIm float64 = 2.0 * cosIm
	var yRe float64 = 0.0
	var yIm float64 = 0.0
	var yLastRe float64 = 0.0
	var yLastIm float64 = 0.0
	var zRe float64 = 0.0
	var zIm float64 = 0.0
	var zLastRe float64 = 0.0
	var zLastIm float64 = 0.0
	for j := 6; j > 0; j-- {
		var yNextRe float64 = twiceRe*yRe - twiceIm*yIm + (p.beta[j-1] - yLastRe)
		var yNextIm float64 = twiceRe*yIm + twiceIm*yRe - yLastIm
		yLastRe = yRe
		yLastIm = yIm
		yRe = yNextRe
		yIm = yNextIm
		var zNextRe float64 = twiceRe*zRe - twiceIm*zIm + (2.0*float64(j)*p.beta[j-1] - zLastRe)
		var zNextIm float64 = twiceRe*zIm + twiceIm*zRe - zLastIm
		zLastRe = zRe
		zLastIm = zIm
		zRe = zNextRe
		zIm = zNextIm
	}
	var sumRe float64 = sinRe*yRe - sinIm*yIm
	var sumIm float64 = sinRe*yIm + sinIm*yRe
	var rateRe float64 = cosRe*zRe - cosIm*zIm - zLastRe
	var rateIm float64 = cosRe*zIm + cosIm*zRe - zLastIm
	// Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
	var slope float64 = 1.0 - rateRe
	var change float64 = y*shrink + sumRe
	var back float64 = change - (y - xi)
	var inward float64 = x*shrink - (x - eta) + sumIm
	// The small changes are summed first, so that each function is rounded once more.
	var sinBack float64 = smallSine(back, back*back)
	var sinhInward float64 = smallSine(inward, -inward*inward)
	var cosFall float64 = versine(back * back)
	var coshFall float64 = versine(-inward * inward)
	var sinXi float64 = sinStart - (sinStart*cosFall + cosStart*sinBack)
	var cosXi float64 = cosStart - (cosStart*cosFall - sinStart*sinBack)
	var sinhEta float64 = sinhStart - (sinhStart*coshFall + coshStart*sinhInward)
	var coshEta float64 = math.Sqrt(sinhEta*sinhEta + 1.0)
	var r float64 = math.Sqrt(sinhEta*sinhEta + cosXi*cosXi)
	var turnX float64 = r*cosXi + sinXi*sinXi
	var turnY float64 = sinXi * (cosXi - r)
	var s float64 = sinXi / coshEta
	var c float64 = r / coshEta
	// Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
	var t float64 = p.e2 * s / 2.0 * (1.0 + p.e2*(1.0-2.0/3.0*s*s))
	for i := 0; i < 8; i++ {
		var trial float64 = s + 2.0*t*c*c/(1.0+t*(t+2.0*s))
		var gain float64 = (1.0 - p.e2*trial*trial) / (1.0 - p.e2)
		var correction float64 = (halfGap(p.e2, trial) - t) * gain
		t = t + correction
		if math.Abs(p.e2*correction*correction) < 2e-17 {
			break
		}
	}
	// Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
	var shiftX float64 = (1.0 + t*(s-c)) * (1.0 + t*(s+c))
	var shiftY float64 = 2.0 * t * c * (1.0 + t*s)
	var both float64 = math.Atan2(turnY*shiftX+turnX*shiftY, turnX*shiftX-turnY*shiftY)
	var push float64 = 1.0 + t*(t+2.0*s)
	var sinPhi float64 = s + 2.0*t*c*c/push
	// Far from the meridian, the rounding of y is in the turn too, and cancels here.
	var phi float64 = (y + (both - change)) / degree
	var latitude float64 = math.Max(-90.0, math.Min(90.0, wrap(phi)))
	var longitude float64 = wrap(p.meridian + math.Atan2(sinhEta, cosXi)/degree)
	var along float64 = cosXi * coshEta
	var across float64 = sinXi * sinhEta
	var convergence float64 = math.Atan2(across*slope-along*rateIm, along*slope+across*rateIm) * 57.29577951308232
	var stretch float64 = coshEta * push / ((1.0 - t*t) * math.Sqrt(slope*slope+rateIm*rateIm))
	var scale float64 = p.size / p.a * (1.0 + p.excess) * math.Sqrt(1.0-p.e2*sinPhi*sinPhi) * stretch
	return Point{latitude, longitude, easting, northing, convergence, scale}, nil
}

// From the grid to latitude and longitude, on WGS84 with a scale of 0.9996 on the meridian 0.
// The convergence and the scale follow the pair. After an error, all four are NaN.
func Reverse(easting float64, northing float64) (float64, float64, float64, float64, error) {
	point, err := usual.Reverse(easting, northing)
	if err != nil {
		return math.NaN(), math.NaN(), math.NaN(), math.NaN(), err
	}
	return point.Latitude, point.Longitude, point.Convergence, point.Scale, nil
}
