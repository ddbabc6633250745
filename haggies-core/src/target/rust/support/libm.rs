//! What stands in for the standard library's functions in a crate that has `libm` instead.

macro_rules! haggies_libm {
    ($($method:ident($($more:ident),*) = $double:ident $single:ident,)*) => {
        trait Libm {
            $(fn $method(self $(, $more: Self)*) -> Self;)*
        }
        impl Libm for f64 {
            $(fn $method(self $(, $more: Self)*) -> Self { ::libm::$double(self $(, $more)*) })*
        }
        impl Libm for f32 {
            $(fn $method(self $(, $more: Self)*) -> Self { ::libm::$single(self $(, $more)*) })*
        }
    };
}
haggies_libm! {
    sqrt() = sqrt sqrtf,
    cbrt() = cbrt cbrtf,
    exp() = exp expf,
    exp_m1() = expm1 expm1f,
    ln() = log logf,
    ln_1p() = log1p log1pf,
    log2() = log2 log2f,
    log10() = log10 log10f,
    sin() = sin sinf,
    cos() = cos cosf,
    tan() = tan tanf,
    asin() = asin asinf,
    acos() = acos acosf,
    atan() = atan atanf,
    sinh() = sinh sinhf,
    cosh() = cosh coshf,
    tanh() = tanh tanhf,
    floor() = floor floorf,
    ceil() = ceil ceilf,
    round() = round roundf,
    powf(y) = pow powf,
    atan2(y) = atan2 atan2f,
    hypot(y) = hypot hypotf,
    mul_add(y, z) = fma fmaf,
}
