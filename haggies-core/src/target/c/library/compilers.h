/* What differs between compilers. */

#include <math.h>
#include <string.h>

#ifndef HAGGIES_PART
#if defined(__GNUC__) && !defined(__clang__)
/* Packing pairs of scalars costs more than it saves. */
#define HAGGIES_PART __attribute__((noinline, optimize("no-tree-slp-vectorize")))
#elif defined(__GNUC__)
#define HAGGIES_PART __attribute__((noinline))
#else
#define HAGGIES_PART
#endif
#endif

#ifndef HAGGIES_INLINE
#ifdef __GNUC__
#define HAGGIES_INLINE static inline __attribute__((always_inline))
#else
#define HAGGIES_INLINE static inline
#endif
#endif

/* Whether the processor is asked for its instructions. That happens at each call, and not while the program is being
   loaded, when sanitisers are not yet ready. */
#ifndef HAGGIES_ASKS
#if defined(__GNUC__) && defined(__x86_64__) && defined(__GLIBC__)
#define HAGGIES_ASKS 1
#else
#define HAGGIES_ASKS 0
#endif
#endif

/* Defines name_best, which runs the inline function with fused instructions if the processor has them. */
#ifndef HAGGIES_FUSED
#if HAGGIES_ASKS
#define HAGGIES_FUSED(name, arguments, parameters) \
    HAGGIES_PART __attribute__((target("fma"))) static void name##_fused parameters \
    { \
        name arguments; \
    } \
    HAGGIES_PART static void name##_plain parameters \
    { \
        name arguments; \
    } \
    static void name##_best parameters \
    { \
        (__builtin_cpu_supports("fma") ? name##_fused : name##_plain) arguments; \
    }
#else
#define HAGGIES_FUSED(name, arguments, parameters) \
    HAGGIES_PART static void name##_best parameters \
    { \
        name arguments; \
    }
#endif
#endif

/* Unoptimised, loops over lanes are slower than single calls. */
#ifndef HAGGIES_VECTORISES
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define HAGGIES_VECTORISES 1
#else
#define HAGGIES_VECTORISES 0
#endif
#endif

#ifndef HAGGIES_ALIGNED
#ifdef __GNUC__
#define HAGGIES_ALIGNED __attribute__((aligned(64)))
#else
#define HAGGIES_ALIGNED
#endif
#endif

#ifndef HAGGIES_LOOPS
#if defined(__clang__)
#define HAGGIES_LOOPS __attribute__((noinline, min_vector_width(512)))
#elif defined(__GNUC__)
#define HAGGIES_LOOPS __attribute__((noinline, optimize("tree-vectorize", "no-trapping-math", "fp-contract=off")))
#else
#define HAGGIES_LOOPS
#endif
#endif

/* Defines name_best, which runs the inline function with the widest vectors that the processor has. */
#ifndef HAGGIES_WIDEST
#if HAGGIES_ASKS && HAGGIES_VECTORISES
#define HAGGIES_WIDEST(name, arguments, parameters) \
    HAGGIES_LOOPS __attribute__((target("avx512f,fma"))) static void name##_avx512 parameters \
    { \
        name arguments; \
    } \
    HAGGIES_LOOPS __attribute__((target("avx2,fma"))) static void name##_avx2 parameters \
    { \
        name arguments; \
    } \
    HAGGIES_LOOPS static void name##_plain parameters \
    { \
        name arguments; \
    } \
    static inline void name##_best parameters \
    { \
        if (__builtin_cpu_supports("avx512f")) name##_avx512 arguments; \
        else if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) name##_avx2 arguments; \
        else name##_plain arguments; \
    }
#else
#define HAGGIES_WIDEST(name, arguments, parameters) \
    HAGGIES_LOOPS static void name##_best parameters \
    { \
        name arguments; \
    }
#endif
#endif

/* A batch has the bits of single calls only if the compiler fuses nothing by itself. */
#ifndef HAGGIES_BEGIN_BATCH
#if defined(__clang__)
#define HAGGIES_BEGIN_BATCH _Pragma("STDC FP_CONTRACT OFF")
#define HAGGIES_END_BATCH _Pragma("STDC FP_CONTRACT DEFAULT")
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#define HAGGIES_BEGIN_BATCH _Pragma("GCC push_options") _Pragma("GCC optimize(\"fp-contract=off\")")
#define HAGGIES_END_BATCH _Pragma("GCC pop_options")
#else
#define HAGGIES_BEGIN_BATCH
#define HAGGIES_END_BATCH
#endif
#endif

/* Move each element of a field between one record for each lane and its vector. */
#ifndef HAGGIES_FROM_RECORDS
#define HAGGIES_EACH_ELEMENT(type, lanes, records, field) \
    for (size_t _e = 0; _e * sizeof(type) < sizeof(records)->field; _e++) \
        for (size_t _l = 0; _l < lanes; _l++)
