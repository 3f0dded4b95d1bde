! @generated; change the generator, not this file. Command:
!     tmerc table --projection --order 6 --format fortran
!
! Variable: the third flattening, n = f / (2 - f)
! Order:    6; higher powers of n are dropped
! Names:    those of Karney (2011); each formula gives the signs
! Literals: exact fractions, each rounded once, to the nearest f64
!
! The projection is Krueger's series as in C. F. F. Karney, "Transverse
! Mercator with an accuracy of a few nanometers", J. Geodesy 85, 475-485
! (2011); numbers in comments are its equations. Angles are in degrees.
! Lengths are in the unit of the radius, and the origin is on the equator.
! A point is refused where a bound on the truncation error passes 0.001, or
! ten times that on the central meridian if that is more.
! The bound is proved for |f| <= 1/100 and |n| exp(2 |eta|) <= 0.22. Elsewhere
! it is an estimate.
! Round-off adds up to 5 nm on the Earth, as measured, and the spacing of large
! coordinates.
!
! Use:
!     type(projection) :: p
!     type(point) :: found
!     character(:), allocatable :: error
!     call init(p, 6378137d0, 1d0 / 298.257223563d0, 0.9996d0, 15d0, error)
!     call forward(p, latitude, longitude, found, error)
! reverse takes an easting and a northing. After bad input, error is allocated and says why.

module krueger
  use, intrinsic :: iso_fortran_env, only: wp => real64
  implicit none
  private :: wp, wrap, gap, half_gap, small_sine, versine, forward_error, reverse_error

  !> The highest power of n that is kept.
  integer, parameter :: order = 6

  type projection
    private
    real(wp) :: a, meridian, e2, n, size, excess, limit, max_sinh, max_eta, alpha(order), beta(order)
  end type projection

  !> A position on the ellipsoid and on the grid, with the factors there.
  type point
    real(wp) :: latitude, longitude, easting, northing, convergence, scale
  end type point

