! Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
program main
  use, intrinsic :: iso_fortran_env, only: wp => real64
  use tm_fit
  implicit none
  real(wp) :: given(4), found(4)
  integer :: status
  do
    read (*, *, iostat=status) given
    if (status /= 0) exit
    call forward(given(1), given(2), found(1), found(2))
    call reverse(given(3), given(4), found(3), found(4))
    print '(4es26.17e3)', found
  end do
end program main
