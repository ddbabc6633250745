//! The usual functions and constants, as each language spells them and with the meaning that it gives them.
//!
//! Languages are letters: `f`orm, `W`olfram's Mathematica, ma`p`le, ma`x`ima, p`y`thon, `c`, for`t`ran, `m`atlab and
//! `j`ulia. `*` is all of them, and none is the machine itself.

use crate::functions::FUNCTIONS;
use crate::functions::KEEP;
use crate::names::Names;
use crate::options::Syntax;
use crate::read::Node;

/// Any number of arguments.
const ANY: usize = usize::MAX;

/// Languages, spellings, the number of arguments, and the meaning: a name that the machine or the later stages know,
/// or an expression in `a`, `b`, `c` and `d`. The first row that fits counts.
#[rustfmt::skip]
const CALLS: &[(&str, &str, usize, &str)] = &[
    // Where the languages differ.
    ("p", "arccot", 1, "_pi()/2 - _atan(a)"),
    ("p", "arctan", 2, "_atan2"),
    ("px", "eval at", 2, "_replace"),
    ("p", "csgn", 1, "_sign"),
    ("p", "Float", 2, "a*10^b"),
    ("W", "Log _log_base", 2, "_log(b)/_log(a)"),
    ("j", "log", 2, "_log_base"),
    ("W", "ArcTan", 2, "_atan2(b, a)"),
    ("fpxyc", "Log", 2, "_log(b)/_log(a)"),
    ("fpxyc", "ArcTan", 2, "_atan2(b, a)"),
    ("fpxy", "log", 2, "_log(a)/_log(b)"),
    ("t", "sign dsign isign", 2, "_copysign"),
    ("t", "mod amod dmod", 2, "_remainder"),
    ("t", "real dble float dfloat sngl", ANY, "_to_real"),
    ("t", "int ifix idint", ANY, "_to_integer"),
    ("t", "nint idnint", 1, "_whole(_round(a))"),
    ("t", "floor", 1, "_whole(_floor(a))"),
    ("t", "ceiling", 1, "_whole(_ceil(a))"),
    ("t", "cmplx dcmplx", 3, "_pair(a, b)"),
    ("t", "merge", 3, "_select(c, a, b)"),
    ("t", "dim ddim", 2, "_max(a - b, 0)"),
    ("c", "fdim", 2, "_max(a - b, 0)"),
    ("t", "cotan dcotan", 1, "1/_tan(a)"),
    ("t", "iand", 2, "_bit_and"),
    ("t", "ior", 2, "_bit_or"),
    ("t", "ishft", 2, "b < 0 ? _shift_right(a, -b) : _shift_left(a, b)"),
    ("t", "dgamma", 1, "_gamma"),
    ("t", "present", 1, "_is_present"),
    ("t", "maxval", 2, "_max_along"),
    ("t", "minval", 2, "_min_along"),
    ("y", "numpy.max numpy.amax np.max np.amax jnp.max jax.numpy.max amax", 2, "_max_along"),
    ("y", "numpy.min numpy.amin np.min np.amin jnp.min jax.numpy.min amin", 2, "_min_along"),
    ("y", "amax", 1, "_max_of"),
    ("y", "amin", 1, "_min_of"),
    ("y", "builtins.sum", 1, "_total_of_items"),
    ("y", "numpy.sum np.sum .sum", 2, "_total_along"),
    ("tm", "sum", 2, "_total_along"),
    ("j", "maximum minimum", 2, "_unread"),
    ("y", "numpy.remainder np.remainder", 2, "_modulo"),
    ("c", "remainder _nearest_remainder", 2, "_fmod(a, 2*b) - b*_round_even(_fmod(a, 2*b)/b)"),
    ("y", "math.remainder", 2, "_nearest_remainder"),
    ("W", "Sinc _sinc", 1, "_select(a == 0, 1, _sin(a)/a)"),
    ("y", "sympy.sinc mpmath.sinc", 1, "_sinc"),
    ("y", "numpy.sinc np.sinc", 1, "_sinc(_pi()*a)"),
    ("mj", "sinc", 1, "_sinc(_pi()*a)"),
    // MATLAB takes a quotient that rounds to an integer for one.
    ("m", "mod", 2, "_select(b, a - b*_floor_quotient(a, b), a)"),
    ("m", "rem", 2, "a - b*_whole_quotient(a, b)"),
    ("m", "heaviside", 1, "_heaviside"),
    ("m", "complex", 2, "_pair"),
    ("Wyj", "round Round rint", 1, "_round_even"),
    ("c", "rint nearbyint", 1, "_round_even"),
    ("c", "lrint llrint", 1, "_whole(_round_even(a))"),
    ("c", "lround llround", 1, "_whole(_round(a))"),
    ("c", "norm", 1, "_abs(a)^2"),
    ("c", "Sign", 1, "_sign"),
    ("cy", "csqrt cmath.sqrt", 1, "_sqrt(_to_complex(a))"),
    ("cy", "clog cmath.log", 1, "_log(_to_complex(a))"),
    ("y", "sympy.zeros", ANY, "_sympy_zeros"),
    ("y", "sympy.eye", ANY, "_sympy_identity"),
    ("y", "dot .dot matmul", 2, "_matrix_product"),
    ("y", "int int32 int64", 1, "_to_integer"),
    ("j", "atan", 2, "_atan2"),
    ("j", "div", 2, "_whole_quotient"),
    ("j", "inv", 1, "_reciprocal"),
    ("f", "sig_", 1, "_select(a < 0, -1, 1)"),
    ("f", "theta_", 1, "a >= 0"),
    ("f", "thetap_", 1, "a > 0"),
    ("f", "root_", 2, "_root(b, a)"),
    ("Wp", "Surd surd", 2, "_root"),
    ("my", "nthroot real_root", 2, "_root"),
    ("fpxy", "root", 2, "a^(1/b)"),
    ("fpxWy", "loggamma LogGamma log_gamma lnGAMMA", 1, "_log_gamma"),
    ("mjy", "gammaln loggamma", 1, "_lgamma"),
    ("fp", "Psi", 1, "_digamma"),
    ("fp", "Psi", 2, "_polygamma"),
    ("my", "psi", 1, "_digamma"),
    ("m", "psi", 2, "_polygamma"),
    ("pm", "dilog", 1, "_polylog(2, 1 - a)"),
    ("fpxW", "GAMMA", 1, "_gamma"),
    ("fpxymj", "zeta", 1, "_zeta"),
    ("fpW", "Zeta", 1, "_zeta"),
    ("W", "UnitStep", 1, "a >= 0"),
    ("W", "UnitStep", 2, "a >= 0 && b >= 0"),
    ("W", "HeavisideTheta", 1, "_heaviside"),
    ("x", "unit_step", 1, "a > 0"),

    // Functions of numbers.
    ("*", "ln alog", 1, "_log"),
    ("t", "alog10", 1, "_log10"),
    ("fpx", "ln_1p", 1, "_log1p"),
    ("fpx", "exp_m1", 1, "_expm1"),
    ("*", "exp2", 1, "2^a"),
    ("*", "exp10", 1, "10^a"),
    ("cyj", "ldexp scalbn scalbln", 2, "a*2^b"),
    ("c", "hypot", 3, "_hypot(_hypot(a, b), c)"),
    ("c", "sincos sincosf", 3, "_sincos"),
    ("j", "sincos", 1, "_list(_sin(a), _cos(a))"),
    ("mj", "sinpi", 1, "_sin(_pi()*a)"),
    ("mj", "cospi", 1, "_cos(_pi()*a)"),
    ("j", "cis", 1, "_exp(_i()*a)"),
    ("j", "evalpoly", 2, "_horner"),
    ("W", "HarmonicNumber", 1, "_digamma(a + 1) + _euler()"),
    ("W", "Pochhammer", 2, "product(a + k, k, 0, b - 1)/product(a - k, k, 1, -b)"),
    ("W", "LogisticSigmoid", 1, "1/(1 + _exp(-a))"),
    ("W", "Ramp", 1, "_max(a, 0)"),
    ("W", "Quotient", 2, "_floor_quotient"),
    ("W", "FractionalPart", 1, "a - _to_integer(a)"),
    ("Wy", "KroneckerDelta", 2, "_equal"),
    ("x", "entier", 1, "_floor"),
    ("*", "CubeRoot", 1, "_cbrt"),
    ("*", "atan arctan2", 2, "_atan2"),
    ("*", "cot", 1, "1/_tan(a)"),
    ("*", "sec", 1, "1/_cos(a)"),
    ("*", "csc", 1, "1/_sin(a)"),
    ("*", "coth", 1, "1/_tanh(a)"),
    ("*", "sech", 1, "1/_cosh(a)"),
    ("*", "csch", 1, "1/_sinh(a)"),
    ("*", "acot", 1, "_is_complex(a) ? _atan(1/a) : _atan2(_select(a < 0, -1, 1), _select(a < 0, -a, a))"),
    ("*", "asec", 1, "_acos(1/a)"),
    ("*", "acsc", 1, "_asin(1/a)"),
    ("*", "acoth", 1, "_atanh(1/a)"),
    ("*", "asech", 1, "_acosh(1/a)"),
    ("*", "acsch", 1, "_asinh(1/a)"),
    ("mj", "sind", 1, "_sin(a*_pi()/180)"),
    ("mj", "cosd", 1, "_cos(a*_pi()/180)"),
    ("mj", "tand", 1, "_tan(a*_pi()/180)"),
    ("mj", "asind", 1, "_asin(a)/_pi()*180"),
    ("mj", "acosd", 1, "_acos(a)/_pi()*180"),
    ("mj", "atand", 1, "_atan(a)/_pi()*180"),
    ("mj", "atan2d atand", 2, "_atan2(a, b)/_pi()*180"),
    ("m", "pow2", 1, "2^a"),
    ("m", "realpow", 2, "_power"),
    ("m", "times", 2, "a*b"),
    ("m", "plus", 2, "_plus"),
    ("m", "minus", 2, "_minus"),
    ("m", "rdivide", 2, "_quotient"),
    ("m", "realsqrt", 1, "_sqrt"),
    ("m", "reallog", 1, "_log"),
    ("*", "fabs RealAbs absolute", 1, "_abs"),
    ("j", "abs2", 1, "_abs(a)^2"),
    ("y", "square", 1, "a^2"),
    ("*", "signum RealSign", 1, "_sign"),
    ("*", "ceiling", 1, "_ceil"),
    ("*", "tgamma", 1, "_gamma"),
    ("t", "log_gamma", 1, "_lgamma"),
    ("*", "PolyGamma", 1, "_digamma"),
    ("*", "PolyGamma", 2, "_polygamma"),
    ("*", "PolyLog polylog", 2, "a == 0 && _is_number(a) ? b/(1 - b) : _polylog(a, b)"),
    ("*", "_factorial factorial fac_", 1, "_gamma(a + 1)"),
    ("*", "_double_factorial Factorial2", 1, "product(a - 2*k, k, 0, _floor((a - 1)/2))"),
    ("*", "binomial binom_ nchoosek", 2, "product((a - k)/(k + 1), k, 0, b - 1)"),
    ("*", "invfac_", 1, "1/_gamma(a + 1)"),
    ("*", "real realpart creal dreal .real", 1, "_re"),
    ("*", "imag imagpart cimag aimag dimag .imag", 1, "_im"),
    ("*", "conjugate conjg dconjg .conjugate", 1, "_conj"),
    ("*", "argument angle carg", 1, "_arg"),
    ("*", "fmin minimum", 2, "_min"),
    ("*", "fmax maximum", 2, "_max"),
    ("*", "min dmin1 amin1 min0 minval minimum", ANY, "_min_of"),
    ("*", "max dmax1 amax1 max0 maxval maximum", ANY, "_max_of"),
    ("*", "pow Power power powi powf powc exp_", 2, "_power"),
    ("*", "_quotient Rational Divide", 2, "a/b"),
    ("*", "_minus Subtract", 2, "a - b"),
    ("*", "_minus Minus", 1, "-a"),
    ("y", "add", 2, "a + b"),
    ("y", "subtract", 2, "_minus"),
    ("y", "multiply", 2, "a*b"),
    ("y", "divide true_divide", 2, "_quotient"),
    ("y", "negative", 1, "_minus"),
    ("y", "reciprocal", 1, "1/a"),
    ("*", "recip denom_", 1, "1/a"),
    ("*", "_pair Complex complex cmplx dcmplx CMPLX", 2, "a + b*_i()"),
    ("*", "_pair complex cmplx dcmplx", 1, "_to_complex"),
    ("*", "to_radians radians deg2rad", 1, "a*_pi()/180"),
    ("*", "to_degrees degrees rad2deg", 1, "a/_pi()*180"),
    ("*", "mul_add muladd", 3, "_fma"),
    ("*", "_copysign copysign", 2, "_select(b < 0, -_abs(a), _abs(a))"),
    ("*", "trunc fix aint dint IntegerPart", 1, "_to_real(_to_integer(a))"),
    ("*", "_round round anint dnint", 1, "_select(_abs(a - _to_integer(a)) < 1/2, 0, _sign(a)) \
        + _to_real(_to_integer(a))"),
    ("*", "_modulo mod Mod modulo", 2, "_are_exact(a, b) ? a - b*_floor_quotient(a, b) \
        : _fmod(a, b) + _select(_sign(_fmod(a, b))*_sign(b) < 0, b, 0)"),
    ("*", "_remainder fmod rem", 2, "_are_exact(a, b) ? a - b*_whole_quotient(a, b) : _fmod(a, b)"),
    ("*", "clamp clip", 3, "_min(_max(a, b), c)"),
    ("*", "_heaviside Heaviside", 1, "(1 + _sign(a))/2"),
    ("fycm", "Heaviside heaviside", 2, "_select(a == 0, b, a > 0)"),
    ("", "_whole_quotient", 2, "_to_integer(a/b)"),
    ("", "_floor_quotient", 2, "_whole(_floor(a/b))"),
    ("", "_round_even", 1, "_select(a - _floor(a) == 1/2, 2*_floor(a/2 + 1/2), _round(a))"),
    ("", "_root", 2, "_is_number(b) && _modulo(b, 2) == 1 && !_is_complex(a) \
        ? (b == 3 ? _cbrt(a) : _sign(a)*_abs(a)^(1/b)) : a^(1/b)"),
    ("", "_log_gamma", 1, "_is_number(a) ? (a < 0 ? _lgamma(a) + _i()*_pi()*_floor(a) : _lgamma(a)) \
        : _select(a < 0, _nan(), _lgamma(a))"),
    ("", "_first_nonzero", 2, "a ? a : b"),
    ("", "_greater", 2, "a > b"),
    ("", "_greater_equal", 2, "a >= b"),

    // Conditions.
    ("*", "ifelse where if_else", 3, "_select"),
    ("y", "select", ANY, "_first_true"),
    ("Wy", "Piecewise", ANY, "_piecewise"),
    ("Wy", "Less StrictLessThan Lt less", 2, "_less"),
    ("Wy", "LessEqual LessThan Le less_equal", 2, "_less_equal"),
    ("Wy", "Greater StrictGreaterThan Gt greater", 2, "_greater"),
    ("Wy", "GreaterEqual GreaterThan Ge greater_equal", 2, "_greater_equal"),
    ("Wy", "Equal Equality Eq equal", 2, "_equal"),
    ("Wy", "Unequal Unequality Ne not_equal", 2, "_not_equal"),
    ("Wypc", "And logical_and", ANY, "_and"),
    ("Wypc", "Or logical_or", ANY, "_or"),
    ("Wyp", "Not logical_not", 1, "_not"),
    ("m", "and", 2, "_and"),
    ("m", "or", 2, "_or"),
    ("m", "not", 1, "_not"),
    ("mjy", "xor Xor logical_xor", 2, "(a != 0) != (b != 0)"),
    ("Wpx", "Boole evalb is", 1, "_truth"),
    ("W", "Inequality", 5, "_inequality"),
    ("W", "ConditionalExpression", 2, "b ? a : _nan()"),
    ("y", "ITE", 3, "_select"),
    ("y", "reduce .reduce", 2, "_reduce"),
    ("ctymj", "isnan ieee_is_nan rtIsNaN rtIsNaNF", 1, "_is_number(a) ? 0 : (_abs(a) <= _inf()) == 0"),
    ("cymj", "isinf rtIsInf rtIsInfF", 1, "_is_number(a) ? 0 : _abs(a) == _inf()"),
    ("ctymj", "isfinite ieee_is_finite", 1, "_is_number(a) ? 1 : _abs(a) < _inf()"),
    ("y", "bool", 1, "_truth"),
    ("m", "logical", 1, "a != 0"),
    ("m", "isa", 2, "_is_of_class"),

    // What leaves a value as it is, or has none.
    ("fWpxyc", "keep", 1, KEEP),
    ("*", "dum_ Integer", 1, "_same"),
    ("W", "N Normal Expand Simplify FullSimplify Factor Together Collect Evaluate Apart", ANY, "_same"),
    ("px", "evalf float bfloat simplify expand factor normal ratsimp evalm", ANY, "_same"),
    ("yjm", "S double single Float64 Float32 float64 float32 simplify expand from_storage", 1, "_same"),
    ("y", "list tuple", 1, "_items"),
    ("yj", "enumerate", 1, "_numbered"),
    ("yj", "zip", ANY, "_zip"),
    ("yj", ".copy copy", 1, "_copy"),
    ("c", "std.move .Data .eval .finished .matrix .noalias .cast", 1, "_same"),
    ("yj", "float Float mpf", ANY, "_float"),
    ("j", "convert oftype", 2, "b"),
    ("j", "zero", 1, "_zero_like"),
    ("j", "one", 1, "_one_like"),
    ("j", "Int Int64 big", 1, "_same"),
    ("j", "floor", 2, "_floor(b)"),
    ("j", "ceil", 2, "_ceil(b)"),
    ("j", "iszero", 1, "a == 0"),
    ("y", "symbols Symbol Dummy", ANY, "_symbols"),
    ("W", "Print Assert Clear ClearAll SetAttributes Protect Unprotect", ANY, "_ignore"),
    ("W", "BeginPackage EndPackage Begin End Needs", ANY, "_ignore"),
    ("pxycmj", "print printf fprintf println disp display assert error warning puts", ANY, "_ignore"),
    ("pxj", "with load kill typeof eltype promote_type include", ANY, "_ignore"),
    ("W", "AppendTo PrependTo AddTo SubtractFrom TimesBy Set SetDelayed Increment ToExpression", ANY, "_spoil"),
    ("pxymj", "assign eval exec evalin run push pop", ANY, "_spoil"),

    // Arrays and derivatives.
    ("*", "Plus Add", ANY, "_plus"),
    ("*", "Times Mul", ANY, "_times"),
    ("W", "Apply", 2, "_apply"),
    ("W", "First", 1, "_first"),
    ("W", "Last", 1, "_final"),
    ("W", "Join", ANY, "_chained"),
    ("W", "ConstantArray", 2, "_ones(b)*_scalar(a)"),
    ("W", "SparseArray", ANY, "_sparse_array"),
    ("*", "diff D Diff Derivative .diff", ANY, "_diff"),
    ("W", "Grad", 2, "_diff(a, b)"),
    ("mjyx", "jacobian .jacobian", 2, "_jacobian"),
    ("mjyx", "hessian", 2, "_hessian"),
    ("fWpxym", "subs subst ReplaceAll Subs .subs", ANY, "_replace"),
    ("Wc", "SeriesData", 6, "_series"),
    ("fWcty", "List Tuple ExprCondPair", ANY, "_list"),
    ("x", "matrix", ANY, "_list"),
    ("c", "std.make_tuple std.make_pair", ANY, "_list"),
    ("c", "make_float1 make_float2 make_float3 make_float4 make_double2 make_double3 make_double4", ANY, "_list"),
    ("m", "deal", ANY, "_deal"),
    ("y", "stack", ANY, "_stack"),
    ("y", "concatenate hstack", 1, "_joined"),
    ("y", "casadi.vertcat", ANY, "_above"),
    ("j", "SVector MVector tuple", ANY, "_vector"),
    ("j", "create_array", ANY, "_create_array"),
    ("Wj", "Part getindex view", ANY, "_element"),
    ("ypj", "array asarray Array Vector vector collect", ANY, "_array"),
    ("ypj", "Matrix matrix ImmutableMatrix MutableDenseMatrix ImmutableDenseMatrix", ANY, "_matrix"),
    ("fymj", "zeros empty", ANY, "_zeros"),
    ("yj", "zeros_like empty_like similar", 1, "_zeros_like"),
    ("j", "fill", 2, "_ones(b)*_scalar(a)"),
    ("y", "full", 2, "_ones(a)*b"),
    ("y", "ones_like", 1, "_zeros_like(a) + 1"),
    ("j", "eachindex", 1, "_range(_count(a))"),
    ("j", "axes", 2, "_range(_size(a, b))"),
    ("m", "NaN nan", ANY, "_nans"),
    ("m", "sparse", 5, "_sparse"),
    ("m", "full", 1, "_same"),
    ("fymj", "ones", ANY, "_ones"),
    ("fWpxym", "eye identity IdentityMatrix ident", ANY, "_identity"),
    ("y", "range", ANY, "_python_range"),
    ("W", "Range", ANY, "_range"),
    ("fytmj", "reshape .reshape", ANY, "_reshape"),
    ("Wyj", "Flatten .flatten .ravel vec", 1, "_flatten"),
    ("mj", "vertcat vcat", ANY, "_above"),
    ("mj", "horzcat hcat", ANY, "_beside"),
    ("Wxym", "len Length length", 1, "_length"),
    ("mjyc", "numel length .size", 1, "_count"),
    ("t", "shape", 1, "_shape"),
    ("tmjy", "size .shape", ANY, "_size"),
    ("W", "Total", 1, "_total_of_items"),
    ("fWytmjc", "sum Total .sum fsum", 1, "_total"),
    ("ytmj", "prod product", 1, "_multiplied"),
    ("*", "transpose Transpose .transpose .T", 1, "_transpose"),
    ("mjtc", "dot dot_product .dot", 2, "_inner"),
    ("fp", "dot DotProduct", 2, "_dot"),
    ("W", "Dot", ANY, "_matrix_product"),
    ("t", "matmul", 2, "_matrix_product"),
    ("*", "cross Cross CrossProduct .cross", 2, "_cross"),
    ("fWytmjc", "norm Norm norm2 .norm", 1, "_sqrt(_squared_norm(a))"),
    ("c", ".squaredNorm", 1, "_squared_norm"),
    ("*", "trace Tr Trace mat_trace .trace", 1, "_trace"),
    ("j", "tr", 1, "_trace"),
    ("fWymj", "diag DiagonalMatrix diagm", 1, "_diagonal"),
    ("j", "Diagonal", 1, "_diagonal_matrix"),
    ("*", "det Det Determinant determinant .det .determinant", 1, "_determinant"),
    ("*", "inverse Inverse inv MatrixInverse invert .inv .inverse", 1, "_inverse"),
    ("fWpy", "solve LinearSolve .solve .LUsolve", 2, "_solve"),
    ("m", "mldivide linsolve", 2, "_solve"),
    ("c", "memset", 3, "_clear"),
    ("c", "std.fill", 3, "_fill_to"),
    ("c", "std.fill_n", 3, "_fill_items"),
    ("c", "std.copy", 3, "_copy_to"),
    ("c", "std.copy_n", 3, "_copy_items"),
    ("c", ".cwiseProduct", 2, "a*b"),
    ("c", ".cwiseQuotient", 2, "a/b"),
    ("c", ".normalized", 1, "_select(_squared_norm(a) > 0, a/_sqrt(_squared_norm(a)), a)"),
    ("yj", ".append push!", 2, "_append"),
    ("c", ".data .valuePtr", 1, "_data"),
    ("c", ".setZero", 1, "_set_zero"),
    ("c", ".setIdentity", 1, "_set_identity"),
    ("cyj", ".setConstant .fill fill!", 2, "_set_constant"),
    
    ("c", ".coeff .coeffRef .at .at<>", ANY, "_element"),
];

