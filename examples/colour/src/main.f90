! Prints a corner of the matrix for SU(3); with any argument, all of it.
program main
   use colour
   implicit none
   real(dp), save :: C(dim, dim)

   call colour_matrix(NC=3.0_dp, TR=0.5_dp, C=C)
   if (command_argument_count() > 0) then
      print '(es24.16)', C
   else
      print '(i0, " of the ", i0, " entries are not zero. The first rows and columns:")', count(abs(C) > 1e-9_dp), size(C)
      print '(6f11.5)', C(:6, :6)
   end if
end program
