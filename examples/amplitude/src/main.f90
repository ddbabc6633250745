! Reads two phase-space points and two loop momenta. Prints the four values, then the nanoseconds that one takes
! with the cache and without.
program main
   use iso_fortran_env, only: int64
   use kinematics
   use numerator_cache
   implicit none
   type(phase_space_point) :: points(2)
   complex(dp), volatile :: momenta(4, 2), sink
   integer :: i

   read *, points, momenta
   do i = 1, 2
      call set_point(points(i))
      print '(2es25.16)', evaluate(momenta(:, 1)), evaluate(momenta(:, 2))
   end do
   print '(f0.1)', nanoseconds(cached=.true.), nanoseconds(cached=.false.)
contains
   real(dp) function nanoseconds(cached)
      logical, intent(in) :: cached
      integer(int64) :: start, now, rate, calls

      call system_clock(start, rate)
      do calls = 1, 100000
         if (.not. cached) call set_point(points(1))
         sink = evaluate(momenta(:, 1))
         if (mod(calls, 20_int64) /= 0) cycle
         call system_clock(now)
         if (now - start > rate/10) exit
      end do
      nanoseconds = 1e9_dp*(now - start)/rate/calls
   end function
end program