/// Languages, spellings, and steps for a stack: see [`steps`].
const CONSTANTS: &[(&str, &str, &str)] = &[
    ("*", "pi Pi pi_ %pi M_PI π \\[Pi]", "_pi"),
    ("t", "PI", "_pi"),
    ("fWpyct", "E", "_e"),
    ("*", "ee_ %e M_E ℯ .e", "_e"),
    ("fWpyc", "I", "_i"),
    ("*", "i_ %i _Complex_I", "_i"),
    ("j", "im", "_i"),
    ("m", "i j", "_i"),
    ("*", "EulerGamma em_ %gamma .euler_gamma .euler", "_euler"),
    ("mj", "eulergamma", "_euler"),
    ("p", "gamma", "_euler"),
    ("*", "Catalan %catalan .catalan", "_catalan"),
    ("*", "inf_ INFINITY HUGE_VAL .inf", "_inf"),
    ("Wymjp", "Infinity oo Inf infinity", "_inf"),
    ("*", "nan_ NAN .nan", "_nan"),
    ("mj", "NaN", "_nan"),
    ("c", "rtNaN rtNaNF", "_nan"),
    ("c", "rtInf rtInfF", "_inf"),
    ("W", "Indeterminate", "_nan"),
    ("y", "nan", "_nan"),
    ("y", "inf", "_inf"),
    ("*", "GoldenRatio %phi .phi .golden .golden_ratio", "5 _sqrt 1 + 2 / *"),
    ("y", ".tau", "_pi 2 *"),
    ("*", "Degree", "_pi 180 / *"),
    ("*", "M_PI_2", "_pi 2 / *"),
    ("*", "M_PI_4", "_pi 4 / *"),
    ("*", "M_1_PI", "_pi /"),
    ("*", "M_2_PI", "_pi / 2 *"),
    ("*", "M_2_SQRTPI", "_pi _sqrt / 2 *"),
    ("*", "M_SQRT2", "2 _sqrt"),
    ("*", "M_SQRT1_2", "2 / _sqrt"),
    ("*", "M_LN2", "2 _log"),
    ("*", "M_LN10", "10 _log"),
    ("*", "M_LOG2E", "2 _log /"),
    ("*", "M_LOG10E", "10 _log /"),
    ("ctm", "DBL_EPSILON", "2 ^-52"),
    ("ctm", "DBL_MIN", "2 ^-1022"),
    ("ctm", "DBL_MAX", "6361 69431 * 20394401 * 2 ^971 *"),
    ("c", "FLT_EPSILON", "2 ^-23"),
];

