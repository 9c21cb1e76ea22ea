// What FFTW's configure would find under Emscripten, with 128-bit vectors and no threads.
#pragma once

#define PACKAGE "fftw"
#define VERSION PACKAGE_VERSION
#define FFTW_CC "clang"
#define DISABLE_FORTRAN 1
#define FFTW_ENABLE_ALLOCA 1
#define HAVE_GENERIC_SIMD128 1

#define HAVE_ABORT 1
#define HAVE_ALLOCA 1
#define HAVE_ALLOCA_H 1
#define HAVE_DECL_POSIX_MEMALIGN 1
#define HAVE_DECL_MEMALIGN 1
#define HAVE_GETTIMEOFDAY 1
#define HAVE_INTTYPES_H 1
#define HAVE_POSIX_MEMALIGN 1
#define HAVE_STDINT_H 1
#define HAVE_STRING_H 1
#define HAVE_SYS_TIME_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_UINTPTR_T 1
#define HAVE_UNISTD_H 1
#define TIME_WITH_SYS_TIME 1

#define SIZEOF_INT 4
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
#define SIZEOF_PTRDIFF_T 4
#define SIZEOF_SIZE_T 4
#define SIZEOF_UNSIGNED_INT 4
#define SIZEOF_UNSIGNED_LONG 4
#define SIZEOF_UNSIGNED_LONG_LONG 8
#define SIZEOF_VOID_P 4

// There is no cycle counter, so plans are measured in milliseconds by performance.now().
#define HAVE_TICK_COUNTER 1
#define TIME_MIN 0.02
typedef double ticks;
double emscripten_get_now(void);
#define getticks emscripten_get_now
#define elapsed(end, start) ((end) - (start))
