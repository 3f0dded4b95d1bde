//! Fortran 2008, as one module.

use super::spelling::{NESTED, Spelling};
use super::{ByFloat, Containers, Language, Layout};

pub(super) const FORTRAN: Language = Language {
    name: "fortran",
    extension: "f90",
    reserved: "c dp wp n e2 ep2 f order real64 iso_fortran_env",
    reserved_in_fits: "real32 error_m forward reverse ieee_arithmetic ieee_value ieee_quiet_nan merge",
    containers: Some(Containers { series: "krueger", powers: "longitude_powers", fit: "tm_fit" }),
    real: ByFloat { double: "real64", single: "real32" },
    spelling: Spelling {
        indent: "  ",
        comment: "!",
        continuation: " &",
        suffix: ByFloat::both("_wp"),
        nan: ByFloat::both("ieee_value(1.0_wp, ieee_quiet_nan)"),
        and: ".and.",
        every: ".and.",
        select: "merge($2, $3, $1)",
        irregular: &[("round", "anint($1)"), ("pow", "$1**$2")],
        field: "p%$1",
        harmonic: "$1(j)",
        element: ("c($1)", 1),
        constant: "$1 = $2",
        test: "$1 = $2",
        variable: "$1 = $2",
        assign: "$1 = $2",
        require: "if (.not. ($1)) then\n\terror = \"$2\"\n\treturn\nend if",
        repeat: "do j = 1, $1",
        count_down: "do j = $1, 1, -1",
        end_loop: "end do",
        break_if: "if ($1) exit",
        short_polynomial: NESTED,
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("an int64", 63)), suffix: "_int64", frame: NUMERATORS },
    ..Language::USUAL
};

const SERIES: &str = r"! «>header»
«#projection»
!
! Use:
!     type(«stem»projection) :: p
!     type(«stem»point) :: found
!     character(:), allocatable :: error
!     call «stem»init(p, «^grid»6378137d0, 1d0 / 298.257223563d0, 0.9996d0, 15d0, «/grid»error)
!     call «stem»forward(p, latitude, longitude, found, error)
! «stem»reverse takes an easting and a northing. After bad input, error is allocated and says why.
«/projection»

module «name»
  use, intrinsic :: iso_fortran_env, only: wp => real64
  implicit none
  private :: wp«#projection»«#helpers», «function»«/helpers»«/projection»
«#fractions»

  !> The highest power of «v» that is kept.
  integer, parameter :: order = «order»
«/fractions»
«#projection»

  type «stem»projection
    private
    real(wp) :: «#state»«id», «/state»«#arrays»«id»(order)«^last», «/last»«/arrays»
  end type «stem»projection

  !> A position on the ellipsoid and on the grid, with the factors there.
  type «stem»point
    real(wp) :: «#point»«id»«^last», «/last»«/point»
  end type «stem»point
«/projection»

contains
«#functions»

  !> «purpose»:
  !>     «formula»
«#layout»
  !> «layout»
«/layout»
  pure function «function»(«arguments») result(c)
    real(wp), intent(in) :: «arguments»
«^scalar»
    real(wp) :: c(«length»)
«/scalar»
    «>fortran-locals»

«#idle»
    c = «id»  ! unused at this order
«/idle»
    «>lines»
  end function «function»
«/functions»
«#projection»
  «>projection»
«/projection»

end module «name»
";

const PROJECTION: &str = r"«#helpers»

!> «purpose».
pure function «function»(«arguments») result(«returned»)
  real(wp), intent(in) :: «arguments»
  «>fortran-locals»

  «>lines»
end function «function»
«/helpers»
«#init»

!> «purpose».
pure subroutine «stem»init(p, «#parameters»«id», «/parameters»error)
  type(«stem»projection), intent(inout) :: p
«#arguments»
  real(wp), intent(in) :: «arguments»
«/arguments»
  character(:), allocatable, intent(out) :: error
  integer :: j
  «>fortran-locals»

  «>lines»
  p = «stem»projection(«returned», &
    «#arrays»«function»(n)«^last», «/last»«/arrays»)
end subroutine «stem»init
«/init»
«#directions»

!> «purpose».
pure subroutine «function»(p, «arguments», found, error)
  type(«stem»projection), intent(in) :: p
  real(wp), intent(in) :: «arguments»
  type(«stem»point), intent(inout) :: found
  character(:), allocatable, intent(out) :: error
  integer :: j
  «>fortran-locals»

  «>lines»
  found = «stem»point(«returned»)
end subroutine «function»
«/directions»
";

const FIT: &str = r"! «>fit-header»

module «name»
  use, intrinsic :: iso_fortran_env, only: wp => «real», dp => real64
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  implicit none
  private :: wp, dp, ieee_value, ieee_quiet_nan

  !> «bound_purpose»
  real(dp), parameter :: «stem»error_m = «error_m»_dp
«#origin»
  real(dp), parameter :: «stem»ORIGIN_«axis» = «value»_dp
«/origin»

contains
«#directions»

  !> «purpose»; NaN outside the region.
  elemental subroutine «function»(«arguments», «returned»)
    real(wp), intent(in) :: «arguments»
    real(wp), intent(out) :: «returned»
«#locals»
«^is_result»
    «#is_test»logical«/is_test»«^is_test»real(wp)«/is_test» :: «id»
«/is_result»
«/locals»

    «>lines»
  end subroutine «function»
«/directions»

end module «name»
";

const NUMERATORS: &str = r"! «>numerators-header»

module «name»
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  private :: int64
«#series»

  ! «formula»
  integer(int64), parameter :: «array»(«length») = [integer(int64) :: &
«#rows»
    ! «words»
«#lines»    «line»«^last», &
«/last»«/lines»«^last», &«/last»«#last»]«/last»
«/rows»
«/series»
end module «name»
";