/// The modules whose members the vocabulary has.
const MODULES: &str = "std math cmath mpmath numpy np sympy sp scipy jax jnp torch symengine casadi sym Base \
    NaNMath LinearAlgebra SpecialFunctions StaticArrays Symbolics SymbolicUtils IfElse \
                       MathConstants functools";

/// The only names in small letters that are not the user's own in Mathematica.
const ELEMENTARY: &str = "sqrt exp log ln sin cos tan cot sec csc asin acos atan atan2 sinh cosh tanh asinh acosh \
    atanh arcsin arccos arctan abs pow min max erf keep diff";

/// The other functions to whose names C and Fortran add a letter for a type.
const OF_C: &str = "fabs cbrt log2 log10 log1p expm1 exp2 hypot erfc tgamma lgamma floor ceil fmin fmax fma fmod \
    copysign trunc round rint lround ldexp scalbn fdim remainder creal cimag carg conj";

/// Names that are the user's own with a capital, although small letters spell a function.
const NOT_CAPITALISED: &str = "Psi Root Real Imag Zeta Norm Keep Angle Power Where Size Count Length Range Sum Product Inv \
    Dot Diag Eye Ones Solve Subs Load Error Run Fix Rem Clip Square Trace Copy Double Stack Reduce Negative Multiply Reciprocal \
                               Remainder";