contains

  !> The rectifying radius A, from the equatorial radius a:
  !>     A = a / (1 + n) * radius
  pure function radius(n) result(c)
    real(wp), intent(in) :: n
    real(wp) :: n2
    real(wp) :: c

    n2 = n * n
    c = &
      1.0_wp &
      + n2 * (1.0_wp / 4.0_wp &
      + n2 * (1.0_wp / 64.0_wp &
      + n2 * (1.0_wp / 256.0_wp)))
  end function radius

  !> Forward, from the spherical transverse Mercator to (northing + i easting)/(k0 A):
  !>     zeta = zeta' + sum over j of alpha_j sin(2 j zeta')
  !> The first element belongs to harmonic 1.
  pure function alpha(n) result(c)
    real(wp), intent(in) :: n
    real(wp) :: c(6)
    real(wp) :: n2
    real(wp) :: n3
    real(wp) :: n4
    real(wp) :: n5
    real(wp) :: n6

    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    ! j = 1
    c(1) = &
      n * (1.0_wp / 2.0_wp &
      + n * (-2.0_wp / 3.0_wp &
      + n * (5.0_wp / 16.0_wp &
      + n * (41.0_wp / 180.0_wp &
      + n * (-127.0_wp / 288.0_wp &
      + n * (7891.0_wp / 37800.0_wp))))))
    ! j = 2
    c(2) = &
      n2 * (13.0_wp / 48.0_wp &
      + n * (-3.0_wp / 5.0_wp &
      + n * (557.0_wp / 1440.0_wp &
      + n * (281.0_wp / 630.0_wp &
      + n * (-1983433.0_wp / 1935360.0_wp)))))
    ! j = 3
    c(3) = &
      n3 * (61.0_wp / 240.0_wp &
      + n * (-103.0_wp / 140.0_wp &
      + n * (15061.0_wp / 26880.0_wp &
      + n * (167603.0_wp / 181440.0_wp))))
    ! j = 4
    c(4) = &
      n4 * (49561.0_wp / 161280.0_wp &
      + n * (-179.0_wp / 168.0_wp &
      + n * (6601661.0_wp / 7257600.0_wp)))
    ! j = 5
    c(5) = &
      n5 * (34729.0_wp / 80640.0_wp &
      + n * (-3418889.0_wp / 1995840.0_wp))
    ! j = 6
    c(6) = &
      n6 * (212378941.0_wp / 319334400.0_wp)
  end function alpha

  !> Reverse, from (northing + i easting)/(k0 A) to the spherical transverse Mercator:
  !>     zeta' = zeta - sum over j of beta_j sin(2 j zeta)
  !> The first element belongs to harmonic 1.
  pure function beta(n) result(c)
    real(wp), intent(in) :: n
    real(wp) :: c(6)
    real(wp) :: n2
    real(wp) :: n3
    real(wp) :: n4
    real(wp) :: n5
    real(wp) :: n6

    n2 = n * n
    n3 = n2 * n
    n4 = n3 * n
    n5 = n4 * n
    n6 = n5 * n
    ! j = 1
    c(1) = &
      n * (1.0_wp / 2.0_wp &
      + n * (-2.0_wp / 3.0_wp &
      + n * (37.0_wp / 96.0_wp &
      + n * (-1.0_wp / 360.0_wp &
      + n * (-81.0_wp / 512.0_wp &
      + n * (96199.0_wp / 604800.0_wp))))))
    ! j = 2
    c(2) = &
      n2 * (1.0_wp / 48.0_wp &
      + n * (1.0_wp / 15.0_wp &
      + n * (-437.0_wp / 1440.0_wp &
      + n * (46.0_wp / 105.0_wp &
      + n * (-1118711.0_wp / 3870720.0_wp)))))
    ! j = 3
    c(3) = &
      n3 * (17.0_wp / 480.0_wp &
      + n * (-37.0_wp / 840.0_wp &
      + n * (-209.0_wp / 4480.0_wp &
      + n * (5569.0_wp / 90720.0_wp))))
    ! j = 4
    c(4) = &
      n4 * (4397.0_wp / 161280.0_wp &
      + n * (-11.0_wp / 504.0_wp &
      + n * (-830251.0_wp / 7257600.0_wp)))
    ! j = 5
    c(5) = &
      n5 * (4583.0_wp / 161280.0_wp &
      + n * (-108847.0_wp / 3991680.0_wp))
    ! j = 6
    c(6) = &
      n6 * (20648693.0_wp / 638668800.0_wp)
  end function beta

  !> An angle from -180 to 180 degrees, with no rounding.
  pure function wrap(degrees) result(wrapped)
    real(wp), intent(in) :: degrees
    real(wp) :: wrapped

    wrapped = merge(degrees, degrees - 360.0_wp * anint(degrees / 360.0_wp), abs(degrees) <= 180.0_wp)
  end function wrap

  !> The isometric latitude of a sphere less that of the ellipsoid; (9).
  pure function gap(e2, sin_phi) result(q)
    real(wp), intent(in) :: e2, sin_phi
    real(wp) :: e
    real(wp) :: q

    e = sqrt(abs(e2))
    q = merge(-e * atan(e * sin_phi), e * atanh(e * sin_phi), e2 < 0.0_wp)
  end function gap

  !> tanh(gap / 2).
  pure function half_gap(e2, sin_phi) result(t)
    real(wp), intent(in) :: e2, sin_phi
    real(wp) :: x
    real(wp) :: later
    real(wp) :: h
    real(wp) :: hh
    real(wp) :: quick
    real(wp) :: t

    ! On a nearly round body, Taylor's series are quicker than atanh and tanh.
    x = e2 * sin_phi * sin_phi
    later = (((1.0_wp / 15.0_wp * x + 1.0_wp / 13.0_wp) * x + 1.0_wp / 11.0_wp) * x + 1.0_wp / 9.0_wp) * x + 1.0_wp / 7.0_wp
    h = e2 * sin_phi / 2.0_wp * ((1.0_wp / 5.0_wp * x + 1.0_wp / 3.0_wp) * x + 1.0_wp + x * x * x * later)
    hh = h * h
    quick = h - h * hh * (1.0_wp / 3.0_wp - hh * (2.0_wp / 15.0_wp - 17.0_wp / 315.0_wp * hh))
    t = merge(quick, tanh(gap(e2, sin_phi) / 2.0_wp), abs(e2) <= 0.0125_wp)
  end function half_gap

  !> The sine of a small angle, given its square; with the square negated, the hyperbolic sine.
  pure function small_sine(angle, square) result(sine)
    real(wp), intent(in) :: angle, square
    real(wp) :: later
    real(wp) :: sine

    later = 1.0_wp / 120.0_wp - square * (1.0_wp / 5040.0_wp - square * (1.0_wp / 362880.0_wp))
    sine = angle - angle * square * (1.0_wp / 6.0_wp - square * later)
  end function small_sine

  !> Likewise 1 less the cosine, or the hyperbolic cosine.
  pure function versine(square) result(fall)
    real(wp), intent(in) :: square
    real(wp) :: later
    real(wp) :: fall

    later = 1.0_wp / 720.0_wp - square * (1.0_wp / 40320.0_wp - square * (1.0_wp / 3628800.0_wp))
    fall = square * (0.5_wp - square * (1.0_wp / 24.0_wp - square * later))
  end function versine

  !> The bound on the truncation error on the ground, in radii, at eta'.
  pure function forward_error(n, eta) result(bound)
    real(wp), intent(in) :: n, eta
    real(wp) :: ratio
    real(wp) :: later
    real(wp) :: harmonics
    real(wp) :: of_radius
    real(wp) :: total
    real(wp) :: bound

    ratio = abs(n) * (2.4675_wp * exp(2.0_wp * eta) + 0.6_wp)
    later = abs(n) / max(1.0_wp - ratio, 1e-9_wp)
    ! For each harmonic, the sizes of its first two terms that this order drops.
    harmonics = (0.187_wp + 0.374_wp * later) * cosh(2.0_wp * eta) &
      + (0.479_wp + 0.85_wp * later) * cosh(4.0_wp * eta) &
      + (2.32_wp + 0.999_wp * later) * cosh(6.0_wp * eta) &
      + (1.96_wp + 5.25_wp * later) * cosh(8.0_wp * eta) &
      + (1.61_wp + 4.19_wp * later) * cosh(10.0_wp * eta) &
      + (2.96_wp + 3.02_wp * later) * cosh(12.0_wp * eta) &
      + (1.11_wp + 5.39_wp * later) * cosh(14.0_wp * eta) &
      + (0.0_wp + 1.92_wp * later) * cosh(16.0_wp * eta)
    ! The radius multiplies xi, which reaches pi.
    of_radius = 0.00153_wp * abs(n)**8.0_wp * 3.141592653589793_wp
    total = of_radius + abs(n)**7.0_wp * harmonics / cosh(eta)
    bound = merge(total * (1.0_wp + ratio / 2.0_wp), 1e100_wp, ratio < 1.0_wp)
  end function forward_error

  !> The bound on the truncation error on the ground, in radii, at eta.
  pure function reverse_error(n, eta) result(bound)
    real(wp), intent(in) :: n, eta
    real(wp) :: ratio
    real(wp) :: later
    real(wp) :: harmonics
    real(wp) :: of_radius
    real(wp) :: total
    real(wp) :: bound

    ratio = abs(n) * (1.8473_wp * exp(2.0_wp * eta) + 0.6_wp)
    later = abs(n) / max(1.0_wp - ratio, 1e-9_wp)
    ! For each harmonic, the sizes of its first two terms that this order drops.
    harmonics = (0.14_wp + 0.118_wp * later) * cosh(2.0_wp * eta) &
      + (0.0429_wp + 0.0711_wp * later) * cosh(4.0_wp * eta) &
      + (0.16_wp + 0.364_wp * later) * cosh(6.0_wp * eta) &
      + (0.187_wp + 0.0423_wp * later) * cosh(8.0_wp * eta) &
      + (0.126_wp + 0.184_wp * later) * cosh(10.0_wp * eta) &
      + (0.0316_wp + 0.171_wp * later) * cosh(12.0_wp * eta) &
      + (0.0398_wp + 0.04_wp * later) * cosh(14.0_wp * eta) &
      + (0.0_wp + 0.0516_wp * later) * cosh(16.0_wp * eta)
    ! The radius multiplies xi, which reaches pi.
    of_radius = 0.00153_wp * abs(n)**8.0_wp * 3.141592653589793_wp
    total = of_radius + abs(n)**7.0_wp * harmonics / cosh(eta)
    bound = merge(total * (1.0_wp + ratio / 2.0_wp), 1e100_wp, ratio < 1.0_wp)
  end function reverse_error

  !> From the equatorial radius, the flattening, the central scale and the central meridian.
  pure subroutine init(p, a, f, k0, lon0, error)
    type(projection), intent(inout) :: p
    real(wp), intent(in) :: a, f, k0, lon0
    character(:), allocatable, intent(out) :: error
    integer :: j
    real(wp) :: e2
    real(wp) :: n
    real(wp) :: size
    real(wp) :: excess
    real(wp) :: on_meridian
    real(wp) :: longer_axis
    real(wp) :: limit
    real(wp) :: stride
    real(wp) :: forward_eta
    real(wp) :: reverse_eta
    real(wp) :: max_sinh
    real(wp) :: max_eta
    real(wp) :: meridian

    if (.not. (0.0_wp < a .and. 0.0_wp < k0 .and. a + k0 < 1e50_wp)) then
      error = "the radius, flattening, scale or central meridian is out of range"
      return
    end if
    if (.not. (abs(f) < 1.0_wp .and. abs(lon0) <= 1000000000.0_wp)) then
      error = "the radius, flattening, scale or central meridian is out of range"
      return
    end if
    e2 = f * (2.0_wp - f)
    n = f / (2.0_wp - f)
    ! k0 A = k0 a (1 + excess). The small part is kept apart, which saves a rounding; (14).
    size = k0 * a
    excess = (radius(n) - 1.0_wp - n) / (1.0_wp + n)
    on_meridian = max(forward_error(n, 0.0_wp), reverse_error(n, 0.0_wp))
    if (.not. (on_meridian <= 0.02_wp)) then
      error = "the series does not converge well enough with this flattening"
      return
    end if
    longer_axis = a * max(1.0_wp, 1.0_wp - f)
    limit = max(0.001_wp, 10.0_wp * longer_axis * on_meridian)
    ! The domain is a strip about the meridian. Bisection finds its width.
    stride = 5.0_wp
    forward_eta = 0.0_wp
    reverse_eta = 0.0_wp
    do j = 1, 30
      stride = stride / 2.0_wp
      forward_eta = forward_eta + merge(stride, 0.0_wp, longer_axis * forward_error(n, forward_eta + stride) <= limit)
      reverse_eta = reverse_eta + merge(stride, 0.0_wp, longer_axis * reverse_error(n, reverse_eta + stride) <= limit)
    end do
    max_sinh = sinh(merge(50.0_wp, forward_eta, abs(n) <= 0.0_wp))
    max_eta = merge(50.0_wp, reverse_eta, abs(n) <= 0.0_wp)
    meridian = wrap(lon0)
    p = projection(a, meridian, e2, n, size, excess, limit, max_sinh, max_eta, &
      alpha(n), beta(n))
  end subroutine init

  !> From latitude and longitude to the grid.
  pure subroutine forward(p, latitude, longitude, found, error)
    type(projection), intent(in) :: p
    real(wp), intent(in) :: latitude, longitude
    type(point), intent(inout) :: found
    character(:), allocatable, intent(out) :: error
    integer :: j
    real(wp) :: degree
    real(wp) :: lam
    real(wp) :: phi_quarters
    real(wp) :: phi_along
    real(wp) :: phi_across
    real(wp) :: phi_s
    real(wp) :: phi_c
    real(wp) :: sin_phi
    real(wp) :: cos_phi
    real(wp) :: lam_quarters
    real(wp) :: lam_along
    real(wp) :: lam_across
    real(wp) :: lam_s
    real(wp) :: lam_c
    real(wp) :: sin_lam
    real(wp) :: cos_lam
    real(wp) :: t
    real(wp) :: shift
    real(wp) :: pull
    real(wp) :: s
    real(wp) :: c
    real(wp) :: along
    real(wp) :: across
    real(wp) :: r
    real(wp) :: eta
    logical :: is_cut
    real(wp) :: turn
    real(wp) :: rr
    real(wp) :: sin_2xi
    real(wp) :: cos_2xi
    real(wp) :: sinh_2eta
    real(wp) :: cosh_2eta
    real(wp) :: sin_re
    real(wp) :: sin_im
    real(wp) :: cos_re
    real(wp) :: cos_im
    real(wp) :: twice_re
    real(wp) :: twice_im
    real(wp) :: y_re
    real(wp) :: y_im
    real(wp) :: y_last_re
    real(wp) :: y_last_im
    real(wp) :: z_re
    real(wp) :: z_im
    real(wp) :: z_last_re
    real(wp) :: z_last_im
    real(wp) :: y_next_re
    real(wp) :: y_next_im
    real(wp) :: z_next_re
    real(wp) :: z_next_im
    real(wp) :: sum_re
    real(wp) :: sum_im
    real(wp) :: rate_re
    real(wp) :: rate_im
    real(wp) :: slope
    real(wp) :: small
    real(wp) :: north
    real(wp) :: easting
    real(wp) :: northing
    real(wp) :: bearing
    real(wp) :: convergence
    real(wp) :: stretch
    real(wp) :: scale

    if (.not. (abs(latitude) <= 90.0_wp .and. abs(longitude) <= 1000000000.0_wp)) then
      error = "the latitude or the longitude is out of range"
      return
    end if
    degree = 0.017453292519943295_wp
    ! Whole quarters of a turn come off in degrees, which is exact.
    lam = wrap(wrap(longitude) - p%meridian)
    phi_quarters = anint(latitude / 90.0_wp)
    phi_along = 1.0_wp - abs(phi_quarters)
    phi_across = phi_quarters * (2.0_wp - abs(phi_quarters))
    phi_s = sin((latitude - 90.0_wp * phi_quarters) * degree)
    phi_c = cos((latitude - 90.0_wp * phi_quarters) * degree)
    sin_phi = phi_s * phi_along + phi_c * phi_across
    cos_phi = phi_c * phi_along - phi_s * phi_across
    lam_quarters = anint(lam / 90.0_wp)
    lam_along = 1.0_wp - abs(lam_quarters)
    lam_across = lam_quarters * (2.0_wp - abs(lam_quarters))
    lam_s = sin((lam - 90.0_wp * lam_quarters) * degree)
    lam_c = cos((lam - 90.0_wp * lam_quarters) * degree)
    sin_lam = lam_s * lam_along + lam_c * lam_across
    cos_lam = lam_c * lam_along - lam_s * lam_across
    ! The conformal latitude is chi = phi + shift, with sine s and cosine c; (7) to (9).
    t = half_gap(p%e2, sin_phi)
    shift = -2.0_wp * atan2(t * cos_phi, 1.0_wp - t * sin_phi)
    pull = 2.0_wp * t / (1.0_wp + t * (t - 2.0_wp * sin_phi))
    s = sin_phi - pull * cos_phi * cos_phi
    c = cos_phi + pull * (sin_phi - t) * cos_phi
    ! The projection of the sphere, with xi' = chi + turn; (10).
    along = c * cos_lam
    across = c * sin_lam
    r = sqrt(s * s + along * along)
    if (.not. (abs(across) <= p%max_sinh * r)) then
      error = "the point is too far from the central meridian for this order"
      return
    end if
    eta = asinh(across / r)
    ! The equator on the far side goes to the southern edge of the map.
    is_cut = abs(latitude) <= 0.0_wp .and. cos_lam < 0.0_wp
    turn = merge(-3.141592653589793_wp, atan2(s * c * (1.0_wp - cos_lam), s * s + c * along), is_cut)
    rr = r * r
    ! Clenshaw's sum of alpha_j sin(2 j zeta) as y, and of its derivative as z.
    sin_2xi = 2.0_wp * s * along / rr
    cos_2xi = (along - s) * (along + s) / rr
    sinh_2eta = 2.0_wp * across / rr
    cosh_2eta = 1.0_wp + 2.0_wp * across * across / rr
    sin_re = sin_2xi * cosh_2eta
    sin_im = cos_2xi * sinh_2eta
    cos_re = cos_2xi * cosh_2eta
    cos_im = -sin_2xi * sinh_2eta
    twice_re = 2.0_wp * cos_re
    twice_im = 2.0_wp * cos_im
    y_re = 0.0_wp
    y_im = 0.0_wp
    y_last_re = 0.0_wp
    y_last_im = 0.0_wp
    z_re = 0.0_wp
    z_im = 0.0_wp
    z_last_re = 0.0_wp
    z_last_im = 0.0_wp
    do j = 6, 1, -1
      y_next_re = twice_re * y_re - twice_im * y_im + (p%alpha(j) - y_last_re)
      y_next_im = twice_re * y_im + twice_im * y_re - y_last_im
      y_last_re = y_re
      y_last_im = y_im
      y_re = y_next_re
      y_im = y_next_im
      z_next_re = twice_re * z_re - twice_im * z_im + (2.0_wp * j * p%alpha(j) - z_last_re)
      z_next_im = twice_re * z_im + twice_im * z_re - z_last_im
      z_last_re = z_re
      z_last_im = z_im
      z_re = z_next_re
      z_im = z_next_im
    end do
    sum_re = sin_re * y_re - sin_im * y_im
    sum_im = sin_re * y_im + sin_im * y_re
    rate_re = cos_re * z_re - cos_im * z_im - z_last_re
    rate_im = cos_re * z_im + cos_im * z_re - z_last_im
    ! (11) and (13).
    slope = 1.0_wp + rate_re
    small = shift + turn + sum_re
    north = small + (latitude * degree + small) * p%excess
    easting = p%size * (eta + (sum_im + (eta + sum_im) * p%excess))
    northing = p%size * degree * latitude + p%size * north
    bearing = s * sin_lam
    convergence = atan2(bearing * slope - cos_lam * rate_im, cos_lam * slope + bearing * rate_im) * 57.29577951308232_wp
    stretch = sqrt(slope * slope + rate_im * rate_im) * (1.0_wp + pull * (sin_phi - t)) / r
    scale = p%size / p%a * (1.0_wp + p%excess) * sqrt(1.0_wp - p%e2 * sin_phi * sin_phi) * stretch
    found = point(latitude, longitude, easting, northing, convergence, scale)
  end subroutine forward

  !> From the grid to latitude and longitude.
  pure subroutine reverse(p, easting, northing, found, error)
    type(projection), intent(in) :: p
    real(wp), intent(in) :: easting, northing
    type(point), intent(inout) :: found
    character(:), allocatable, intent(out) :: error
    integer :: j
    real(wp) :: degree
    real(wp) :: shrink
    real(wp) :: x
    real(wp) :: y
    real(wp) :: xi
    real(wp) :: eta
    real(wp) :: sin_start
    real(wp) :: cos_start
    real(wp) :: sinh_start
    real(wp) :: cosh_start
    real(wp) :: sin_2xi
    real(wp) :: cos_2xi
    real(wp) :: sinh_2eta
    real(wp) :: cosh_2eta
    real(wp) :: sin_re
    real(wp) :: sin_im
    real(wp) :: cos_re
    real(wp) :: cos_im
    real(wp) :: twice_re
    real(wp) :: twice_im
    real(wp) :: y_re
    real(wp) :: y_im
    real(wp) :: y_last_re
    real(wp) :: y_last_im
    real(wp) :: z_re
    real(wp) :: z_im
    real(wp) :: z_last_re
    real(wp) :: z_last_im
    real(wp) :: y_next_re
    real(wp) :: y_next_im
    real(wp) :: z_next_re
    real(wp) :: z_next_im
    real(wp) :: sum_re
    real(wp) :: sum_im
    real(wp) :: rate_re
    real(wp) :: rate_im
    real(wp) :: slope
    real(wp) :: change
    real(wp) :: back
    real(wp) :: inward
    real(wp) :: sin_back
    real(wp) :: sinh_inward
    real(wp) :: cos_fall
    real(wp) :: cosh_fall
    real(wp) :: sin_xi
    real(wp) :: cos_xi
    real(wp) :: sinh_eta
    real(wp) :: cosh_eta
    real(wp) :: r
    real(wp) :: turn_x
    real(wp) :: turn_y
    real(wp) :: s
    real(wp) :: c
    real(wp) :: t
    real(wp) :: trial
    real(wp) :: gain
    real(wp) :: correction
    real(wp) :: shift_x
    real(wp) :: shift_y
    real(wp) :: both
    real(wp) :: push
    real(wp) :: sin_phi
    real(wp) :: phi
    real(wp) :: latitude
    real(wp) :: longitude
    real(wp) :: along
    real(wp) :: across
    real(wp) :: convergence
    real(wp) :: stretch
    real(wp) :: scale

    degree = 0.017453292519943295_wp
    ! (15), with the small part of the radius kept apart.
    shrink = p%excess / (1.0_wp + p%excess)
    x = easting / p%size
    y = northing / p%size
    xi = y - y * shrink
    eta = x - x * shrink
    if (.not. (abs(xi) <= 3.1415928535897932_wp .and. abs(eta) <= p%max_eta)) then
      error = "the point is off the map, or too far from the central meridian for this order"
      return
    end if
    sin_start = sin(xi)
    cos_start = cos(xi)
    sinh_start = sinh(eta)
    cosh_start = sqrt(1.0_wp + sinh_start * sinh_start)
    ! Clenshaw's sum of beta_j sin(2 j zeta) as y, and of its derivative as z.
    sin_2xi = 2.0_wp * sin_start * cos_start
    cos_2xi = (cos_start - sin_start) * (cos_start + sin_start)
    sinh_2eta = 2.0_wp * sinh_start * cosh_start
    cosh_2eta = 1.0_wp + 2.0_wp * sinh_start * sinh_start
    sin_re = sin_2xi * cosh_2eta
    sin_im = cos_2xi * sinh_2eta
    cos_re = cos_2xi * cosh_2eta
    cos_im = -sin_2xi * sinh_2eta
    twice_re = 2.0_wp * cos_re
    twice_im = 2.0_wp * cos_im
    y_re = 0.0_wp
    y_im = 0.0_wp
    y_last_re = 0.0_wp
    y_last_im = 0.0_wp
    z_re = 0.0_wp
    z_im = 0.0_wp
    z_last_re = 0.0_wp
    z_last_im = 0.0_wp
    do j = 6, 1, -1
      y_next_re = twice_re * y_re - twice_im * y_im + (p%beta(j) - y_last_re)
      y_next_im = twice_re * y_im + twice_im * y_re - y_last_im
      y_last_re = y_re
      y_last_im = y_im
      y_re = y_next_re
      y_im = y_next_im
      z_next_re = twice_re * z_re - twice_im * z_im + (2.0_wp * j * p%beta(j) - z_last_re)
      z_next_im = twice_re * z_im + twice_im * z_re - z_last_im
      z_last_re = z_re
      z_last_im = z_im
      z_re = z_next_re
      z_im = z_next_im
    end do
    sum_re = sin_re * y_re - sin_im * y_im
    sum_im = sin_re * y_im + sin_im * y_re
    rate_re = cos_re * z_re - cos_im * z_im - z_last_re
    rate_im = cos_re * z_im + cos_im * z_re - z_last_im
    ! Back from the sphere, with chi = xi' + turn, whose sine is s and cosine c; (16) and (18).
    slope = 1.0_wp - rate_re
    change = y * shrink + sum_re
    back = change - (y - xi)
    inward = x * shrink - (x - eta) + sum_im
    ! The small changes are summed first, so that each function is rounded once more.
    sin_back = small_sine(back, back * back)
    sinh_inward = small_sine(inward, -inward * inward)
    cos_fall = versine(back * back)
    cosh_fall = versine(-inward * inward)
    sin_xi = sin_start - (sin_start * cos_fall + cos_start * sin_back)
    cos_xi = cos_start - (cos_start * cos_fall - sin_start * sin_back)
    sinh_eta = sinh_start - (sinh_start * cosh_fall + cosh_start * sinh_inward)
    cosh_eta = sqrt(sinh_eta * sinh_eta + 1.0_wp)
    r = sqrt(sinh_eta * sinh_eta + cos_xi * cos_xi)
    turn_x = r * cos_xi + sin_xi * sin_xi
    turn_y = sin_xi * (cos_xi - r)
    s = sin_xi / cosh_eta
    c = r / cosh_eta
    ! Newton's method for t = tanh(gap(sin phi) / 2), in place of (19) to (21).
    t = p%e2 * s / 2.0_wp * (1.0_wp + p%e2 * (1.0_wp - 2.0_wp / 3.0_wp * s * s))
    do j = 1, 8
      trial = s + 2.0_wp * t * c * c / (1.0_wp + t * (t + 2.0_wp * s))
      gain = (1.0_wp - p%e2 * trial * trial) / (1.0_wp - p%e2)
      correction = (half_gap(p%e2, trial) - t) * gain
      t = t + correction
      if (abs(p%e2 * correction * correction) < 2e-17_wp) exit
    end do
    ! Then phi = chi + shift. Multiplying their directions adds the turn and the shift.
    shift_x = (1.0_wp + t * (s - c)) * (1.0_wp + t * (s + c))
    shift_y = 2.0_wp * t * c * (1.0_wp + t * s)
    both = atan2(turn_y * shift_x + turn_x * shift_y, turn_x * shift_x - turn_y * shift_y)
    push = 1.0_wp + t * (t + 2.0_wp * s)
    sin_phi = s + 2.0_wp * t * c * c / push
    ! Far from the meridian, the rounding of y is in the turn too, and cancels here.
    phi = (y + (both - change)) / degree
    latitude = max(-90.0_wp, min(90.0_wp, wrap(phi)))
    longitude = wrap(p%meridian + atan2(sinh_eta, cos_xi) / degree)
    along = cos_xi * cosh_eta
    across = sin_xi * sinh_eta
    convergence = atan2(across * slope - along * rate_im, along * slope + across * rate_im) * 57.29577951308232_wp
    stretch = cosh_eta * push / ((1.0_wp - t * t) * sqrt(slope * slope + rate_im * rate_im))
    scale = p%size / p%a * (1.0_wp + p%excess) * sqrt(1.0_wp - p%e2 * sin_phi * sin_phi) * stretch
    found = point(latitude, longitude, easting, northing, convergence, scale)
  end subroutine reverse

end module krueger
