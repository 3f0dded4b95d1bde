//! Fortran 2008, as one module.

use super::spelling::Spelling;
use super::{ByFloat, Containers, Language, Layout, WideFloat};
use tm_model::Float;

pub(super) const FORTRAN: Language = Language {
    name: "fortran",
    extension: "f90",
    reserved: "c dp wp n e2 ep2 f order real64 iso_fortran_env",
    reserved_in_fits: "real32 error_m forward reverse ieee_arithmetic ieee_value ieee_quiet_nan merge",
    containers: Some(Containers {
        series: "krueger",
        geodesic: "geodesic_series",
        powers: "longitude_powers",
        fit: "tm_fit",
    }),
    real: ByFloat { double: "real64", single: "real32" },
    wide_floats: &[
        WideFloat { float: Float::LongDouble, name: "c_long_double", suffix: "_wp" },
        WideFloat { float: Float::Quadruple, name: "real128", suffix: "_wp" },
    ],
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
        short_polynomial: |polynomial| polynomial.nested(),
        ..Spelling::USUAL
    },
    series_frame: SERIES,
    projection_frame: PROJECTION,
    fit_frame: FIT,
    numerators: Layout { limit: Some(("an int64", 63)), suffix: "_int64", frame: NUMERATORS },
    ..Language::USUAL
};

const SERIES: &str = r#"«header|margin("! ")»
%% if projection
!
! Use:
!     type(«stem»projection) :: p
!     type(«stem»point) :: found
!     character(:), allocatable :: error
!     call «stem»init(p, «% if not projection.grid %»6378137d0, 1d0 / 298.257223563d0, 0.9996d0, 15d0, «% endif %»error)
!     call «stem»forward(p, latitude, longitude, found, error)
! «stem»reverse takes an easting and a northing. After bad input, error is allocated and says why.
%% endif

module «name»
  use, intrinsic :: «"iso_c_binding" if float == "long-double" else "iso_fortran_env"», only: wp => «real»
  implicit none
  private :: wp«% if projection %»«% for helper in projection.helpers %», «helper»«% endfor %»«% endif %»
%% if variable

  !> The highest power of «variable.symbol» that is kept.
  integer, parameter :: order = «order»
%% endif
%% if projection

  type «stem»projection
    private
    real(wp) :: «% for id in projection.state %»«id», «% endfor %»«% for array in projection.arrays %»«array.id»(order)«% if not loop.last %», «% endif %»«% endfor %»
  end type «stem»projection

  !> A position on the ellipsoid and on the grid, with the factors there.
  type «stem»point
    real(wp) :: «projection.point|join(", ")»
  end type «stem»point
%% endif

contains
%% for function in functions

  !> «function.purpose»:
  !>     «function.formula»
%% if function.layout
  !> «function.layout»
%% endif
  pure function «function.name»(«function.arguments») result(c)
    real(wp), intent(in) :: «function.arguments»
%% if not function.scalar
    real(wp) :: c(«function.length»)
%% endif
%% for local in function.locals
    «"logical" if local.is_test else "real(wp)"» :: «local.id»
%% endfor

%% for id in function.idle
    c = «id»  ! unused at this order
%% endfor
%% for line in function.lines
    «line»
%% endfor
  end function «function.name»
%% endfor
%% if projection
«projection.code|margin("  ")»
%% endif

end module «name»
"#;

const PROJECTION: &str = r#"%% for function in helpers

!> «function.purpose».
pure function «function.name»(«function.arguments») result(«function.returned»)
  real(wp), intent(in) :: «function.arguments»
%% for local in function.locals
  «"logical" if local.is_test else "real(wp)"» :: «local.id»
%% endfor

%% for line in function.lines
  «line»
%% endfor
end function «function.name»
%% endfor
%% with function = init

!> «function.purpose».
pure subroutine «stem»init(p, «% for id in function.parameters %»«id», «% endfor %»error)
  type(«stem»projection), intent(inout) :: p
%% if function.arguments
  real(wp), intent(in) :: «function.arguments»
%% endif
  character(:), allocatable, intent(out) :: error
  integer :: j
%% for local in function.locals
  «"logical" if local.is_test else "real(wp)"» :: «local.id»
%% endfor

%% for line in function.lines
  «line»
%% endfor
  p = «stem»projection(«function.returned», &
    «% for array in arrays %»«array.function»(n)«% if not loop.last %», «% endif %»«% endfor %»)
end subroutine «stem»init
%% endwith
%% for function in directions

!> «function.purpose».
pure subroutine «function.name»(p, «function.arguments», found, error)
  type(«stem»projection), intent(in) :: p
  real(wp), intent(in) :: «function.arguments»
  type(«stem»point), intent(inout) :: found
  character(:), allocatable, intent(out) :: error
  integer :: j
%% for local in function.locals
  «"logical" if local.is_test else "real(wp)"» :: «local.id»
%% endfor

%% for line in function.lines
  «line»
%% endfor
  found = «stem»point(«function.returned»)
end subroutine «function.name»
%% endfor
"#;

const FIT: &str = r#"«header|margin("! ")»

module «name»
  use, intrinsic :: iso_fortran_env, only: wp => «real», dp => real64
  use, intrinsic :: ieee_arithmetic, only: ieee_value, ieee_quiet_nan
  implicit none
  private :: wp, dp, ieee_value, ieee_quiet_nan

  !> «bound_purpose»
  real(dp), parameter :: «stem»error_m = «error_m»_dp
%% for coordinate in origin
  real(dp), parameter :: «stem»ORIGIN_«coordinate.axis» = «coordinate.value»_dp
%% endfor

contains
%% for function in directions

  !> «function.purpose»; NaN outside the region.
  elemental subroutine «function.name»(«function.arguments», «function.returned»)
    real(wp), intent(in) :: «function.arguments»
    real(wp), intent(out) :: «function.returned»
%% for local in function.locals
%% if not local.is_result
    «"logical" if local.is_test else "real(wp)"» :: «local.id»
%% endif
%% endfor

%% for line in function.lines
    «line»
%% endfor
  end subroutine «function.name»
%% endfor

end module «name»
"#;

const NUMERATORS: &str = r#"«header|margin("! ")»

module «name»
  use, intrinsic :: iso_fortran_env, only: int64
  implicit none
  private :: int64
%% for table in series

  ! «table.formula»
  integer(int64), parameter :: «table.array»(«table.length») = [integer(int64) :: &
%% for row in table.rows
    ! «row.words»
«% for line in row.lines %»    «line»«% if not loop.last %», &
«% endif %»«% endfor %»«% if not loop.last %», &«% endif %»«% if loop.last %»]«% endif %»
%% endfor
%% endfor
end module «name»
"#;