pub(super) enum Found {
    Name(String),
    Recipe(&'static str),
    /// It is known with this other number of arguments.
    Count(usize),
    Nothing,
}

fn lists(spellings: &str, name: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling == name)
}

fn has(languages: &str, syntax: Syntax) -> bool {
    let all = [
        Syntax::Form,
        Syntax::Mathematica,
        Syntax::Maple,
        Syntax::Maxima,
        Syntax::Python,
        Syntax::C,
        Syntax::Fortran,
        Syntax::Matlab,
        Syntax::Julia,
    ];
    languages == "*"
        || all.iter().zip("fWpxyctmj".chars()).any(|(&other, letter)| other == syntax && languages.contains(letter))
}

/// The last part of `numpy.linalg.det`, if its module is known.
fn member(name: &str) -> Option<&str> {
    let (module, rest) = name.split_once('.')?;
    lists(MODULES, module).then(|| rest.rsplit('.').next()).flatten()
}

pub(super) fn is_elementary(name: &str) -> bool {
    lists(ELEMENTARY, member(name).unwrap_or(name))
}

/// The name as it is, then without what each language adds to the plain one.
fn readings(name: &str, syntax: Syntax) -> Vec<String> {
    let name = name.strip_prefix("__builtin_").unwrap_or(name);
    let (plain, lower) = (member(name).unwrap_or(name), member(name).unwrap_or(name).to_ascii_lowercase());
    let is_elementary = |name: &&str| lists(ELEMENTARY, name) || lists(OF_C, name);
    let qualified = if name == "sum" { "builtins.sum".into() } else { name.replacen("sp.", "sympy.", 1) };
    let mut readings = vec![qualified, plain.to_owned()];
    if syntax == Syntax::Fortran {
        let typed = ["cd", "d", "c", "z", "q", "i"]
            .iter()
            .filter_map(|prefix| lower.strip_prefix(prefix))
            .filter(is_elementary);
        // FORM writes its own names in any format.
        let of_form = lower.strip_suffix('_').filter(is_elementary);
        readings.extend([&lower[..]].into_iter().chain(typed).chain(of_form).map(String::from));
    } else if matches!(syntax, Syntax::Form | Syntax::C | Syntax::Maple | Syntax::Maxima) {
        // FORM's sign_(n) is (-1)^n.
        readings.extend(plain.strip_suffix('_').filter(|&stem| stem != "sign").map(String::from));
        let stems = [Some(plain), plain.strip_suffix('f'), plain.strip_suffix('l').filter(|_| syntax == Syntax::C)];
        let complex = stems.map(|stem| stem?.strip_prefix('c'));
        readings.extend(stems.into_iter().chain(complex).flatten().filter(is_elementary).map(String::from));
    }
    let is_capitalised = plain.starts_with(char::is_uppercase) && plain.ends_with(|last: char| !last.is_uppercase());
    if lower.starts_with("arc") {
        readings.push(lower.replacen("arc", "a", 1));
    } else if is_capitalised && !matches!(syntax, Syntax::Matlab | Syntax::Julia) && !lists(NOT_CAPITALISED, plain) {
        readings.push(lower);
    }
    readings
}

