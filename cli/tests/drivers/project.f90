! Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale.
program main
  use krueger
  implicit none
  type(projection) :: p
  type(point) :: at
  character(:), allocatable :: error
  double precision :: a, b
  integer :: status
  character(2) :: flag

  call init(p, 6378137d0, 1d0 / 298.257223563d0, 0.9996d0, 0d0, error)
  call get_command_argument(command_argument_count(), flag)
  do
    read (*, *, iostat=status) a, b
    if (status /= 0) exit
    if (flag == '-r') then
      call reverse(p, a, b, at, error)
      if (.not. allocated(error)) print '(4f40.20)', at%latitude, at%longitude, at%convergence, at%scale
    else
      call forward(p, a, b, at, error)
      if (.not. allocated(error)) print '(4f40.20)', at%easting, at%northing, at%convergence, at%scale
    end if
    if (allocated(error)) print '(2a)', 'ERROR: ', error
  end do
end program main
