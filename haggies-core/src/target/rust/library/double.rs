//! The registers for double precision.

use super::*;

#[cfg(target_arch = "aarch64")]
use ::core::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use ::core::arch::x86_64::*;

#[cfg(target_arch = "x86_64")]
pub type Avx512 = __m512d;

#[cfg(target_arch = "x86_64")]
register! {
    Avx512, "avx512f", _mm512_set1_pd,
    add(a, b) = _mm512_add_pd(a, b);
    sub(a, b) = _mm512_sub_pd(a, b);
    mul(a, b) = _mm512_mul_pd(a, b);
    div(a, b) = _mm512_div_pd(a, b);
    mul_add(a, b, c) = _mm512_fmadd_pd(a, b, c);
    sqrt(a) = _mm512_sqrt_pd(a);
    abs(a) = _mm512_abs_pd(a);
    if_less(a, b, yes, no) = _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b), no, yes);
    if_less_equal(a, b, yes, no) = _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_LE_OQ>(a, b), no, yes);
    if_equal(a, b, yes, no) = _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_EQ_OQ>(a, b), no, yes);
    zip_low(a, b) = _mm512_permutex2var_pd(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b);
    zip_high(a, b) = _mm512_permutex2var_pd(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b);
}

#[cfg(target_arch = "x86_64")]
pub type Avx2 = __m256d;

#[cfg(target_arch = "x86_64")]
register! {
    Avx2, "avx2,fma", _mm256_set1_pd,
    add(a, b) = _mm256_add_pd(a, b);
    sub(a, b) = _mm256_sub_pd(a, b);
    mul(a, b) = _mm256_mul_pd(a, b);
    div(a, b) = _mm256_div_pd(a, b);
    mul_add(a, b, c) = _mm256_fmadd_pd(a, b, c);
    sqrt(a) = _mm256_sqrt_pd(a);
    abs(a) = _mm256_andnot_pd(_mm256_set1_pd(-0.0), a);
    if_less(a, b, yes, no) = _mm256_blendv_pd(no, yes, _mm256_cmp_pd::<_CMP_LT_OQ>(a, b));
    if_less_equal(a, b, yes, no) = _mm256_blendv_pd(no, yes, _mm256_cmp_pd::<_CMP_LE_OQ>(a, b));
    if_equal(a, b, yes, no) = _mm256_blendv_pd(no, yes, _mm256_cmp_pd::<_CMP_EQ_OQ>(a, b));
    zip_low(a, b) = _mm256_permute2f128_pd::<0x20>(_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    zip_high(a, b) = _mm256_permute2f128_pd::<0x31>(_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
}

#[cfg(target_arch = "aarch64")]
pub type Neon = float64x2_t;

#[cfg(target_arch = "aarch64")]
register! {
    Neon, "neon", vdupq_n_f64,
    add(a, b) = vaddq_f64(a, b);
    sub(a, b) = vsubq_f64(a, b);
    mul(a, b) = vmulq_f64(a, b);
    div(a, b) = vdivq_f64(a, b);
    mul_add(a, b, c) = vfmaq_f64(c, a, b);
    sqrt(a) = vsqrtq_f64(a);
    abs(a) = vabsq_f64(a);
    if_less(a, b, yes, no) = vbslq_f64(vcltq_f64(a, b), yes, no);
    if_less_equal(a, b, yes, no) = vbslq_f64(vcleq_f64(a, b), yes, no);
    if_equal(a, b, yes, no) = vbslq_f64(vceqq_f64(a, b), yes, no);
    zip_low(a, b) = vzip1q_f64(a, b);
    zip_high(a, b) = vzip2q_f64(a, b);
}