/// What a call of `name` means in `syntax`, or without one to the machine.
pub(super) fn function(name: &str, count: usize, syntax: Option<Syntax>) -> Found {
    let is_users =
        syntax.is_some() && name.starts_with('_') && !(syntax == Some(Syntax::C) && name.starts_with("__builtin_"))
            || syntax == Some(Syntax::Mathematica) && name.starts_with(char::is_lowercase) && !lists(ELEMENTARY, name);
    let mut other = None;
    for name in syntax.map_or(vec![name.into()], |syntax| readings(name, syntax)).iter().filter(|_| !is_users) {
        for &(languages, spellings, arguments, meaning) in CALLS {
            if syntax.is_none_or(|syntax| has(languages, syntax)) && lists(spellings, name) {
                match arguments == count || arguments == ANY {
                    true if meaning.starts_with('_') && !meaning.contains('(') => return Found::Name(meaning.into()),
                    true => return Found::Recipe(meaning),
                    false => other = other.or(Some(arguments)),
                }
            }
        }
        let is_public =
            !(lists("less less_equal equal not_equal select", name) || syntax == Some(Syntax::C) && name == "gamma");
        match FUNCTIONS.iter().find(|function| function.name[1..] == **name && is_public && syntax.is_some()) {
            Some(function) if function.arguments == count => return Found::Name(function.name.into()),
            found => other = other.or(found.map(|function| function.arguments)),
        }
    }
    other.map_or(Found::Nothing, Found::Count)
}

