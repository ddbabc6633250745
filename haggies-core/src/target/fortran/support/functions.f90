! The functions that generated Fortran needs beyond the intrinsic ones. Single precision is computed in double.
module functions
  use, intrinsic :: iso_c_binding, only: rk => c_float, ck => c_float_complex
  implicit none

  ! The kind in which the functions compute.
  integer, parameter :: haggies_wk = kind(1.0_rk*1.0d0)

  integer, parameter :: haggies_digits = precision(1.0_haggies_wk) + 1

  real(haggies_wk), parameter :: haggies_pi = acos(-1.0_haggies_wk)

contains

  ! Fortran itself would make x complex first.
  pure recursive complex(ck) function haggies_scale(x, z)
    real(rk), value :: x
    complex(ck), value :: z
    haggies_scale = cmplx(real(z)*x, aimag(z)*x, ck)
  end function

  pure recursive complex(ck) function haggies_shrink(x, z)
    real(rk), value :: x
    complex(ck), value :: z
    haggies_shrink = cmplx(real(z)/x, aimag(z)/x, ck)
  end function

  ! A compiler refuses to compute it from constants.
  pure recursive real(rk) function haggies_inf()
    integer :: bits
    bits = 2139095040
    haggies_inf = real(transfer(bits, 1.0), rk)
  end function

  pure recursive real(rk) function haggies_nan()
    integer :: bits
    bits = 2143289344
    haggies_nan = real(transfer(bits, 1.0), rk)
  end function

  pure recursive real(rk) function haggies_sign(x)
    real(rk), value :: x
    haggies_sign = merge(sign(1.0_rk, x), x, abs(x) > 0)
  end function

  ! The intrinsic functions may do anything with a NaN.
  pure recursive real(rk) function haggies_min(x, y)
    real(rk), value :: x, y
    haggies_min = merge(y, x, y < x .or. .not. x <= x)
  end function

  pure recursive real(rk) function haggies_max(x, y)
    real(rk), value :: x, y
    haggies_max = merge(y, x, y > x .or. .not. x <= x)
  end function

  pure recursive real(rk) function haggies_floor(x)
    real(rk), value :: x
    haggies_floor = merge(aint(x) - 1, aint(x), aint(x) > x)
  end function

  pure recursive real(rk) function haggies_ceil(x)
    real(rk), value :: x
    haggies_ceil = merge(aint(x) + 1, aint(x), aint(x) < x)
  end function

  pure recursive real(rk) function haggies_log2(x)
    real(rk), value :: x
    haggies_log2 = real(log(real(x, haggies_wk))/log(2.0_haggies_wk), rk)
    if (abs(x - 2**anint(haggies_log2)) <= 0) haggies_log2 = anint(haggies_log2)
  end function

  ! One step of Halley's method from a short estimate, which makes the root of a cube exact.
  pure recursive real(rk) function haggies_cbrt(x)
    real(rk), value :: x
    real(haggies_wk) :: rough, wider, root, quotient
    haggies_cbrt = x
    if (.not. (abs(x) > 0 .and. abs(x - x) <= 0)) return
    rough = real(abs(x), haggies_wk)**(1.0_haggies_wk/3)
    wider = rough + rough*merge(2.0**57, 2.0**27, haggies_digits > 16)
    root = wider - (wider - rough)
    quotient = abs(x)/(root*root)
    haggies_cbrt = sign(real(root + root*((quotient - root)/(root + root + quotient)), rk), x)
  end function

  pure recursive real(haggies_wk) function haggies_wide_expm1(x) result(y)
    real(haggies_wk), value :: x
    if (abs(x) < 1e-36) then
      y = x
    else if (abs(x) < 0.7) then
      y = tanh(x/2)
      y = 2*y/(1 - y)
    else
      y = exp(x) - 1
    end if
  end function

  pure recursive real(rk) function haggies_expm1(x)
    real(rk), value :: x
    haggies_expm1 = real(haggies_wide_expm1(real(x, haggies_wk)), rk)
  end function

  ! The quotient undoes the rounding of 1 + x.
  pure recursive real(haggies_wk) function haggies_wide_log1p(x) result(y)
    real(haggies_wk), value :: x
    real(haggies_wk) :: rounded
    rounded = (1 + x)
    y = log(rounded)
    if (abs(y) <= 0) y = x
    if (abs(rounded - 1) > 0 .and. x < 1e36) y = y*(x/(rounded - 1))
  end function

  pure recursive real(rk) function haggies_log1p(x)
    real(rk), value :: x
    haggies_log1p = real(haggies_wide_log1p(real(x, haggies_wk)), rk)
  end function

  ! zeta(k) for k from 2.
  pure recursive real(haggies_wk) function haggies_zeta_at(k)
    integer, value :: k
    integer, parameter :: wk = haggies_wk
    !&<
    real(wk), parameter :: values(2:64) = [ &
      1.64493406684822643647241516664602519_wk, 1.20205690315959428539973816151144999_wk, &
      1.08232323371113819151600369654116790_wk, 1.03692775514336992633136548645703417_wk, &
      1.01734306198444913971451792979092053_wk, 1.00834927738192282683979754984979676_wk, &
      1.00407735619794433937868523850865247_wk, 1.00200839282608221441785276923241206_wk, &
      1.00099457512781808533714595890031902_wk, 1.00049418860411946455870228252646994_wk, &
      1.00024608655330804829863799804773967_wk, 1.00012271334757848914675183652635740_wk, &
      1.00006124813505870482925854510513533_wk, 1.00003058823630702049355172851064506_wk, &
      1.00001528225940865187173257148763672_wk, 1.00000763719763789976227360029356303_wk, &
      1.00000381729326499983985646164462194_wk, 1.00000190821271655393892565695779510_wk, &
      1.00000095396203387279611315203868345_wk, 1.00000047693298678780646311671960437_wk, &
      1.00000023845050272773299000364818675_wk, 1.00000011921992596531107306778871888_wk, &
      1.00000005960818905125947961244020794_wk, 1.00000002980350351465228018606370507_wk, &
      1.00000001490155482836504123465850663_wk, 1.00000000745071178983542949198100417_wk, &
      1.00000000372533402478845705481920402_wk, 1.00000000186265972351304900640390995_wk, &
      1.00000000093132743241966818287176474_wk, 1.00000000046566290650337840729892333_wk, &
      1.00000000023283118336765054920014560_wk, 1.00000000011641550172700519775929738_wk, &
      1.00000000005820772087902700889243686_wk, 1.00000000002910385044497099686929425_wk, &
      1.00000000001455192189104198423592963_wk, 1.00000000000727595983505748101452087_wk, &
      1.00000000000363797954737865119023724_wk, 1.00000000000181898965030706594758483_wk, &
      1.00000000000090949478402638892825331_wk, 1.00000000000045474737830421540267991_wk, &
      1.00000000000022737368458246525152268_wk, 1.00000000000011368684076802278493491_wk, &
      1.00000000000005684341987627585609277_wk, 1.00000000000002842170976889301855455_wk, &
      1.00000000000001421085482803160676983_wk, 1.00000000000000710542739521085271288_wk, &
      1.00000000000000355271369133711367330_wk, 1.00000000000000177635684357912032747_wk, &
      1.00000000000000088817842109308159031_wk, 1.00000000000000044408921031438133642_wk, &
      1.00000000000000022204460507980419840_wk, 1.00000000000000011102230251410661337_wk, &
      1.00000000000000005551115124845481244_wk, 1.00000000000000002775557562136124173_wk, &
      1.00000000000000001387778780972523276_wk, 1.00000000000000000693889390454415370_wk, &
      1.00000000000000000346944695216592262_wk, 1.00000000000000000173472347604757657_wk, &
      1.00000000000000000086736173801199337_wk, 1.00000000000000000043368086900206505_wk, &
      1.00000000000000000021684043449972198_wk, 1.00000000000000000010842021724942414_wk, &
      1.0_wk]
    !&>
    haggies_zeta_at = values(min(k, 64))
  end function

  ! psi(x) - psi(root) by the recurrence and the asymptotic series. Each term has the factor x - root.
  pure recursive real(haggies_wk) function haggies_positive_digamma(x) result(psi)
    real(haggies_wk), value :: x
    integer, parameter :: steps = merge(22, 10, haggies_digits > 16)
    real(haggies_wk), parameter :: high = 1.4616321449683622d0
    real(haggies_wk), parameter :: low = 9.5499954299656977151841990759670508851e-17_haggies_wk
    real(haggies_wk), parameter :: root = high + low, moved_root = root + steps
    real(haggies_wk), parameter :: ratio = 1/(2*haggies_pi*moved_root)**2
    real(haggies_wk) :: distance, moved, first, term, change
    integer :: k
    distance = (x - high) - low
    moved = x + steps
    first = -distance/moved*(1 + moved_root/moved)
    psi = 0
    term = -2*ratio
    change = first
    do k = 2, 2*steps - 4, 2
      psi = psi + term*haggies_zeta_at(k)*change
      term = -term*ratio*(k*(k + 1))
      change = change + first + change*first
    end do
    psi = psi + distance/moved/(2*moved_root)
    do k = steps - 1, 0, -1
      psi = psi + distance/(x + k)/(root + k)
    end do
    psi = merge(psi + haggies_wide_log1p(distance/moved_root), x, abs(x - x) <= 0)
  end function

  pure recursive real(rk) function haggies_digamma(x) result(psi)
    real(rk), value :: x
    real(haggies_wk) :: part, cotangent
    part = x - anint(x)
    if (x >= 0) then
      psi = real(haggies_positive_digamma(real(x, haggies_wk)), rk)
    else if (abs(part) > 0) then
      cotangent = 1/tan(haggies_pi*part)
      if (abs(part) >= 0.25) cotangent = tan(haggies_pi*(sign(0.5_haggies_wk, part) - part))
      psi = real(haggies_positive_digamma(1 - real(x, haggies_wk)) - haggies_pi*cotangent, rk)
    else
      psi = haggies_nan()
    end if
  end function

  ! The sum of (x + k)^-s over all k from 0, by the formula of Euler and Maclaurin.
  pure recursive real(haggies_wk) function haggies_hurwitz(s, x) result(total)
    real(haggies_wk), value :: s, x
    real(haggies_wk) :: moved, ratio, term
    integer :: k, steps
    steps = 0
    if (x < s + haggies_digits) steps = 1 + floor(s + haggies_digits - x)
    moved = x + steps
    ratio = 1/(2*haggies_pi*moved)**2
    total = 0
    term = 2*s*ratio
    do k = 2, merge(54, 24, haggies_digits > 16), 2
      total = total + term*haggies_zeta_at(k)
      term = -term*ratio*(s + (k - 1))*(s + k)
    end do
    total = (total + 0.5/moved + 1/(s - 1))*moved**(1 - s)
    do k = steps - 1, 0, -1
      total = total + (x + k)**(-s)
    end do
  end function

  pure recursive real(rk) function haggies_polygamma(order, x) result(psi)
    real(rk), value :: order, x
    real(haggies_wk) :: s, side, gap, total
    s = order + 1
    side = merge(1, -1, modulo(order, 2.0_rk) > 0)
    gap = real(haggies_ceil(x), haggies_wk) - x
    if (order < 1) then
      psi = haggies_digamma(x)
    else if (x > 0) then
      psi = real(side*gamma(s)*haggies_hurwitz(s, real(x, haggies_wk)), rk)
    else if (gap > 0) then
      total = haggies_hurwitz(s, 1 - gap) + side*haggies_hurwitz(s, gap)
      psi = real(side*gamma(s)*(total - side*haggies_hurwitz(s, 1 - real(x, haggies_wk))), rk)
    else
      psi = merge(haggies_inf(), haggies_nan(), gap <= 0 .and. side > 0)
    end if
  end function

  ! The alternating series of zeta(s), accelerated as by Cohen, Villegas and Zagier, for s from 0.
  pure recursive real(haggies_wk) function haggies_eta(s) result(total)
    real(haggies_wk), value :: s
    integer, parameter :: terms = merge(46, 22, haggies_digits > 16)
    real(haggies_wk) :: step, weight
    integer :: k
    total = 0
    step = 1
    weight = 0
    do k = terms - 1, 0, -1
      weight = weight + step
      total = weight*real(k + 1, haggies_wk)**(-s) - total
      step = step*((2*k + 1)*(k + 1))/(2*(terms + k)*(terms - k))
    end do
    total = total/(weight + step)
  end function

  pure recursive real(rk) function haggies_zeta(x)
    real(rk), value :: x
    real(haggies_wk), parameter :: log_two = log(2.0_haggies_wk)
    real(haggies_wk) :: s, sine, power, mirrored
    s = x
    if (s > -1e-36) then
      haggies_zeta = real(haggies_eta(s)/(0 - haggies_wide_expm1((1 - s)*log_two)), rk)
      return
    end if
    sine = sin(haggies_pi*(s/2 - anint(s/2)))*(1 - 2*modulo(anint(s/2), 2.0_haggies_wk))
    power = haggies_pi**max(s/2, real(merge(-2000, -150, haggies_digits > 16), haggies_wk))
    mirrored = sine*haggies_eta(1 - s)/(-haggies_wide_expm1(s*log_two)*haggies_pi**1.5_haggies_wk)
    haggies_zeta = real(mirrored*(power*gamma(0.5 - s/2))*(power*gamma(1 - s/2)), rk)
    if (abs(sine) <= 0) haggies_zeta = 0
  end function

  ! z, with the given signs for parts that are 0. They decide the side of a cut.
  pure recursive complex(haggies_wk) function haggies_side(z, re_sign, im_sign)
    complex(ck), value :: z
    real(rk), value :: re_sign, im_sign
    haggies_side = cmplx(merge(sign(0.0_rk, re_sign), real(z), abs(real(z)) <= 0), &
                         merge(sign(0.0_rk, im_sign), aimag(z), abs(aimag(z)) <= 0), haggies_wk)
  end function

  pure recursive complex(haggies_wk) function haggies_upper(z)
    complex(ck), value :: z
    haggies_upper = haggies_side(z, 1.0_rk, 1.0_rk)
  end function

  pure recursive real(rk) function haggies_arg(z)
    complex(ck), value :: z
    haggies_arg = real(atan2(aimag(haggies_upper(z)), real(haggies_upper(z))), rk)
  end function

  pure recursive complex(ck) function haggies_csqrt(z)
    complex(ck), value :: z
    haggies_csqrt = cmplx(sqrt(haggies_upper(z)), kind=ck)
  end function

  pure recursive complex(ck) function haggies_clog(z)
    complex(ck), value :: z
    haggies_clog = cmplx(log(haggies_upper(z)), kind=ck)
  end function

  pure recursive complex(ck) function haggies_clog2(z)
    complex(ck), value :: z
    haggies_clog2 = haggies_shrink(log(2.0_rk), haggies_clog(z))
  end function

  pure recursive complex(ck) function haggies_clog10(z)
    complex(ck), value :: z
    haggies_clog10 = haggies_shrink(log(10.0_rk), haggies_clog(z))
  end function

  pure recursive complex(ck) function haggies_cpow_real(z, power)
    complex(ck), value :: z
    real(rk), value :: power
    real(haggies_wk) :: length, angle
    length = abs(haggies_upper(z))**power
    angle = power*atan2(aimag(haggies_upper(z)), real(haggies_upper(z)))
    haggies_cpow_real = cmplx(length*cos(angle), merge(angle, length*sin(angle), abs(angle) <= 0), ck)
  end function

  pure recursive complex(ck) function haggies_cpow(z, w)
    complex(ck), value :: z, w
    if (abs(aimag(w)) <= 0 .or. abs(z) <= 0) then
      haggies_cpow = haggies_cpow_real(z, real(w))
    else
      haggies_cpow = cmplx(exp(w*log(haggies_upper(z))), kind=ck)
    end if
  end function

  pure recursive complex(ck) function haggies_casin(z)
    complex(ck), value :: z
    haggies_casin = cmplx(asin(haggies_side(z, 1.0_rk, -real(z))), kind=ck)
  end function

  pure recursive complex(ck) function haggies_cacos(z)
    complex(ck), value :: z
    haggies_cacos = cmplx(acos(haggies_side(z, 1.0_rk, -real(z))), kind=ck)
  end function

  pure recursive complex(ck) function haggies_catan(z)
    complex(ck), value :: z
    haggies_catan = cmplx(atan(haggies_side(z, aimag(z), 1.0_rk)), kind=ck)
  end function

  pure recursive complex(ck) function haggies_casinh(z)
    complex(ck), value :: z
    haggies_casinh = cmplx(asinh(haggies_side(z, aimag(z), 1.0_rk)), kind=ck)
  end function

  pure recursive complex(ck) function haggies_cacosh(z)
    complex(ck), value :: z
    haggies_cacosh = cmplx(acosh(haggies_upper(z)), kind=ck)
  end function

  pure recursive complex(ck) function haggies_catanh(z)
    complex(ck), value :: z
    haggies_catanh = cmplx(atanh(haggies_side(z, 1.0_rk, -real(z))), kind=ck)
  end function

  ! log(-z), with the imaginary part pi for a positive z.
  pure recursive complex(haggies_wk) function haggies_log_of_negated(z)
    complex(haggies_wk), value :: z
    haggies_log_of_negated = log(cmplx(-real(z), merge(0.0_haggies_wk, -aimag(z), abs(aimag(z)) <= 0), haggies_wk))
  end function

  ! Whether a term no longer counts beside a sum of this size.
  pure recursive logical function haggies_is_negligible(term, length)
    complex(haggies_wk), value :: term
    real(haggies_wk), value :: length
    haggies_is_negligible = abs(real(term)) + abs(aimag(term)) <= length*10.0**(-1 - haggies_digits)
  end function

  ! The defining series, for |z| up to 1/2.
  pure recursive complex(haggies_wk) function haggies_small_polylog(order, z) result(total)
    integer, value :: order
    complex(haggies_wk), value :: z
    complex(haggies_wk) :: power, term
    real(haggies_wk) :: length
    integer :: k
    length = abs(z)
    total = 0
    power = z
    do k = 2, 119
      power = power*z
      term = power*(1/real(k, haggies_wk)**order)
      total = total + term
      if (haggies_is_negligible(term, length)) exit
    end do
    total = total + z
  end function

  ! The series in log(z) about 1, or that in log(-z) about -1.
  pure recursive complex(haggies_wk) function haggies_middle_polylog(order, z) result(total)
    integer, value :: order
    complex(haggies_wk), value :: z
    real(haggies_wk), parameter :: one = 1, shrink = -1/(2*haggies_pi)**2
    complex(haggies_wk) :: logarithm, power, rest, term
    real(haggies_wk) :: harmonic, four
    logical :: about_one
    integer :: k
    about_one = real(z) >= 0
    logarithm = log(merge(z, -z, about_one))
    total = 0
    power = 1
    harmonic = 0
    do k = 1, order - 1
      total = total + power*(haggies_zeta_at(order + 1 - k)*merge(one, one/2**(order - k) - 1, about_one))
      power = power*logarithm/k
      harmonic = harmonic + one/k
    end do
    if (.not. about_one) then
      total = total - power*log(2*one)
    else if (abs(logarithm) > 0) then
      total = total + power*(harmonic - haggies_log_of_negated(logarithm))
    else if (order == 1) then
      total = haggies_inf()
    end if
    power = power*logarithm/order
    rest = -power/2
    power = power*logarithm*(2*shrink/(order + 1))
    four = 4
    do k = 2, 158, 2
      term = power*(haggies_zeta_at(k)*merge(one, four - 1, about_one))
      rest = rest + term
      if (haggies_is_negligible(term, one)) exit
      power = power*logarithm**2*(shrink*(k*(k + 1))/((order + k)*(order + k + 1)))
      four = four*4
    end do
    total = total + rest
  end function

  pure recursive complex(ck) function haggies_cpolylog(real_order, argument)
    real(rk), value :: real_order
    complex(ck), value :: argument
    complex(haggies_wk) :: z, logarithm, total, power
    integer :: order, m
    order = floor(real_order)
    z = argument
    if (abs(z) <= 0.5) then
      total = haggies_small_polylog(order, z)
    else if (abs(z) < 2) then
      total = haggies_middle_polylog(order, z)
    else
      logarithm = haggies_log_of_negated(z)
      total = haggies_small_polylog(order, 1/z)*(-1)**(order + 1)
      power = 1
      do m = order, 1, -1
        if (modulo(m, 2) == 0) total = total + power*((4.0d0/2**m - 2)*haggies_zeta_at(m))
        power = power*logarithm/(order + 1 - m)
      end do
      total = total - power
    end if
    haggies_cpolylog = cmplx(total, kind=ck)
  end function

  ! The series in u = -log(1 - x), for x from -1 to 1/2.
  pure recursive real(haggies_wk) function haggies_dilog_series(u) result(total)
    real(haggies_wk), value :: u
    integer :: k
    total = 0
    do k = haggies_digits, 2, -2
      total = -u*u*(1/(2*haggies_pi)**2)*(total + 2*haggies_zeta_at(k)/(k + 1))
    end do
    total = u - u*(u/4 + total)
  end function

  pure recursive real(rk) function haggies_polylog(order, argument) result(y)
    real(rk), value :: order, argument
    real(haggies_wk) :: x
    x = argument
    if (x > 1) then
      y = haggies_nan()
    else if (x <= -haggies_inf()) then
      y = argument
    else if (abs(order - 2) > 0 .or. x >= 1) then
      y = real(haggies_cpolylog(order, cmplx(x, kind=ck)))
    else if (x >= 0.5) then
      y = real(haggies_zeta_at(2) - log(x)*log(1 - x) - haggies_dilog_series(-log(x)), rk)
    else if (x >= -1) then
      y = real(haggies_dilog_series(-haggies_wide_log1p(-x)), rk)
    else
      y = real(-haggies_zeta_at(2) - log(-x)**2/2 - haggies_dilog_series(-haggies_wide_log1p(-1/x)), rk)
    end if
  end function

  ! This name and the next five are those of printed configurations.
  pure recursive real(rk) function libm_cbrt(x)
    real(rk), value :: x
    libm_cbrt = haggies_cbrt(x)
  end function

  pure recursive real(rk) function libm_ceil(x)
    real(rk), value :: x
    libm_ceil = haggies_ceil(x)
  end function

  pure recursive real(rk) function libm_expm1(x)
    real(rk), value :: x
    libm_expm1 = haggies_expm1(x)
  end function

  pure recursive real(rk) function libm_floor(x)
    real(rk), value :: x
    libm_floor = haggies_floor(x)
  end function

  pure recursive real(rk) function libm_log1p(x)
    real(rk), value :: x
    libm_log1p = haggies_log1p(x)
  end function

  pure recursive real(rk) function libm_log2(x)
    real(rk), value :: x
    libm_log2 = haggies_log2(x)
  end function

end module
