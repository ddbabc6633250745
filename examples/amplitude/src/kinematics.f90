module kinematics
   implicit none
   integer, parameter :: dp = kind(1.0d0)
   real(dp), parameter :: metric(4) = [1, -1, -1, -1]

   type phase_space_point
      real(dp) :: m
      real(dp), dimension(4) :: k1, k2, k3, e1, e2, e3, e4
   end type
contains
   pure real(dp) function dot(a, b)
      real(dp), intent(in) :: a(4), b(4)
      dot = sum(metric*a*b)
   end function

   pure complex(dp) function mixed_dot(a, b)
      real(dp), intent(in) :: a(4)
      complex(dp), intent(in) :: b(4)
      mixed_dot = sum(metric*a*b)
   end function

   pure complex(dp) function complex_dot(a, b)
      complex(dp), intent(in) :: a(4), b(4)
      complex_dot = sum(metric*a*b)
   end function
end module