/// Whether `syntax` has a function of this name, with any number of arguments.
pub(super) fn is_function(name: &str, syntax: Syntax) -> bool {
    !matches!(function(name, 1, Some(syntax)), Found::Nothing)
}

/// The steps that take the place of `name`, if it is a constant.
pub(super) fn constant(name: &str, syntax: Syntax) -> Option<&'static str> {
    let dotted = member(name).map(|member| format!(".{member}"));
    let fits = |spellings| {
        lists(spellings, member(name).unwrap_or(name)) || dotted.as_ref().is_some_and(|dotted| lists(spellings, dotted))
    };
    CONSTANTS.iter().find(|(languages, spellings, _)| has(languages, syntax) && fits(spellings)).map(|row| row.2)
}

pub(super) fn truth_value(name: &str, syntax: Syntax) -> Option<bool> {
    let is_known = if name.starts_with(['T', 'F']) { has("Wy", syntax) } else { has("pxycmj", syntax) };
    matches!(name, "true" | "True" | "false" | "False").then_some(name.len() == 4).filter(|_| is_known)
}

/// What the constant `name` is, if it is often a variable and nothing else in `text` shows that it is none.
pub(super) fn surprise(name: &str, syntax: Syntax, text: &str, has_complex: bool) -> Option<&'static str> {
    let (meaning, hints): (_, &[&str]) = match name {
        _ if syntax == Syntax::Mathematica => return None,
        "E" => ("Euler's number", &["E^", "E**", "Power(E,", "Abs(", "Rational(", "Integer("]),
        "I" if syntax == Syntax::Maple => return None,
        "I" | "i" | "j" if !has_complex => (
            "the imaginary unit",
            &[
                "exp(I",
                "exp(-I",
                "*pi*I",
                "I*pi",
                "Pi*I",
                "omplex",
                "conj",
                "re(",
                "im(",
                "Re(",
                "Im(",
                "real(",
                "imag(",
                "arg(",
                "Rational(",
                "Integer(",
            ],
        ),
        "gamma" => ("Euler's constant", &[]),
        _ => return None,
    };
    let is_word = |(at, hint): (usize, &str)| {
        !hint.starts_with(['E', 'r', 'i', 'a']) || !text[..at].ends_with(char::is_alphanumeric)
    };
    (!hints.iter().any(|hint| text.match_indices(hint).any(is_word))).then_some(meaning)
}