#define HAGGIES_AT(type, array, index) (*(type *)((char *)&(array) + (index) * sizeof(type)))
#define HAGGIES_FROM_RECORDS(type, lanes, vectors, records, field) \
    HAGGIES_EACH_ELEMENT(type, lanes, records, field) \
    HAGGIES_AT(type, vectors, _e *lanes + _l) = HAGGIES_AT(type, (records)[_l].field, _e)
#define HAGGIES_TO_RECORDS(type, lanes, vectors, records, field) \
    HAGGIES_EACH_ELEMENT(type, lanes, records, field) \
    HAGGIES_AT(type, (records)[_l].field, _e) = HAGGIES_AT(type, vectors, _e * lanes + _l)
#endif

/* A processor follows only a few columns by itself. This is the end of the next line, however that is aligned. */
#ifndef HAGGIES_FETCH_AHEAD
#if HAGGIES_VECTORISES
#define HAGGIES_FETCH_AHEAD(place) __builtin_prefetch((const void *)((size_t)(place) + 127))
#else
#define HAGGIES_FETCH_AHEAD(place) (void)0
#endif
#endif

/* Move some points of each element of a field between its column and its vector. */
#ifndef HAGGIES_FROM_COLUMNS
#define HAGGIES_FROM_COLUMNS(points, size, vectors, columns, count) \
    for (size_t _e = 0, _b = points * sizeof *(columns); _e != size; _e++) \
    HAGGIES_FETCH_AHEAD(columns + _e * count), memcpy((char *)(vectors) + _e * _b, columns + _e * count, _b)
#define HAGGIES_TO_COLUMNS(points, size, vectors, columns, count) \
    for (size_t _e = 0, _b = points * sizeof *(columns); _e != size; _e++) \
    HAGGIES_FETCH_AHEAD(columns + _e * count), memcpy(columns + _e * count, (const char *)(vectors) + _e * _b, _b)
#endif

/* Defines a function of vectors from its formula in x and y[l], and the standard function for where that gives NaN.
   The formulas need each operation to be rounded as it is written. */
#ifndef HAGGIES_FUNCTION
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ || __FLT_EVAL_METHOD__ == 2
#define HAGGIES_HAS_FORMULAS 0
#else
#define HAGGIES_HAS_FORMULAS 1
#endif
#define HAGGIES_FUNCTION(name, type, lanes, formula, standard) HAGGIES_NAMED(name, type, lanes, formula, standard)
#define HAGGIES_NAMED(name, type, lanes, formula, standard) \
    HAGGIES_INLINE void name##_loops(type *restrict values, type *restrict y) \
    { \
        type arguments[lanes]; \
        int64_t is_rare = !HAGGIES_HAS_FORMULAS; \
        (void)y; \
        memcpy(arguments, values, sizeof arguments); \
        for (int l = 0; l < lanes * HAGGIES_HAS_FORMULAS; l++) { \
            const type x = arguments[l]; \
            values[l] = (type)formula; \
            is_rare |= values[l] != values[l]; \
        } \
        for (int l = 0; is_rare && l < lanes; l++) { \
            const type x = arguments[l]; \
            if (!HAGGIES_HAS_FORMULAS || values[l] != values[l]) values[l] = standard; \
        } \
    } \
    HAGGIES_WIDEST(name##_loops, (x, y), (type * x, type * y)) \
    static inline void name(type *x, type *y) \
    { \
        name##_loops_best(x, y); \
    }
#endif

/* Defines the square root of a vector. Compilers keep it out of vectors for the sake of errno, so on x86-64 its
   instruction is written out. */
#ifndef HAGGIES_ROOTS
#define HAGGIES_ROOTS(name, type, lanes, standard) HAGGIES_NAMED_ROOTS(name, type, lanes, standard)
#if HAGGIES_ASKS
#define HAGGIES_ROOTS_WITH(name, type, features, bytes) \
    __attribute__((target(features))) static void name(type *x) \
    { \
        for (size_t done = 0; done < 64; done += bytes) { \
            type vector __attribute__((vector_size(bytes))); \
            memcpy(&vector, (char *)x + done, bytes); \
            if (sizeof *x == 8) __asm__("vsqrtpd %0, %0" : "+x"(vector)); \
            else __asm__("vsqrtps %0, %0" : "+x"(vector)); \
            memcpy((char *)x + done, &vector, bytes); \
        } \
    }
#define HAGGIES_NAMED_ROOTS(name, type, lanes, standard) \
    HAGGIES_ROOTS_WITH(name##_avx512, type, "avx512f", 64) \
    HAGGIES_ROOTS_WITH(name##_avx, type, "avx", 32) \
    static inline void name(type *x, type *y) \
    { \
        (void)y; \
        if (__builtin_cpu_supports("avx512f")) name##_avx512(x); \
        else if (__builtin_cpu_supports("avx")) name##_avx(x); \
        else \
            for (int l = 0; l < lanes; l++) x[l] = standard(x[l]); \
    }
#else
#define HAGGIES_NAMED_ROOTS(name, type, lanes, standard) \
    static inline void name(type *x, type *y) \
    { \
        (void)y; \
        for (int l = 0; l < lanes; l++) x[l] = standard(x[l]); \
    }
#endif
#endif
