//! The registers for single precision.

use super::*;

#[cfg(target_arch = "aarch64")]
use ::core::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use ::core::arch::x86_64::*;

#[cfg(target_arch = "x86_64")]
pub type Avx512 = __m512;

#[cfg(target_arch = "x86_64")]
register! {
    Avx512, "avx512f", _mm512_set1_ps,
    add(a, b) = _mm512_add_ps(a, b);
    sub(a, b) = _mm512_sub_ps(a, b);
    mul(a, b) = _mm512_mul_ps(a, b);
    div(a, b) = _mm512_div_ps(a, b);
    mul_add(a, b, c) = _mm512_fmadd_ps(a, b, c);
    sqrt(a) = _mm512_sqrt_ps(a);
    abs(a) = _mm512_abs_ps(a);
    if_less(a, b, yes, no) = _mm512_mask_blend_ps(_mm512_cmp_ps_mask::<_CMP_LT_OQ>(a, b), no, yes);
    if_less_equal(a, b, yes, no) = _mm512_mask_blend_ps(_mm512_cmp_ps_mask::<_CMP_LE_OQ>(a, b), no, yes);
    if_equal(a, b, yes, no) = _mm512_mask_blend_ps(_mm512_cmp_ps_mask::<_CMP_EQ_OQ>(a, b), no, yes);
    zip_low(a, b) = {
        let lanes = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
        _mm512_permutex2var_ps(a, lanes, b)
    };
    zip_high(a, b) = {
        let lanes = _mm512_setr_epi32(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
        _mm512_permutex2var_ps(a, lanes, b)
    };
}

#[cfg(target_arch = "x86_64")]
pub type Avx2 = __m256;

#[cfg(target_arch = "x86_64")]
register! {
    Avx2, "avx2,fma", _mm256_set1_ps,
    add(a, b) = _mm256_add_ps(a, b);
    sub(a, b) = _mm256_sub_ps(a, b);
    mul(a, b) = _mm256_mul_ps(a, b);
    div(a, b) = _mm256_div_ps(a, b);
    mul_add(a, b, c) = _mm256_fmadd_ps(a, b, c);
    sqrt(a) = _mm256_sqrt_ps(a);
    abs(a) = _mm256_andnot_ps(_mm256_set1_ps(-0.0), a);
    if_less(a, b, yes, no) = _mm256_blendv_ps(no, yes, _mm256_cmp_ps::<_CMP_LT_OQ>(a, b));
    if_less_equal(a, b, yes, no) = _mm256_blendv_ps(no, yes, _mm256_cmp_ps::<_CMP_LE_OQ>(a, b));
    if_equal(a, b, yes, no) = _mm256_blendv_ps(no, yes, _mm256_cmp_ps::<_CMP_EQ_OQ>(a, b));
    zip_low(a, b) = _mm256_permute2f128_ps::<0x20>(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b));
    zip_high(a, b) = _mm256_permute2f128_ps::<0x31>(_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b));
}

#[cfg(target_arch = "aarch64")]
pub type Neon = float32x4_t;

#[cfg(target_arch = "aarch64")]
register! {
    Neon, "neon", vdupq_n_f32,
    add(a, b) = vaddq_f32(a, b);
    sub(a, b) = vsubq_f32(a, b);
    mul(a, b) = vmulq_f32(a, b);
    div(a, b) = vdivq_f32(a, b);
    mul_add(a, b, c) = vfmaq_f32(c, a, b);
    sqrt(a) = vsqrtq_f32(a);
    abs(a) = vabsq_f32(a);
    if_less(a, b, yes, no) = vbslq_f32(vcltq_f32(a, b), yes, no);
    if_less_equal(a, b, yes, no) = vbslq_f32(vcleq_f32(a, b), yes, no);
    if_equal(a, b, yes, no) = vbslq_f32(vceqq_f32(a, b), yes, no);
    zip_low(a, b) = vzip1q_f32(a, b);
    zip_high(a, b) = vzip2q_f32(a, b);
}