/// Reads a constant's steps: numbers and functions, `+` and `*` of two values, `/` for the reciprocal of one, and
/// `^3` for its power.
pub(super) fn steps(recipe: &str, names: &mut Names) -> Vec<Node> {
    let step = |word: &str| match word {
        "+" => Node::Sum(2),
        "*" => Node::Product(2),
        "/" => Node::Raise(-1),
        _ if word.starts_with('^') => Node::Raise(word[1..].parse().unwrap_or(1)),
        _ => word.parse().map(Node::Integer).unwrap_or_else(|_| {
            let function = FUNCTIONS.iter().find(|function| function.name == word);
            Node::Call { name: names.intern(word), arguments: function.map_or(0, |function| function.arguments as u16) }
        }),
    };
    recipe.split_whitespace().map(step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;
    use crate::read::code::Symbols;
    use crate::read::syntax::parse_recipe;
    use crate::source::Sources;

    #[test]
    fn every_recipe_can_be_read() {
        let mut sources = Sources::default();
        let file = sources.add("c", b"@language form -> c;".to_vec()).unwrap();
        let config = Config::parse(&sources, &[file]).unwrap();
        for &(_, _, _, recipe) in CALLS {
            let code = parse_recipe(file, recipe, &mut Symbols::default(), &config).unwrap();
            assert!(code.gaps.is_empty(), "{recipe}");
        }
    }

    #[test]
    fn every_constant_leaves_one_value() {
        for &(_, _, recipe) in CONSTANTS {
            let step = |depth: usize, node: &Node| Some(depth.checked_sub(node.stack_effect().0)? + 1);
            assert_eq!(steps(recipe, &mut Names::default()).iter().try_fold(0, step), Some(1), "{recipe}");
        }
    }

    #[test]
    fn spellings_of_one_function_agree() {
        for name in ["asinh", "asinh_", "asinhf", "casinh", "casinhf", "arcsinh", "ArcSinh", "np.arcsinh"] {
            assert!(matches!(function(name, 1, Some(Syntax::Form)), Found::Name(found) if found == "_asinh"), "{name}");
        }
        for name in ["sign_", "mystery", "SIN", "ref", "imf", "_sin"] {
            assert!(matches!(function(name, 1, Some(Syntax::Form)), Found::Nothing), "{name}");
        }
    }
}
